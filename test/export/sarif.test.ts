import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, it } from 'vitest';
import { toSarif } from '../../src/export/sarif';
import { epwm, folderOf } from '../cli/run';

const ajv = new Ajv({ strict: false, unicodeRegExp: false });
addFormats(ajv);
const validate = ajv.compile(schema);

describe('SARIF', () => {
  it('fits the 2.1.0 schema, with related locations and an awkward path', () => {
    const source = `static void trip(volatile struct EPWM_REGS *p) { p->TZCTL.all = 10; }
void main(void) { trip(&EPwm1Regs); trip(&EPwm2Regs); }`;
    const file = folderOf({ 'é 100%/pwm.c': source })('é 100%/pwm.c');
    const log = JSON.parse(epwm('lint', file, '--format', 'sarif').output);
    validate(log);
    expect(validate.errors).toBeNull();
    const [{ results, tool }] = log.runs;
    expect(results).toMatchObject([
      { ruleId: 'missing-eallow', level: 'warning', relatedLocations: [{}, {}] },
    ]);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('missing-eallow');
    expect(results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: expect.stringContaining('%C3%A9%20100%25/pwm.c') },
      region: { startLine: 1, startColumn: 50 },
    });
  });

  it('keeps a link in a message as text', () => {
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
    const finding = {
      rule: 'unknown-field',
      severity: 'error',
      uri: 'a.c',
      range,
      related: [],
    } as const;
    const [result] = toSarif([{ ...finding, message: '[a](b) {0}' }], '1.0.0').runs[0]!.results!;
    expect(result!.message.text).toBe('\\[a\\](b) {{0}}');
  });
});
