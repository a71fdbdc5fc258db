import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { createVSIX } from '@vscode/vsce';
import { installVsix } from '../../scripts/lib/code-server';
import { installPackagedExtension } from '../../test/browser/harness/install';
import { Workbench } from '../../test/browser/harness/workbench';
import { bundleForNode } from '../bundle';
import { generateFiles, MAIN, type Size } from '../firmware/project';
import type { Actions, Reply } from './driver';

const CONNECT_MILLISECONDS = 120_000;

/** Looking for ports and tasks starts processes from the extension host, which blocks it. */
const SETTINGS = {
  'remote.autoForwardPorts': false,
  'task.autoDetect': 'off',
  'typescript.tsc.autoDetect': 'off',
};

const DRIVER_MANIFEST = {
  name: 'driver',
  publisher: 'epwm-bench',
  version: '1.0.0',
  engines: { vscode: '^1.76.0' },
  main: 'driver.js',
  files: ['driver.js'],
  activationEvents: ['onStartupFinished'],
};

/** Puts the packaged product and the driver where the browser tests' harness looks for them. */
async function install(scratch: string): Promise<void> {
  const extensionsDirectory = await installPackagedExtension(scratch);
  const cwd = path.join(scratch, 'driver');
  const packagePath = path.join(scratch, 'driver.vsix');
  await bundleForNode('bench/editor/driver.ts', path.join(cwd, DRIVER_MANIFEST.main));
  writeFileSync(path.join(cwd, 'package.json'), JSON.stringify(DRIVER_MANIFEST));
  const lenient = { dependencies: false, allowMissingRepository: true, skipLicense: true };
  await createVSIX({ cwd, packagePath, ...lenient });
  installVsix(packagePath, { dataDirectory: path.join(scratch, 'installer'), extensionsDirectory });
  process.env.EPWM_TEST_EXTENSIONS = extensionsDirectory;
}

let installed: Promise<void> | undefined;

/** A real VS Code, with a folder for each firmware, and the driver at its command. */
export class Editor {
  private readonly replies: AsyncIterator<string>;

  private constructor(
    readonly workbench: Workbench,
    private readonly socket: Socket,
  ) {
    this.replies = createInterface(socket.setNoDelay())[Symbol.asyncIterator]();
  }

  static async use<Result>(
    scratch: string,
    sizes: Readonly<Record<string, Size>>,
    action: (editor: Editor) => Promise<Result>,
  ): Promise<Result> {
    await (installed ??= install(scratch));
    const files = Object.entries(sizes).flatMap(([folder, size]) =>
      Object.entries(generateFiles(size)).map(([name, text]) => [`${folder}/${name}`, text]),
    );
    const server = createServer().listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    process.env.EPWM_BENCH_PORT = String((server.address() as AddressInfo).port);
    const signal = AbortSignal.timeout(CONNECT_MILLISECONDS);
    const connection = once(server, 'connection', { signal });
    const workbench = await Workbench.open({
      files: Object.fromEntries(files),
      settings: SETTINGS,
    });
    try {
      const [socket] = (await connection) as [Socket];
      return await action(new Editor(workbench, socket));
    } finally {
      await workbench.close();
      server.close();
    }
  }

  async ask<Name extends keyof Actions>(
    name: Name,
    ...parameters: Parameters<Actions[Name]>
  ): Promise<Awaited<ReturnType<Actions[Name]>>> {
    this.socket.write(`${JSON.stringify([name, ...parameters])}\n`);
    const line = await this.replies.next();
    const { result, error } = line.done
      ? { result: undefined, error: 'The extension host has ended.' }
      : (JSON.parse(line.value) as Reply);
    if (error) throw new Error(`${name}: ${error}`);
    return result as Awaited<ReturnType<Actions[Name]>>;
  }

  async open(folder: string): Promise<void> {
    await this.ask('open', path.join(this.workbench.folder, folder, MAIN));
  }

  /** Waits until the panel has drawn the pins. */
  async panelDrawn(): Promise<void> {
    await this.workbench.webview.locator('main[aria-busy="false"] [data-lane="EPWM1A"]').waitFor();
  }
}
