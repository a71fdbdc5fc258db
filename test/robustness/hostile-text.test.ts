import { describe, expect, it } from 'vitest';
import { LineIndex } from '../../src/c/source';
import { epwm, epwmJson, fileOf, folderOf } from '../cli/run';
import { serviceFor } from '../service/ask';
import { askEverything } from './pipeline';

const MARKUP = '<b>x</b> [go](command:quit) `` \x1b[2J\x07 =1+2 $end';

const SOURCE = `#include "${MARKUP}.h"
#define TOP (600 /* ${MARKUP} */)
// epwm-expect: ${MARKUP}
// epwm-leg: ${MARKUP}
void main(void) {
    EPwm1Regs.TBCTL.all = 0; // ${MARKUP}
    EPwm1Regs.TBPRD = TOP;
    EPwm1Regs.CMPA.half.CMPA = read("${MARKUP}") + $end;
    EPwm1Regs.CMPB = table["${MARKUP}"[0]];
    EPwm1Regs.AQCTLA.all = 0x12;
    EPwm1Regs.TZCTL.all = /* ${MARKUP} */ 5;
    EPwm1Regs.DBRED = 1 "${MARKUP}";
}
`;

describe('markup in the code stays text', () => {
  it.each(['regs', 'lint', 'wave', 'sweep'])('in what %s prints', (verb) => {
    const { output, errors } = epwm(verb, fileOf(SOURCE));
    expect(output).toMatch(/pwm/i);
    expect(output).not.toMatch(/[^\P{Cc}\n]/u);
    expect(errors).not.toContain('internal error');
  });

  it('in CSV and VCD', () => {
    const path = fileOf(SOURCE);
    expect(epwm('wave', path, '--format', 'csv').output).toMatch(/^cycle,[\w,.\n-]+$/);
    const lines = epwm('wave', path, '--format', 'vcd').output.split('\n');
    expect(lines.filter((line) => /\$end.|[^ -~]/.test(line.replace('$enddef', '')))).toEqual([]);
  });

  it('in every hover', () => {
    const { ask } = serviceFor(SOURCE);
    const lines = new LineIndex(SOURCE);
    const hovers = [...SOURCE.matchAll(/\w+/g)].flatMap(
      ({ index }) => ask('hover', lines.positionAt(index))?.markdown ?? [],
    );
    expect(hovers.length).toBeGreaterThan(10);
    for (const markdown of hovers) {
      const outsideCode = markdown
        .replace(/\\./g, '')
        .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');
      expect(outsideCode).not.toMatch(/<b>|\]\(command:/);
    }
  });

  it('in a file name', () => {
    const name = '=1+2 [go](x) #&%.c';
    const path = folderOf({ [name]: SOURCE })(name);
    expect(epwmJson('lint', path)[0].file).toBe(path);
    const [result] = JSON.parse(epwm('lint', path, '--format', 'sarif').output).runs[0].results;
    const { uri } = result.locations[0].physicalLocation.artifactLocation;
    expect(decodeURIComponent(new URL(uri, 'file:///').pathname).endsWith(name)).toBe(true);
  });
});

describe.each(['constructor', '__proto__', 'toString'])('the name %s', (name) => {
  const setUp = (above: string, period: string) => `${above}
void main(void) { EPwm1Regs.TBCTL.all = 0; EPwm1Regs.AQCTLA.all = 0x12;
  EPwm1Regs.CMPA.half.CMPA = 300; EPwm1Regs.TBPRD = ${period}; }`;

  it.each([
    ['a variable', `int ${name} = 599;`, name],
    ['a macro', `#define ${name} 599`, name],
    ['a member', `struct { int ${name}; } it = { .${name} = 599 };`, `it.${name}`],
    ['a function', `int ${name}(void) { return 599; }`, `${name}()`],
    ['a type', `typedef int ${name};`, `(${name})599`],
  ])('can be %s', (_, above, period) => {
    expect(epwmJson('regs', fileOf(setUp(above, period))).modules.EPwm1.TBPRD).toBe(599);
  });

  it('can be an input', () => {
    const path = fileOf(setUp('', name));
    expect(epwmJson('wave', path).signals.EPWM1A.unknown).toBe(true);
    // 150 MHz over 600 ticks.
    expect(epwmJson('wave', path, '--set', `${name}=599`).signals.EPWM1A.frequencyHz).toBe(250_000);
  });

  it('is no rule, device, register, field or directive', () => {
    const settings = `{"epwm.rules": {"${name}": "off"}, "epwm.device": "${name}"}`;
    const source = `#include "${name}"\n#${name}\n#pragma ${name}
// epwm-disable ${name}\n// epwm-expect: EPWM1A ${name} 5\n// epwm-${name}: 1\n// epwm-leg: ${name}
${setUp('', `${name}(); EPwm1Regs.${name} = 1; EPwm1Regs.TBCTL.bit.${name} = ${name}`)}`;
    const { errors } = epwm(
      'lint',
      folderOf({ 'a.c': source, '.vscode/settings.json': settings })('a.c'),
    );
    expect(errors).toMatch(/errors? and \d+ warnings? in 1 file/);
    expect(errors).toContain(`"${name}" is not a known part`);
    askEverything(
      source,
      [...source.matchAll(new RegExp(name, 'g'))].map(({ index }) => index + 1),
    );
  });
});
