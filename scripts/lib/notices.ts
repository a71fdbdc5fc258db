import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './script';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(path.join(ROOT, folder, name), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json')) as Manifest;
  const file = readdirSync(path.join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!license && !file) throw new Error(`${name} is bundled, and states no licence.`);
  const text = file ? read(file).trim() : `Published under the ${license} licence.`;
  return `${name} ${version}\n\n${text}`;
}

/** The licence of each package that one of the bundled files belongs to. */
export function thirdPartyNotices(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const sections = ['ePWM Studio contains these packages.', ...[...folders].sort().map(noticeOf)];
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
