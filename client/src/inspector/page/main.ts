// The inspector's page: a heading, and one view of the array at a time.
import type { ArrayDescription } from '../../../../server/src/service/protocol';
import { messageOf } from '../../format';
import { BitmapView } from './bitmapView';
import { box, button, Choice, create, sentence } from './dom';
import { listen, post } from './extension';
import { Inspection, type View } from './inspection';
import { PlotView } from './plotView';
import { TargetsView } from './targetsView';
import { ValuesView } from './valuesView';

const VIEWS = { values: ValuesView, plot: PlotView, bitmap: BitmapView, targets: TargetsView };
type Tab = keyof typeof VIEWS;

let inspection: Inspection | undefined;
const views = new Map<Tab, View>();

const heading = box('heading');
const notes = box('notes');
const problem = create('div', { className: 'problem-banner', role: 'alert' });
const content = create('main', { role: 'tabpanel' });
const tabs = new Choice<Tab>('tab', 'Views', { values: 'Values', plot: 'Plot', bitmap: 'Bitmap', targets: 'Targets' }, showTab);

const stages = new Choice<'filled' | 'initial'>('radio', 'Values', { filled: 'Filled', initial: 'Initial' }, () =>
  post({ kind: 'stage', isInitial: stages.value === 'initial' }),
);

function showProblem(error: unknown): void {
  problem.replaceChildren(...sentence(messageOf(error)).filter(Boolean));
}

function viewOf(tab: Tab, shown: Inspection): View {
  const view = views.get(tab) ?? new VIEWS[tab](shown);
  views.set(tab, view);
  // Views are hidden rather than removed, which keeps their scroll positions.
  if (view.element.parentElement !== content) content.append(view.element);
  return view;
}

function showTab(): void {
  if (!inspection || content.inert) return;
  problem.textContent = '';
  const hasContent = inspection.count > 0 || tabs.value === 'targets';
  const active = hasContent ? viewOf(tabs.value, inspection) : undefined;
  for (const view of views.values()) view.element.hidden = view !== active;
  content.classList.toggle('no-elements', !hasContent);
  active?.refresh();
}

function showArray(description: ArrayDescription): void {
  const { array, name, type, facts } = description;
  if (inspection?.array.array.id === array.id && inspection.array.array.uri === array.uri) inspection.update(description);
  else {
    inspection = new Inspection(description, showProblem);
    views.clear();
    content.replaceChildren();
  }
  stages.element.hidden = !description.isFilled;
  stages.value = array.isInitial ? 'initial' : 'filled';
  heading.replaceChildren(
    create('h1', { className: 'code' }, name, create('span', {}, type)),
    box('facts muted', ...facts.map((fact) => create('span', {}, ...sentence(fact)))),
  );
  notes.replaceChildren(...description.notes.map((note) => create('p', {}, ...sentence(note))));
  showTab();
}

const actions = box(
  'buttons',
  stages.element,
  button('Copy…', 'Copy as CSV, JSON or hex', () => inspection && post({ kind: 'copy', radix: inspection.radix })),
  button('Export…', 'Save as CSV, JSON or raw binary', () => inspection && post({ kind: 'export', radix: inspection.radix })),
);
document.body.append(create('header', {}, heading, notes, create('nav', {}, tabs.element, actions)), content, problem);

// VS Code sets the theme's colours as variables on the root element, and canvases must be painted again.
new MutationObserver(showTab).observe(document.documentElement, { attributeFilter: ['style'] });

// The edits are in the source file, so that is where they are undone.
document.addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  const isInText = event.target instanceof HTMLInputElement && event.target.type === 'text';
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isInText || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  event.stopPropagation();
  post({ kind: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
});

listen((message) => {
  content.inert = message.kind === 'lost';
  if (message.kind === 'array') showArray(message.description);
  else showProblem(message.reason);
});
