import { commands, window, type Disposable, type ExtensionContext, type Uri } from 'vscode';
import { COMMANDS, REQUESTS, type ArraySummary, type Position } from '../../server/src/service/protocol';
import { showBuildSettings } from './buildSettings';
import { checkWorkspace } from './checkWorkspace';
import { chooseArray, chooseArrayOrPlace, placeOf, type Place } from './chooseArray';
import { openExample } from './examples';
import { inert, messageOf } from './format';
import { acceptDrops, DROP_COMMAND } from './generate/drop';
import { fill, FILL_PROMPTS } from './generate/fill';
import { fillFromClipboard, fillFromFile, newTable, type Subject } from './generate/fromSource';
import { generateValues } from './generate/generateValues';
import { Inspector } from './inspector/inspector';
import { sourceEditor } from './languages';
import { Listings } from './listing';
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
  const listings = new Listings(server);

  const onArray =
    (action: (summary: ArraySummary) => unknown): Command =>
    async (...args) => {
      const summary = await chooseArray(server, args);
      if (summary) await action(summary);
    };
  const onArrayOrPlace =
    (action: (server: Server, subject: Subject) => unknown): Command =>
    async (...args) => {
      const subject = await chooseArrayOrPlace(server, args);
      if (subject) await action(server, subject);
    };
  const onDrop = async (place: Place, file: Uri): Promise<void> =>
    fillFromFile(server, (await server.request(REQUESTS.listArrays, place)).atPosition ?? place, file);
  const handlers: Record<string, Command> = {
    [COMMANDS.fillWithValue]: onArray((summary) => fill(server, summary, FILL_PROMPTS.value)),
    [COMMANDS.fillWithRange]: onArray((summary) => fill(server, summary, FILL_PROMPTS.range)),
    [COMMANDS.generateFromFormula]: onArray((summary) => fill(server, summary, FILL_PROMPTS.formula)),
    [COMMANDS.generateValues]: onArray((summary) => generateValues(server, summary, context.globalState)),
    'arraysmith.fillFromClipboard': onArrayOrPlace(fillFromClipboard),
    'arraysmith.fillFromFile': onArrayOrPlace(fillFromFile),
    'arraysmith.newTable': (...args) => newTable(server, placeOf(args)),
    [DROP_COMMAND]: (place, file) => onDrop(place as Place, file as Uri),
    [COMMANDS.inspect]: onArray((summary) => inspector.show(summary)),
    [COMMANDS.listValues]: (uri, position) => listings.show(uri as string, position as Position),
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
  context.subscriptions.push(
    inspector,
    memory,
    listings,
    acceptDrops(),
    showTargetStatus(server, context.globalState),
    ...registered,
  );
  running = server;
  void server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
