import type { RequestName, RequestParameters, RequestResult } from '../../src/service/requests';
import { type Question, Service } from '../../src/service/service';
import { FILE } from '../helpers/analyse';
import { memoryFileSystem } from '../project/memory-file-system';

/** A service over these files, and a typed way to ask it about `FILE`. */
export function serviceFor(text: string, others: Record<string, string> = {}) {
  const service = new Service(memoryFileSystem({ [FILE]: text, ...others }));
  function ask<Name extends RequestName>(
    name: Name,
    parameters?: RequestParameters<Name>,
    { cancelled = false, ...question }: Partial<Question> & { cancelled?: boolean } = {},
  ) {
    const answer = service.answer(
      { file: FILE, revision: 1, settings: {}, name, parameters, ...question },
      { cancelled: () => cancelled, progress: () => undefined },
    );
    // As on the way from a worker, so that anything but plain data fails.
    return structuredClone(answer) as RequestResult<Name>;
  }
  return { service, ask };
}
