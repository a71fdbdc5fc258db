import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { contributes } from '../../package.json';
import { rules } from '../../src/lint/rules';

const settings = contributes.configuration.properties;
const manual = readFileSync('docs/editor.md', 'utf8');

describe('package.json', () => {
  it('completes exactly the rules that exist in epwm.rules', () => {
    const ids = rules.map(({ id }) => id);
    expect(settings['epwm.rules'].propertyNames.enum).toEqual(ids.sort());
  });

  it('has each command and setting in the manual', () => {
    const names = [...contributes.commands.map(({ command }) => command), ...Object.keys(settings)];
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  it('has a page for each step of the walkthrough', () => {
    const pages = contributes.walkthroughs.flatMap(({ steps }) =>
      steps.map(({ media }) => media.markdown ?? media.svg),
    );
    expect(pages.filter((page) => !existsSync(page))).toEqual([]);
  });
});

describe.each(['package-lock.json', 'scripts/code-server/package-lock.json'])('%s', (file) => {
  it('names no registry, so that it installs from any mirror', () => {
    expect(readFileSync(file, 'utf8')).not.toContain('"resolved"');
  });
});
