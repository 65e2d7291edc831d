import type { TargetComparison } from '../../../../server/src/service/protocol';
import { formatNumber } from '../../format';
import { box, create, sentence } from './dom';
import { latestOnly, request } from './extension';
import type { Inspection, View } from './inspection';

const MEASURES = { size: 'Size', elementSize: 'Element', align: 'Align', padding: 'Padding' } as const;

function comparisonRows({ target, layout, difference }: TargetComparison, current: TargetComparison): HTMLElement[] {
  const measures = (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).map((measure) => {
    const differs = layout && layout[measure] !== current.layout?.[measure];
    return create(
      'td',
      { className: 'number code' },
      create(differs ? 'mark' : 'span', {}, layout ? formatNumber(layout[measure]) : '?'),
    );
  });
  const row = create('tr', {}, create('th', { scope: 'row' }, target), ...measures);
  row.classList.toggle('current', target === current.target);
  row.classList.toggle('differs', difference !== '');
  const note = create('tr', {}, create('td', { className: 'difference', colSpan: measures.length + 1 }, ...sentence(difference)));
  return difference ? [row, note] : [row];
}

export class TargetsView implements View {
  private readonly body = create('tbody');
  readonly element: HTMLElement;
  private readonly ask: ReturnType<typeof latestOnly>;

  constructor(inspection: Inspection) {
    this.ask = latestOnly(inspection.onFailure);
    const titles = Object.values(MEASURES).map((title) => create('th', { className: 'number' }, title));
    const head = create('thead', {}, create('tr', {}, create('th', {}, 'Target'), ...titles));
    this.element = box(
      'view',
      create('div', { className: 'targets', tabIndex: 0 }, create('table', {}, head, this.body)),
      box('status', box('status-text muted', 'In bytes. The values are the same unless noted.')),
    );
  }

  refresh(): void {
    this.body.ariaBusy = 'true';
    this.ask(request('compareTargets', {}), (targets) => {
      this.body.ariaBusy = 'false';
      this.body.replaceChildren(...targets.flatMap((target) => comparisonRows(target, targets[0])));
    });
  }
}
