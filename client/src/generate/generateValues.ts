import { QuickPickItemKind, window, type Memento, type QuickPickItem } from 'vscode';
import { REQUESTS, type ArraySummary, type Preset } from '../../../server/src/service/protocol';
import { inert } from '../format';
import type { Server } from '../server';
import { askValues, promptTitle, type Prompt } from './askValues';
import { writeValues } from './writeValues';

const TITLE = 'Generate Values';
export const ANY_VALUES = 'A value, a range, a sequence by example, a formula of i and n, or a preset.';
const RECENT_KEY = 'recentValues';
const RECENT_COUNT = 5;

interface StartItem extends QuickPickItem {
  /** Absent where the user's own text is meant. */
  readonly preset?: Preset;
}

function startItems(presets: readonly Preset[], recent: readonly string[]): StartItem[] {
  return [
    { label: 'recent', kind: QuickPickItemKind.Separator },
    ...recent.map((example) => ({
      label: `$(history) ${inert(example)}`,
      preset: { title: TITLE, example, explanation: ANY_VALUES },
    })),
    { label: 'presets', kind: QuickPickItemKind.Separator },
    ...presets.map((preset) => ({
      label: preset.title,
      description: inert(preset.example),
      detail: inert(preset.explanation),
      preset,
    })),
    { label: '', kind: QuickPickItemKind.Separator },
    { label: '$(edit) Write your own…', detail: ANY_VALUES, alwaysShow: true },
  ];
}

function chooseStart(summary: ArraySummary, items: StartItem[]): Promise<Prompt | undefined> {
  const pick = window.createQuickPick<StartItem>();
  pick.title = promptTitle(TITLE, summary);
  pick.placeholder = 'Start from a preset or a recent entry, or type your own values';
  pick.matchOnDescription = true;
  pick.items = items;
  return new Promise((resolve) => {
    pick.onDidAccept(() => {
      resolve(pick.selectedItems[0]?.preset ?? { title: TITLE, example: pick.value, explanation: ANY_VALUES });
      pick.hide();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
  });
}

async function chooseStyle(server: Server, summary: ArraySummary, values: string): Promise<string | undefined> {
  const styles = await server.request(REQUESTS.styles, { array: summary.array, values });
  if (styles.length === 1) return styles[0].style;
  const items = styles.map(({ style, title, cost }) => ({ label: inert(title), description: style, detail: inert(cost), style }));
  const options = {
    title: promptTitle(TITLE, summary),
    placeHolder: `How to write ${values}`,
    matchOnDescription: true,
    ignoreFocusOut: true,
  };
  return (await window.showQuickPick(items, options))?.style;
}

/** Three steps: a starting point, the values with a live preview, and a style if there is a choice. */
export async function generateValues(server: Server, summary: ArraySummary, memory: Memento): Promise<void> {
  const recent = memory.get<string[]>(RECENT_KEY, []);
  const presets = await server.request(REQUESTS.presets, { array: summary.array });
  const start = await chooseStart(summary, startItems(presets, recent));
  const values =
    start && (await askValues(server, { array: summary.array }, { ...start, title: promptTitle(start.title, summary) }));
  if (values === undefined) return;
  await memory.update(RECENT_KEY, [...new Set([values, ...recent])].slice(0, RECENT_COUNT));
  const style = await chooseStyle(server, summary, values);
  if (style) await writeValues(server, { array: summary.array }, values, style);
}
