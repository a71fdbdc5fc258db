import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run } from './script';

const HOME = path.join(ROOT, 'scripts', 'code-server');
const PACKAGE = path.join(HOME, 'node_modules', 'code-server');
const ENTRY = path.join(PACKAGE, 'out', 'node', 'entry.js');
/** A copy of the lockfile, written last: it marks an install as complete and current. */
const INSTALLED_LOCK = path.join(HOME, 'node_modules', '.installed-lock.json');

/** In a browser, VS Code would otherwise save each experiment with an example. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'git.enabled': false,
};

export interface ServerOptions {
  /** Holds the user's settings and all else that the server writes. */
  readonly dataDirectory: string;
  readonly extensionsDirectory?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Without one there is no login, which is for tests only. */
  readonly password?: string;
  /** Open folders in Restricted Mode. */
  readonly untrusted?: boolean;
}

export interface Server {
  /** The address that opens a folder. `payload` holds workbench options whose values are paths. */
  urlOf(folder: string, payload?: Readonly<Record<string, string>>): string;
  stop(): Promise<void>;
}

function install(): void {
  const lock = readFileSync(path.join(HOME, 'package-lock.json'), 'utf8');
  if (existsSync(INSTALLED_LOCK) && readFileSync(INSTALLED_LOCK, 'utf8') === lock) return;
  console.log('Installing code-server (about 300 MB) into scripts/code-server/node_modules.');
  const install = ['ci', '--ignore-scripts', '--no-audit', '--no-fund'];
  const workbench = path.join(PACKAGE, 'lib', 'vscode');
  run('npm', install, HOME);
  run('npm', [...install, '--omit=dev', '--legacy-peer-deps'], workbench);
  // This copy downloads its binary in a script. Without it, Node finds ours, which contains one.
  rmSync(path.join(workbench, 'node_modules', '@vscode', 'ripgrep'), { recursive: true });
  writeFileSync(INSTALLED_LOCK, lock);
}

/** Installs code-server if need be, and keeps all that it writes inside the data directory. */
function prepare(options: ServerOptions): { args: string[]; env: NodeJS.ProcessEnv } {
  install();
  const { dataDirectory: data, extensionsDirectory = path.join(data, 'extensions') } = options;
  for (const folder of ['User', 'logs']) mkdirSync(path.join(data, folder), { recursive: true });
  const settings = { ...SETTINGS, ...options.settings };
  writeFileSync(path.join(data, 'User', 'settings.json'), JSON.stringify(settings, undefined, 2));
  // VSCODE_* is set in an editor's terminal, and would send the request to that editor. PORT
  // would override the address.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|PORT$|HASHED_PASSWORD$)/.test(name),
  );
  return {
    args: [ENTRY, '--user-data-dir', data, '--extensions-dir', extensionsDirectory],
    env: {
      ...Object.fromEntries(inherited),
      EXTENSIONS_GALLERY: '{}',
      XDG_CONFIG_HOME: data,
      XDG_DATA_HOME: data,
      XDG_CACHE_HOME: data,
      PASSWORD: options.password,
    },
  };
}

export function installVsix(vsix: string, options: ServerOptions): void {
  const { args, env } = prepare(options);
  const result = spawnSync(process.execPath, [...args, '--install-extension', vsix], { env });
  if (result.status !== 0) {
    throw new Error(`code-server could not install ${vsix}:\n${result.stdout}${result.stderr}`);
  }
}

function listeningHost(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output += chunk.toString();
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (host) resolve(host);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.on('error', reject);
    server.on('exit', () => reject(new Error(`code-server did not start:\n${output}`)));
  });
}

/** The server forks, so its whole process tree has to end. */
function killTree({ pid, exitCode, signalCode }: ChildProcess): boolean {
  if (pid === undefined || exitCode !== null || signalCode !== null) return false;
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  else process.kill(-pid, 'SIGKILL');
  return true;
}

function uriPath(file: string): string {
  return file.replaceAll(path.sep, '/').replace(/^\/?/, '/');
}

/** Starts a real VS Code on a free loopback port. */
export async function startCodeServer(options: ServerOptions): Promise<Server> {
  const { args, env } = prepare(options);
  args.push('--bind-addr', '127.0.0.1:0', '--auth', options.password ? 'password' : 'none');
  args.push('--disable-telemetry', '--disable-update-check', '--disable-proxy');
  args.push('--disable-getting-started-override');
  if (!options.untrusted) args.push('--disable-workspace-trust');
  const server = spawn(process.execPath, args, { env, detached: process.platform !== 'win32' });
  const kill = (): boolean => killTree(server);
  process.once('exit', kill);
  const host = await listeningHost(server);
  return {
    urlOf(folder, payload = {}) {
      const query = new URLSearchParams({ folder: uriPath(folder) });
      const entries = Object.entries(payload).map(([key, file]) => [
        key,
        `vscode-remote://${host}${encodeURI(uriPath(file))}`,
      ]);
      if (entries.length > 0) query.set('payload', JSON.stringify(entries));
      return `http://${host}/?${query.toString()}`;
    },
    async stop() {
      process.off('exit', kill);
      if (kill()) await once(server, 'exit');
    },
  };
}
