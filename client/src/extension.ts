import { commands, window, type Disposable, type ExtensionContext } from 'vscode';
import { COMMANDS, type ArraySummary } from '../../server/src/service/protocol';
import { showBuildSettings } from './buildSettings';
import { checkWorkspace } from './checkWorkspace';
import { chooseArray } from './chooseArray';
import { openExample } from './examples';
import { inert, messageOf } from './format';
import { fill, FILL_PROMPTS } from './generate/fill';
import { generateValues } from './generate/generateValues';
import { Inspector } from './inspector/inspector';
import { sourceEditor } from './languages';
import { openRules } from './manual';
import { MemoryView } from './memoryView';
import { Server } from './server';
import { insertSnippet } from './snippets';
import { showTargetStatus, switchTarget } from './target';

type Command = (...args: unknown[]) => unknown;

let running: Server | undefined;

function register(id: string, command: Command): Disposable {
  return commands.registerCommand(id, async (...args) => {
    try {
      await command(...args);
    } catch (error) {
      void window.showErrorMessage(inert(messageOf(error)));
    }
  });
}

export function activate(context: ExtensionContext): void {
  const server = new Server(context);
  const inspector = new Inspector(server, context.extensionUri);
  const memory = new MemoryView(server);

  const onArray =
    (action: (summary: ArraySummary) => unknown): Command =>
    async (...args) => {
      const summary = await chooseArray(server, args);
      if (summary) await action(summary);
    };
  const handlers: Record<string, Command> = {
    [COMMANDS.fillWithValue]: onArray((summary) => fill(server, summary, FILL_PROMPTS.value)),
    [COMMANDS.fillWithRange]: onArray((summary) => fill(server, summary, FILL_PROMPTS.range)),
    [COMMANDS.generateFromFormula]: onArray((summary) => fill(server, summary, FILL_PROMPTS.formula)),
    [COMMANDS.generateValues]: onArray((summary) => generateValues(server, summary, context.globalState)),
    [COMMANDS.inspect]: onArray((summary) => inspector.show(summary)),
    [COMMANDS.switchTarget]: () => switchTarget(server),
    [COMMANDS.showBuildSettings]: () => showBuildSettings(server),
    'arraysmith.openRules': () => openRules(context.extensionUri),
    'arraysmith.insertSnippet': insertSnippet,
    'arraysmith.checkWorkspace': () => checkWorkspace(server),
    'arraysmith.showMemory': () => memory.show(sourceEditor() ? 'file' : 'workspace'),
    'arraysmith.showWorkspaceMemory': () => memory.show('workspace'),
    'arraysmith.inspectListed': (summary) => inspector.show(summary as ArraySummary),
    'arraysmith.openExample': (name) => openExample(context, name),
    'arraysmith.restartServer': () => server.start(),
    'arraysmith.showLog': () => server.log.show(),
  };

  const registered = Object.entries(handlers).map(([id, command]) => register(id, command));
  context.subscriptions.push(inspector, memory, showTargetStatus(server, context.globalState), ...registered);
  running = server;
  void server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
