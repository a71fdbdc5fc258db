import { ancestors, basename, dirname } from '../../src/project/paths';
import type { DirectoryEntry, FileSystem } from '../../src/project/types';

/**
 * A file system over absolute paths. It reads `files` on every call, so a test can change them.
 * `links` maps a path to the folder that it is a symbolic link to.
 */
export function memoryFileSystem(
  files: Record<string, string | Uint8Array>,
  links: Record<string, string> = {},
): FileSystem {
  function realPath(path: string): string {
    const link = Object.keys(links).find((from) => `${path}/`.startsWith(`${from}/`));
    return link === undefined ? path : realPath(links[link] + path.slice(link.length));
  }
  return {
    realPath,
    sizeOf: (path) => files[realPath(path)]?.length,
    readFile(path) {
      const content = files[realPath(path)];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    readDirectory(path) {
      const folder = realPath(path);
      const entries = new Map<string, DirectoryEntry>();
      for (const leaf of [...Object.keys(files), ...Object.keys(links)]) {
        if (!leaf.startsWith(folder)) continue;
        const entry = ancestors(leaf).find((at) => at !== folder && dirname(at) === folder);
        if (entry === undefined) continue;
        const kind = entry in files ? 'file' : 'directory';
        entries.set(entry, { name: basename(entry), kind, link: entry in links });
      }
      return entries.size > 0 ? [...entries.values()] : undefined;
    },
  };
}
