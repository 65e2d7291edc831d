// Show Build Settings: what a file is read with, and one pick to change it.
import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser';
import { QuickPickItemKind, Range, Uri, WorkspaceEdit, commands, window, workspace, type QuickPickItem } from 'vscode';
import { COMMANDS, REQUESTS, type BuildChoice, type BuildSettings } from '../../server/src/service/protocol';
import { inert } from './format';
import { requireSourceEditor } from './languages';
import type { Server } from './server';
import { confirmTrust } from './trust';

interface Item extends QuickPickItem {
  readonly run?: () => unknown;
}

const CHOICE_TITLES: Record<BuildChoice['key'], string> = {
  compileCommands: 'Use a database',
  environment: 'Use a PlatformIO environment',
  board: 'Use an Arduino board',
};
const MOST_GUESSES = 3;
const FEW_CHOICES = 8;

function section(label: string, items: readonly Item[]): Item[] {
  return items.length === 0 ? [] : [{ label, kind: QuickPickItemKind.Separator }, ...items];
}

/** Keeps the file's comments and other settings. The three kinds of choice exclude one another. */
async function store(uri: Uri, { key, value }: BuildChoice): Promise<void> {
  const exists = await workspace.fs.stat(uri).then(Boolean, () => false);
  if (!exists) await workspace.fs.writeFile(uri, new TextEncoder().encode('{}\n'));
  const document = await workspace.openTextDocument(uri);
  const before = document.getText();
  const errors: ParseError[] = [];
  const content: unknown = parse(before, errors, { allowTrailingComma: true });
  if (errors.length > 0 || content?.constructor !== Object) {
    throw new Error(`${uri.fsPath} does not hold a JSON object. Mend it, then choose again.`);
  }
  const options = { formattingOptions: { insertSpaces: !/^\t/m.test(before), tabSize: 2 } };
  const after = Object.keys(CHOICE_TITLES).reduce(
    (text, each) => applyEdits(text, modify(text, [each], each === key ? value : undefined, options)),
    before,
  );
  const edit = new WorkspaceEdit();
  edit.replace(uri, new Range(document.positionAt(0), document.positionAt(before.length)), after);
  if (!(await workspace.applyEdit(edit)) || (document.isDirty && !(await document.save()))) {
    throw new Error(`${uri.fsPath} could not be written.`);
  }
}

function compilerItems({ compiler }: BuildSettings): Item[] {
  if (!compiler) return [];
  const { name, origin, path, trusted, answered } = compiler;
  const mayTrust = path !== null && !trusted && workspace.isTrusted;
  const detail = answered
    ? 'It gave its macros and folders.'
    : mayTrust
      ? 'Let Arraysmith ask it for its macros and folders…'
      : undefined;
  return [
    {
      label: `$(tools) ${inert(name)}`,
      description: inert(`from ${origin}`),
      detail,
      run: mayTrust ? () => confirmTrust(path) : undefined,
    },
  ];
}

function itemsOf(settings: BuildSettings): Item[] {
  const { target, targetOrigin, standard, standardOrigin, sources, missingHeaders, guesses, choices } = settings;
  const editFlags = (): unknown =>
    commands.executeCommand('workbench.action.openWorkspaceSettings', { query: 'arraysmith.flags' });
  const showText = async (): Promise<unknown> =>
    window.showTextDocument(await workspace.openTextDocument({ content: settings.text, language: 'plaintext' }));
  const choiceItem = (choice: BuildChoice): Item => ({
    label: `${choice.isCurrent ? '$(check)' : '$(blank)'} ${inert(choice.value)}`,
    description: choice.key === 'compileCommands' ? undefined : inert(choice.description ?? ''),
    run: () => store(Uri.parse(settings.projectFile), choice),
  });
  const flagItems = section('Flags', [
    ...sources.map(({ origin, uri, flags }) => ({
      label: `$(settings) ${inert(origin)}`,
      detail: inert(flags.join(' ')),
      run: uri ? () => window.showTextDocument(Uri.parse(uri)) : editFlags,
    })),
    { label: '$(add) Add flags…', run: editFlags },
    { label: '$(output) Show all as text', run: showText },
  ]);
  const choiceItems = Object.entries(CHOICE_TITLES).flatMap(([key, title]) =>
    section(title, choices.filter((choice) => choice.key === key).map(choiceItem)),
  );
  return [
    {
      label: `$(symbol-array) ${target}`,
      description: inert(`from ${targetOrigin}`),
      detail: 'Switch target…',
      run: () => commands.executeCommand(COMMANDS.switchTarget),
    },
    { label: `$(book) ${standard}`, description: inert(`from ${standardOrigin}`), run: editFlags },
    ...compilerItems(settings),
    ...section(
      'Missing headers',
      missingHeaders.length > 0 ? [{ label: `$(error) ${inert(missingHeaders.join(', '))}`, run: editFlags }] : [],
    ),
    ...section(
      'Guesses',
      guesses.slice(0, MOST_GUESSES).map((guess) => {
        const [first, ...rest] = inert(guess.replaceAll('`', '')).split(/(?<=\.) /);
        return { label: `$(warning) ${first}`, detail: rest.join(' '), run: showText };
      }),
    ),
    // Hundreds of installed boards would bury the flags.
    ...(choices.length > FEW_CHOICES ? [...flagItems, ...choiceItems] : [...choiceItems, ...flagItems]),
  ];
}

export async function showBuildSettings(server: Server): Promise<void> {
  const { uri } = requireSourceEditor().document;
  const settings = await server.request(REQUESTS.buildSettings, { uri: uri.toString() });
  const placeHolder = `Build settings of ${workspace.asRelativePath(uri)}`;
  const chosen = await window.showQuickPick(itemsOf(settings), { placeHolder, matchOnDescription: true, matchOnDetail: true });
  await chosen?.run?.();
}
