// Code Composer Studio 3 keeps a project in one .pjt file, of [sections] and Key=Value lines.
import type { Files } from '../files';
import { LIMITS } from '../limits';
import { dirname, isSourceFile, stem } from '../paths';
import { readFlags, splitCommand } from './compiler-flags';
import type { BuildDescription } from './description';
import { expandPath, projectVariables } from './variables';

interface Line {
  readonly section: string;
  readonly key: string;
  readonly value: string;
}

function readLines(text: string): Line[] {
  const lines: Line[] = [];
  let section = '';
  for (const line of text.split(/[\r\n]+/)) {
    const [, key, value = ''] = /^(\w+)=(.*)/.exec(line) ?? [];
    if (key !== undefined) lines.push({ section, key, value: value.trim() });
    else if (line.startsWith('[')) section = line.trim();
  }
  return lines;
}

export function readPjt(files: Files, origin: string): BuildDescription[] {
  const folder = dirname(origin);
  const variables = new Map(projectVariables(folder, stem(origin)));
  const expand = (path: string): string => expandPath(path, variables);
  const lines = readLines(files.textOf(origin) ?? '');
  const valuesOf = (key: string): string[] =>
    lines.filter((line) => line.key === key).map(({ value }) => expand(value));
  const members = valuesOf('Source').filter(isSourceFile);
  return valuesOf('Config')
    .slice(0, LIMITS.configurations)
    .map((name) => {
      const own = lines.filter(({ section }) => section.endsWith(` Settings: "${name}"]`));
      const options = own.find((line) => line.section.startsWith('["Compiler"'));
      const { includePaths, defines } = readFlags(splitCommand(options?.value ?? ''));
      const excluded = own
        .filter(({ key, value }) => key === 'ExcludeFromBuild' && value === 'true')
        .map(({ section }) => section.split('"')[1] ?? '');
      return {
        name,
        origin,
        folder,
        includePaths: includePaths.map(expand),
        defines,
        members,
        excluded,
      };
    });
}
