import * as vscode from 'vscode';
import { messageOf } from '../messages';

/** Work of which only the latest counts: starting it again cancels the run before. */
export class LatestTask implements vscode.Disposable {
  private source?: vscode.CancellationTokenSource;

  get running(): boolean {
    return this.source !== undefined;
  }

  /** A failure goes to `onFailure`, unless the run was cancelled by then. */
  async start(
    work: (token: vscode.CancellationToken) => Promise<void>,
    onFailure: (message: string) => void,
  ): Promise<void> {
    this.cancel();
    const source = new vscode.CancellationTokenSource();
    const { token } = source;
    this.source = source;
    try {
      await work(token);
    } catch (error) {
      if (!token.isCancellationRequested) onFailure(messageOf(error));
    } finally {
      if (this.source === source) this.source = undefined;
      source.dispose();
    }
  }

  cancel(): void {
    this.source?.cancel();
    this.source = undefined;
  }

  dispose(): void {
    this.cancel();
  }
}
