// What the grids of values and of bytes have in common.
import { create, themeValue } from './dom';
import type { Inspection } from './inspection';
import type { VirtualRows } from './virtualRows';

/** Characters of space around a cell's text. */
export const CELL_PADDING = 2;

export function rowHeight(): number {
  return Math.round(parseFloat(themeValue('--code-size')) * 1.6);
}

export function gridRow(...cells: HTMLElement[]): HTMLElement {
  return create('div', { className: 'row', role: 'row' }, ...cells);
}

export function gridCell(role: 'gridcell' | 'rowheader' | 'columnheader', text: string, characters: number): HTMLElement {
  const cell = create('span', { role }, text);
  cell.style.width = `${characters}ch`;
  return cell;
}

/** Lets the mouse and keys move the selection among cells that carry `data-index`. */
export function makeSelectable(rows: VirtualRows, label: string, inspection: Inspection, elementsPerRow: () => number): void {
  const { element } = rows;
  Object.assign(element, { role: 'grid', ariaLabel: label, tabIndex: 0 });
  element.classList.add('code');
  // Cells are replaced on each draw, so the second press of a double click may land on a new one.
  element.onmousedown = ({ target, detail }) => {
    const { index, field = inspection.cell.field } = (target as HTMLElement).dataset;
    if (index === undefined) return;
    inspection.select(Number(index), Number(field));
    if (detail === 2) inspection.goToSource();
  };
  element.onkeydown = (event) => {
    if (event.key === 'Enter') return inspection.goToSource();
    const row = Math.ceil(elementsPerRow());
    const page = Math.ceil(elementsPerRow() * rows.visibleRows);
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -row,
      ArrowDown: row,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const { index, field } = inspection.cell;
    const isAcrossFields = /Left|Right/.test(event.key) && element.querySelector(`[data-field="${field + step}"]`) !== null;
    if (isAcrossFields) inspection.select(index, field + step);
    else inspection.select(index + step);
  };
}
