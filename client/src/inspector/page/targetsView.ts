import type { TargetComparison } from '../../../../server/src/service/protocol';
import { formatNumber } from '../../format';
import { box, create } from './dom';
import { latestOnly, request } from './extension';
import type { Inspection, View } from './inspection';

const MEASURES = { size: 'Size', elementSize: 'Element', align: 'Align', padding: 'Padding' } as const;

function comparisonRow({ target, layout, difference }: TargetComparison, current: TargetComparison): HTMLElement {
  const measures = (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).map((measure) => {
    const differs = layout && layout[measure] !== current.layout?.[measure];
    return create('td', { className: 'number code' }, create(differs ? 'mark' : 'span', {}, layout ? formatNumber(layout[measure]) : '?'));
  });
  const isCurrent = target === current.target;
  const values = create('td', { className: difference ? 'difference' : 'muted' }, difference || (isCurrent ? 'current target' : 'the same'));
  return create('tr', { className: isCurrent ? 'current' : '' }, create('th', { scope: 'row' }, target), ...measures, values);
}

export class TargetsView implements View {
  private readonly body = create('tbody');
  readonly element: HTMLElement;
  private readonly ask: ReturnType<typeof latestOnly>;

  constructor(inspection: Inspection) {
    this.ask = latestOnly(inspection.onFailure);
    const titles = Object.values(MEASURES).map((title) => create('th', { className: 'number' }, title));
    const head = create('thead', {}, create('tr', {}, create('th', {}, 'Target'), ...titles, create('th', {}, 'Values')));
    this.element = box(
      'view',
      create('div', { className: 'targets', tabIndex: 0 }, create('table', {}, head, this.body)),
      box('status', box('status-text muted', 'In bytes. What differs from the current target is marked.')),
    );
  }

  refresh(): void {
    this.body.ariaBusy = 'true';
    this.ask(request('compareTargets', {}), (targets) => {
      this.body.ariaBusy = 'false';
      this.body.replaceChildren(...targets.map((target) => comparisonRow(target, targets[0])));
    });
  }
}
