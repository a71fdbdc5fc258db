import * as vscode from 'vscode';
import { basename, dirname, isHeaderFile, isSourceFile } from '../project/paths';
import type { AnalysisManager } from './analysis-manager';
import { fileOf, isCDocument, uriOf } from './documents';
import { LIMITS } from './limits';

const PROJECT_FILE =
  /^(\.(c|ccs)?project|.*\.(ccxml|pjt|projectspec|syscfg)|compile_commands\.json|c_cpp_properties\.json)$/i;

/** What git, npm and the compiler write all the time. */
const NOISE = /\/(\.git|node_modules)\/|\.(obj|o|d|d_raw|pp|out|map|log|tmp)$/i;

function isOpen(path: string): boolean {
  return vscode.workspace.textDocuments.some(
    (document) => isCDocument(document) && fileOf(document.uri) === path,
  );
}

/** Repeats analyses when the disk changes under them. Watches nothing until there is one. */
export class DiskWatcher {
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly listeners: vscode.Disposable;
  private readonly changed = new Set<string>();
  private filesInUse = new Set<string>();
  private timer?: NodeJS.Timeout;
  private workspaceWatcher?: vscode.Disposable;

  constructor(private readonly manager: AnalysisManager) {
    this.listeners = vscode.Disposable.from(
      manager.onDidAnalyse(() => this.followAnalyses()),
      manager.onDidDrop(() => this.followAnalyses()),
      // The user may have excluded the file from watching.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.onChange(uri, false)),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const part of [this.listeners, this.workspaceWatcher, ...this.watchers.values()]) {
      part?.dispose();
    }
  }

  private watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    watcher.onDidChange((uri) => this.onChange(uri, false));
    watcher.onDidCreate((uri) => this.onChange(uri, true));
    watcher.onDidDelete((uri) => this.onChange(uri, true));
    return watcher;
  }

  private followAnalyses(): void {
    const { manager } = this;
    this.filesInUse = new Set(
      manager.documents.flatMap((document) => manager.outcomeOf(document)?.summary?.files ?? []),
    );
    this.workspaceWatcher ??= this.watch('**/*');
    this.watchOutsideFolders();
  }

  /** The editor watches only its workspace, and headers often lie elsewhere. */
  private watchOutsideFolders(): void {
    const wanted = [...new Set([...this.filesInUse].map(dirname))]
      .filter((folder) => {
        const uri = uriOf(folder);
        return uri.scheme === 'file' && !vscode.workspace.getWorkspaceFolder(uri);
      })
      .slice(0, LIMITS.watchedFolders);
    for (const [folder, watcher] of this.watchers) {
      if (wanted.includes(folder)) continue;
      watcher.dispose();
      this.watchers.delete(folder);
      this.manager.invalidate(folder);
    }
    for (const folder of wanted.filter((path) => !this.watchers.has(path))) {
      this.watchers.set(folder, this.watch(new vscode.RelativePattern(uriOf(folder), '*')));
    }
  }

  /** A folder that comes or goes is reported alone, without the files in it. */
  private onChange(uri: vscode.Uri, cameOrWent: boolean): void {
    const path = fileOf(uri);
    if (NOISE.test(path)) return;
    const name = basename(path);
    const matters =
      isSourceFile(name) ||
      isHeaderFile(name) ||
      PROJECT_FILE.test(name) ||
      (cameOrWent && !/\.[a-z]+$/i.test(name)) ||
      this.filesInUse.has(path);
    if (!matters) return;
    this.manager.invalidate(path);
    this.changed.add(path);
    this.timer ??= setTimeout(() => this.update(), LIMITS.dependencyDelayMs);
  }

  /** A file that an analysis did not read may matter now, so all but its own saves count. */
  private update(): void {
    const changed = [...this.changed];
    this.changed.clear();
    this.timer = undefined;
    for (const document of this.manager.documents) {
      const read = this.manager.outcomeOf(document)?.summary?.files ?? [fileOf(document.uri)];
      if (changed.some((path) => !(read.includes(path) && isOpen(path)))) {
        this.manager.schedule(document);
      }
    }
  }
}
