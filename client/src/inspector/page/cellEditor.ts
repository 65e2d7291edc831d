import { create } from './dom';
import { request } from './extension';
import type { Inspection } from './inspection';

const LEAST_WIDTH = 96;

/** A text box over the selected cell. It stands outside the grid, whose cells are replaced on each draw. */
export class CellEditor {
  private readonly input = create('input', {
    type: 'text',
    className: 'cell-editor code',
    ariaLabel: 'New value',
    spellcheck: false,
  });

  constructor(
    private readonly inspection: Inspection,
    private readonly grid: HTMLElement,
  ) {
    this.input.onblur = () =>
      this.input.isConnected && requestAnimationFrame(() => document.activeElement === this.input || this.input.remove());
    this.input.oninput = () => (this.input.ariaInvalid = 'false');
    this.input.onkeydown = (event) => {
      if (event.key === 'Escape') grid.focus();
      if (event.key === 'Enter') void this.commit();
    };
    grid.addEventListener('wheel', () => document.activeElement === this.input && grid.focus(), { passive: true });
    grid.addEventListener('keydown', (event) => {
      const isTyping = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
      if (!isTyping && event.key !== 'F2') return;
      event.preventDefault();
      event.stopPropagation();
      void this.open(isTyping ? event.key : undefined);
    });
  }

  /** Starts with what was typed, or else with the value as the source has it. */
  async open(typed?: string): Promise<void> {
    const { input, inspection, grid } = this;
    const cell = grid.querySelector('.current');
    if (!cell) return inspection.select(inspection.selected);
    // It opens before the server has answered, so that no key is lost.
    const { left, top, width, height } = cell.getBoundingClientRect();
    const wide = Math.max(width, LEAST_WIDTH);
    Object.assign(input.style, {
      left: `${Math.min(left, innerWidth - wide)}px`,
      top: `${top}px`,
      width: `${wide}px`,
      height: `${height}px`,
    });
    Object.assign(input, { value: typed ?? '', ariaInvalid: 'false' });
    document.body.append(input);
    input.focus();
    const source = await inspection.attempt(request('cellText', inspection.cell));
    if (source === undefined) return grid.focus();
    if (input.value !== '') return;
    input.value = source;
    input.select();
  }

  private async commit(): Promise<void> {
    const { input, inspection, grid } = this;
    const isDone =
      input.value.trim() === '' || (await inspection.attempt(request('setCell', { ...inspection.cell, text: input.value })));
    if (isDone) grid.focus();
    else input.ariaInvalid = 'true';
  }
}
