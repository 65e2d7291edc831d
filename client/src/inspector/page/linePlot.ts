import uPlot from 'uplot';
import type { Series, Span } from '../../../../server/src/service/protocol';
import { describeNumber, formatNumber } from '../../format';
import { box, button, create, onResize, themeValue } from './dom';
import { latestOnly, request } from './extension';
import { clamp, subscripts } from './geometry';
import type { Inspection } from './inspection';

const MIN_SPAN = 8;
const AXIS_CHARACTER_WIDTH = 7;
const HINT = 'Drag to zoom, double-click to see all, click to select.';

function axisLabel(value: number): string {
  const magnitude = Math.abs(value);
  return magnitude !== 0 && (magnitude >= 1e12 || magnitude < 1e-4)
    ? value.toExponential(2)
    : value.toLocaleString('en-US', { maximumFractionDigits: 6 });
}

/** Value against index. Each zoom asks the server for that span again, so detail appears as it is needed. */
export class LinePlot {
  readonly element = create('div', {
    className: 'plot',
    tabIndex: 0,
    role: 'img',
    ariaLabel: 'Plot. Plus and minus zoom, arrow keys pan.',
  });
  readonly controls = box(
    'buttons',
    button('+', 'Zoom in', () => this.zoom(0.5)),
    button('−', 'Zoom out', () => this.zoom(2)),
    button('All', 'Show the whole array', () => this.showSpan(undefined)),
  );
  private readonly ask: ReturnType<typeof latestOnly>;
  private chart?: uPlot;
  private field?: number;
  /** Undefined for the whole array, whatever its length becomes. */
  private zoomed?: Span;

  constructor(
    private readonly inspection: Inspection,
    private readonly report: (text: string) => void,
  ) {
    this.ask = latestOnly(inspection.onFailure);
    onResize(this.element, () => this.chart?.setSize(this.size));
    inspection.onSelect(() => this.chart?.redraw(false));
    this.element.ondblclick = () => this.showSpan(undefined);
    this.element.onkeydown = ({ key }) => {
      const actions: Record<string, (() => void) | undefined> = {
        '+': () => this.zoom(0.5),
        '=': () => this.zoom(0.5),
        '-': () => this.zoom(2),
        'Home': () => this.showSpan(undefined),
        'ArrowLeft': () => this.pan(-0.25),
        'ArrowRight': () => this.pan(0.25),
      };
      actions[key]?.();
    };
  }

  show(field: number | undefined): void {
    this.field = field;
    this.showSpan(this.zoomed);
  }

  private get size(): { width: number; height: number } {
    return { width: this.element.clientWidth, height: this.element.clientHeight };
  }

  private get span(): Span {
    return this.zoomed ?? { start: 0, count: this.inspection.count };
  }

  private zoom(factor: number): void {
    const { start, count } = this.span;
    const { selected } = this.inspection;
    const middle = selected > start && selected < start + count ? selected : start + count / 2;
    this.showSpan({ start: middle - (count * factor) / 2, count: count * factor });
  }

  private pan(fraction: number): void {
    this.showSpan({ ...this.span, start: this.span.start + this.span.count * fraction });
  }

  private showSpan(wanted: Span | undefined): void {
    const total = this.inspection.count;
    const count = Math.max(Math.round(wanted?.count ?? total), MIN_SPAN);
    this.zoomed = wanted && count < total ? { start: clamp(Math.round(wanted.start), 0, total - count), count } : undefined;
    const points = 2 * Math.max(this.size.width, 400);
    this.ask(request('plot', { ...this.span, field: this.field, points }), (series) => this.draw(series));
  }

  /** A new chart each time, which also picks up a change of theme. */
  private draw({ indices, values }: Series): void {
    const { start, count } = this.span;
    const axis: uPlot.Axis = {
      stroke: themeValue('--muted'),
      font: `11px ${themeValue('--vscode-font-family')}`,
      grid: { stroke: themeValue('--faint'), width: 1 },
      ticks: { show: false },
    };
    const stroke = themeValue('--accent');
    const options: uPlot.Options = {
      ...this.size,
      padding: [12, 28, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, range: [start, start + Math.max(count - 1, 1)] } },
      axes: [
        {
          ...axis,
          size: 30,
          space: 80,
          values: (_, ticks) => ticks.map((tick) => (Number.isInteger(tick) ? formatNumber(tick) : '')),
        },
        {
          ...axis,
          values: (_, ticks) => ticks.map(axisLabel),
          size: (_, labels) => 20 + AXIS_CHARACTER_WIDTH * Math.max(2, ...(labels ?? []).map((label) => label.length)),
        },
      ],
      series: [{}, { stroke, width: 1.5, points: { size: 5, fill: stroke } }],
      cursor: { y: false, drag: { x: true, y: false, setScale: false, dist: 4 } },
      hooks: {
        setSelect: [(chart) => this.zoomToDrag(chart)],
        setCursor: [(chart) => this.reportCursor(chart)],
        draw: [(chart) => this.drawMarks(chart)],
      },
    };
    this.chart?.destroy();
    const chart = (this.chart = new uPlot(options, [indices, values], this.element));
    chart.over.onclick = () => typeof chart.cursor.idx === 'number' && this.inspection.select(indices[chart.cursor.idx]);
    this.reportCursor(chart);
  }

  private zoomToDrag(chart: uPlot): void {
    const { left, width } = chart.select;
    const start = chart.posToVal(left, 'x');
    if (width > 0) this.showSpan({ start, count: chart.posToVal(left + width, 'x') - start + 1 });
  }

  private reportCursor({ cursor: { idx }, data: [indices, values] }: uPlot): void {
    if (typeof idx !== 'number') {
      return this.report(values.some((value) => value !== null) ? HINT : 'No value here is a known number.');
    }
    const { name, dimensions } = this.inspection.array;
    this.report(`${name}${subscripts(indices[idx], dimensions)} ${describeNumber(values[idx] ?? null)}`);
  }

  private drawMarks(chart: uPlot): void {
    for (const { index } of this.inspection.array.suspects) this.drawMark(chart, index, themeValue('--warning'));
    if (this.inspection.selected > 0) this.drawMark(chart, this.inspection.selected, themeValue('--vscode-foreground'));
  }

  /** A dashed line at the index, and a ring on its point if that is among those plotted. */
  private drawMark(chart: uPlot, index: number, color: string): void {
    const { start, count } = this.span;
    if (index < start || index >= start + count) return;
    const {
      ctx,
      bbox,
      data: [indices, values],
    } = chart;
    const x = chart.valToPos(index, 'x', true);
    const value = values[indices.indexOf(index)];
    ctx.save();
    ctx.strokeStyle = color;
    ctx.lineWidth = devicePixelRatio;
    ctx.setLineDash([4 * devicePixelRatio, 4 * devicePixelRatio]);
    ctx.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
    if (typeof value === 'number') {
      ctx.setLineDash([]);
      ctx.lineWidth = 2 * devicePixelRatio;
      ctx.beginPath();
      ctx.arc(x, chart.valToPos(value, 'y', true), 6 * devicePixelRatio, 0, 2 * Math.PI);
      ctx.stroke();
    }
    ctx.restore();
  }
}
