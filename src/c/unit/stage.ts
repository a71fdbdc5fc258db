// A unit is read in stages: one for each leading #include, and a last one for the rest of the file.
// A finished stage never changes, so later edits and other source files can go on from it.
import { LayeredMap } from '../../util/layered-map';
import { lex } from '../lexer';
import type { IncludeResolver, ParseOptions } from '../options';
import type { Dialect } from '../parse/parser';
import { Scope } from '../parse/scope';
import type { Declarations } from '../parse/top-level';
import {
  layerTables,
  Preprocessor,
  type MacroTables,
  type ReadLog,
} from '../preprocess/preprocessor';
import { BUILT_IN } from '../source';
import type { Prelude } from './prelude';

export interface Stage {
  /** Unique among the stages of one front end. */
  readonly id: number;
  readonly previous: Stage | undefined;
  readonly tables: MacroTables;
  readonly scope: Scope;
  readonly reading: ReadLog;
  readonly declarations: Declarations;
  /** A measure of the memory that it takes. */
  readonly tokenCount: number;
}

const COMPILER_DEFINES = [
  '__STDC__',
  '__STDC_VERSION__=199901L',
  '__TI_COMPILER_VERSION__=22006000',
  '__TMS320C2000__',
  '__TMS320C28X__',
  '__TMS320C28XX__',
  '_TMS320C28X',
];

/** With the operators that C++ lets one spell as words. */
const CPLUSPLUS_DEFINES =
  '__cplusplus=199711L and=&& or=|| not=! not_eq=!= xor=^ bitand=& bitor=| compl=~'.split(' ');

/** Holds the compiler's macros and those of the options, with the prelude below. */
export function firstStage(
  id: number,
  { defines = [] }: ParseOptions,
  dialect: Dialect,
  prelude: Prelude,
): Stage {
  const all = [
    ...COMPILER_DEFINES,
    ...(dialect.eabi ? ['__TI_EABI__'] : []),
    ...(dialect.cla ? ['__TMS320C28XX_CLA__'] : []),
    ...(dialect.cplusplus ? CPLUSPLUS_DEFINES : []),
    ...defines,
  ];
  const text = all
    .map((define) => `#define ${define.includes('=') ? define.replace('=', ' ') : `${define} 1`}\n`)
    .join('');
  const preprocessor = new Preprocessor({ lex }, layerTables());
  preprocessor.readFile(lex({ path: `${BUILT_IN}defines.h`, text }));
  const { tables, reading } = preprocessor;
  reading.files.length = 0;
  const declarations = {
    functions: [],
    variables: [],
    statements: [],
    constructions: [],
    skipped: [],
  };
  return {
    id,
    previous: undefined,
    tables,
    scope: new Scope(new LayeredMap(), prelude),
    reading,
    declarations,
    tokenCount: 0,
  };
}

/** From the first to this one. */
export function stagesUpTo(last: Stage): Stage[] {
  const stages: Stage[] = [];
  for (let stage: Stage | undefined = last; stage; stage = stage.previous) stages.push(stage);
  return stages.reverse();
}

/** Whether each header that the stage asked for would be the same today. */
export function stillHolds(
  { reading }: Stage,
  resolveInclude: IncludeResolver | undefined,
): boolean {
  return reading.dependencies.every(({ name, angled, fromFile, found }) => {
    const now = resolveInclude?.(name, angled, fromFile);
    return now?.path === found?.path && now?.text === found?.text;
  });
}
