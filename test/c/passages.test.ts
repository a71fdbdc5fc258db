import { describe, expect, it } from 'vitest';
import { FrontEnd } from '../../src/c/front-end';
import { sizeOf } from '../../src/c/types';
import { walk } from '../../src/c/walk';
import { resolverOf } from './read';

const guarded = (name: string, text: string) =>
  `#ifndef ${name}\n#define ${name}\n${text}\n#endif\n`;

const HEADERS = {
  'left.h': guarded('LEFT_H', '#include "types.h"\n#include "shared.h"\nint left;'),
  'right.h': guarded('RIGHT_H', 'int right;\n#include "types.h"\n#include "shared.h"'),
  'wide.h': guarded('WIDE_H', '#define WIDE\n#include "types.h"\n#include "shared.h"'),
  'types.h': guarded('TYPES_H', 'typedef int Count;'),
  'shared.h': guarded(
    'SHARED_H',
    '#ifdef WIDE\nlong period;\n#else\nint period;\n#endif\ninline int size(void) { return sizeof(Count); }',
  ),
};

function reader(headers: Record<string, string>) {
  const frontEnd = new FrontEnd();
  return (header: string) =>
    frontEnd.parse(
      { path: `/${header}.c`, text: `#include "${header}.h"\n` },
      { resolveInclude: resolverOf(headers) },
    );
}

describe('a header that sources reach in different ways', () => {
  it('is read once', () => {
    const read = reader(HEADERS);
    const [left, right] = [read('left'), read('right')];
    expect(right.functions.get('size')).toBeDefined();
    expect(right.functions.get('size')).toBe(left.functions.get('size'));
    expect([...left.variables.keys()]).toEqual(['period', 'left']);
    expect([...right.variables.keys()]).toEqual(['right', 'period']);
  });

  it('is read again where a macro that it asks for is another', () => {
    const read = reader(HEADERS);
    const words = ['left', 'wide', 'right'].map((name) =>
      sizeOf(read(name).variable('period')!.type),
    );
    expect(words).toEqual([1, 2, 1]);
  });

  it('is not read again where an earlier header is, and defines the same things', () => {
    const read = reader({
      'left.h': '#include "types.h"\n#include "shared.h"',
      'right.h': '#define QUIET\n#include "types.h"\n#include "shared.h"',
      'types.h': '#ifndef QUIET\nint loud;\n#endif\n#define ONE 1\ntypedef int Count;',
      'shared.h': 'inline Count one(void) { return ONE; }',
    });
    const [left, right] = [read('left'), read('right')];
    expect([left.variables.size, right.variables.size, right.functions.size]).toEqual([1, 0, 1]);
    expect(right.functions.get('one')).toBe(left.functions.get('one'));
  });

  it('is read again after an edit of a type that only the body of a function names', () => {
    const headers = { ...HEADERS };
    const read = reader(headers);
    const sizeInBody = () => {
      const sizes: unknown[] = [];
      walk(read('left').functions.get('size')!.body, (node) => {
        if (node.kind === 'sizeof') sizes.push(node.size);
      });
      return sizes;
    };
    read('right');
    headers['types.h'] = guarded('TYPES_H', 'typedef long Count;');
    expect(sizeInBody()).toEqual([2]);
  });

  it('may end within a declaration that the next header goes on with', () => {
    const read = reader({
      'table.h': 'const int table[] = {\n#include "rows.h"\n};\nint after;',
      'rows.h': '1, 2, 3',
    });
    const unit = read('table');
    expect([sizeOf(unit.variable('table')!.type), unit.skipped]).toEqual([3, []]);
  });
});
