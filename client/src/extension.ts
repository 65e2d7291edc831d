import type { ExtensionContext } from 'vscode';
import { Server } from './server';

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  running = new Server(context);
  void running.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
