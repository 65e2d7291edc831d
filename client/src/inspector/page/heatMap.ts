import type { HeatMap } from '../../../../server/src/service/protocol';
import { describeNumber } from '../../format';
import { box, create } from './dom';
import { latestOnly, request } from './extension';
import { clamp, subscripts } from './geometry';
import type { Inspection } from './inspection';

const MAX_SIDE = 256;

/** Lightness rises steadily with the value, so the map reads on any theme and without colour vision. */
function heatColor(fraction: number): string {
  return `oklch(${0.3 + 0.62 * fraction} 0.13 ${290 - 190 * fraction})`;
}

export class HeatMapPlot {
  private readonly canvas = create('canvas', { role: 'img', ariaLabel: 'Heat map' });
  readonly element = box('plot heat-map', this.canvas);
  readonly controls = box('scale code');
  private readonly ask: ReturnType<typeof latestOnly>;

  constructor(
    private readonly inspection: Inspection,
    private readonly report: (text: string) => void,
  ) {
    this.ask = latestOnly(inspection.onFailure);
  }

  show(field: number | undefined): void {
    this.ask(request('heatMap', { field, side: MAX_SIDE }), (map) => {
      this.draw(map);
      this.followMouse(map);
    });
  }

  private draw({ rows, columns, values }: HeatMap): void {
    const known = values.filter((value) => value !== null);
    const low = known.reduce((a, b) => Math.min(a, b), Infinity);
    const high = known.reduce((a, b) => Math.max(a, b), -Infinity);
    const context = Object.assign(this.canvas, { width: columns, height: rows }).getContext('2d')!;
    values.forEach((value, cell) => {
      if (value === null) return;
      context.fillStyle = heatColor(high > low ? (value - low) / (high - low) : 0.5);
      context.fillRect(cell % columns, Math.floor(cell / columns), 1, 1);
    });
    const gradient = box('gradient');
    gradient.style.background = `linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(heatColor).join()})`;
    this.controls.replaceChildren(...(known.length > 0 ? [String(low), gradient, String(high)] : []));
  }

  private followMouse({ rows, columns, values }: HeatMap): void {
    const {
      array: { name, dimensions },
      count,
    } = this.inspection;
    const width = dimensions[dimensions.length - 1];
    const height = count / width;
    const pointedAt = ({ offsetX, offsetY }: MouseEvent): { index: number; value: number | null } => {
      const column = clamp(Math.floor((offsetX / this.canvas.clientWidth) * columns), 0, columns - 1);
      const row = clamp(Math.floor((offsetY / this.canvas.clientHeight) * rows), 0, rows - 1);
      return {
        index: Math.floor((row * height) / rows) * width + Math.floor((column * width) / columns),
        value: values[row * columns + column],
      };
    };
    const sampled = rows * columns < count ? `, sampled to ${rows} × ${columns}` : '';
    const reportShape = (): void => this.report(`${height} rows × ${width} columns${sampled}. Click to select.`);
    this.canvas.onmousemove = (event) => {
      const { index, value } = pointedAt(event);
      this.report(`${name}${subscripts(index, dimensions)} ${describeNumber(value)}`);
    };
    this.canvas.onmouseleave = reportShape;
    this.canvas.onclick = (event) => this.inspection.select(pointedAt(event).index);
    reportShape();
  }
}
