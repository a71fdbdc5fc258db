import path from 'node:path';
import { installVsix } from '../../../scripts/lib/code-server';
import { packageExtension } from '../../../scripts/lib/extension';

/** Builds the .vsix and installs it as a user would. Returns the folder of installed extensions. */
export async function installPackagedExtension(directory: string): Promise<string> {
  const vsix = path.join(directory, 'extension.vsix');
  const extensionsDirectory = path.join(directory, 'extensions');
  await packageExtension(vsix);
  installVsix(vsix, { dataDirectory: path.join(directory, 'installer'), extensionsDirectory });
  return extensionsDirectory;
}
