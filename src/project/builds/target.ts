import type { Files } from '../files';
import { child } from '../paths';
import { descendants, readXml } from './xml';

export interface Target {
  /** As the file spells it. */
  readonly device: string;
  readonly origin: string;
}

function targetIn(files: Files, origin: string): Target | undefined {
  const document = readXml(files, origin);
  const names = [
    ...descendants(document, 'deviceVariant').map(({ attributes }) => attributes.value),
    ...descendants(document, 'platform')
      .flatMap((platform) => descendants(platform, 'instance'))
      .map(({ attributes }) => attributes.id),
  ];
  const device = names.find((name) => name !== undefined && /28[\dMPE]/i.test(name));
  return device === undefined ? undefined : { device, origin };
}

/** The device that a project's debugger connects to (.ccxml), or that it was made for. */
export function targetOf(files: Files, folder: string): Target | undefined {
  const configurations = [folder, child(folder, 'targetConfigs')].flatMap((at) =>
    files.filesIn(at, (name) => /\.ccxml$/i.test(name)),
  );
  return [...configurations, ...files.filesIn(folder, (name) => name === '.ccsproject')]
    .map((path) => targetIn(files, path))
    .find((target) => target !== undefined);
}
