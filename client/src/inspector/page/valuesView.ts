import type { Radix } from '../../../../server/src/service/protocol';
import { ByteGrid } from './byteGrid';
import { CellEditor } from './cellEditor';
import { box, button, Choice, create, sentence } from './dom';
import { latestOnly, request } from './extension';
import { bytesOfElement, hexOffset, parseIndex, subscripts } from './geometry';
import type { Inspection, View } from './inspection';
import { ValueGrid } from './valueGrid';

const RADIXES: Record<Radix, string> = { decimal: 'Dec', hex: 'Hex', binary: 'Bin', character: 'Char' };

/** Values above their bytes, with one selection in both. */
export class ValuesView implements View {
  readonly element: HTMLElement;
  private readonly values: ValueGrid;
  private readonly bytes: ByteGrid;
  private readonly status = create('div', { className: 'status-text', role: 'status' });

  constructor(private readonly inspection: Inspection) {
    this.values = new ValueGrid(inspection, () => this.describeSelection());
    this.bytes = new ByteGrid(inspection);
    const editor = new CellEditor(inspection, this.values.element);
    const radix = new Choice('radio', 'Radix', RADIXES, (value) => {
      inspection.radix = value;
      this.values.changeRadix();
    });
    radix.value = inspection.radix;
    this.element = box(
      'view values-view',
      box('toolbar', radix.element, this.indexInput(), this.searchInput()),
      this.values.element,
      box('section', create('h2', {}, 'Bytes'), this.bytes.legend),
      this.bytes.element,
      box(
        'status',
        this.status,
        button('Edit', 'Change this value in the source (F2, or just type)', () => void editor.open()),
        button('Go to Source', 'Select this value in the editor (Enter)', () => inspection.goToSource()),
      ),
    );
    inspection.onSelect(() => this.describeSelection());
  }

  refresh(): void {
    this.values.refresh();
    this.bytes.refresh();
  }

  private describeSelection(): void {
    const { array, selected } = this.inspection;
    const cells = this.values.cellsOf(selected);
    if (!cells) return;
    const texts = cells.map(({ text }) => text).join(', ');
    const value = `${array.name}${subscripts(selected, array.dimensions)} = ${array.fields.length > 0 ? `{${texts}}` : texts}`;
    const facts = [
      ...new Set(cells.map(({ state }) => state)),
      ...(array.readOnly ? ['read-only'] : []),
      `offset ${hexOffset(bytesOfElement(array, selected).start, array.size ?? 0)}`,
      ...array.suspects.filter(({ index }) => index === selected).map(({ message }) => message),
    ];
    this.status.replaceChildren(
      create('span', { className: 'code' }, value),
      create('span', { className: 'muted' }, ...sentence(facts.join(' · '))),
    );
    this.status.title = `${value}\n${facts.join('\n')}`;
  }

  private textInput(label: string, title: string, onEnter: (text: string, event: KeyboardEvent) => void): HTMLInputElement {
    const input = create('input', { type: 'text', placeholder: label, ariaLabel: label, title, spellcheck: false });
    input.oninput = () => (input.ariaInvalid = 'false');
    input.onkeydown = (event) => {
      if (event.key === 'Escape') this.values.element.focus();
      if (event.key === 'Enter' && input.value !== '') onEnter(input.value, event);
    };
    return input;
  }

  private selectOrComplain(input: HTMLInputElement, index: number | null | undefined, complaint: string): void {
    input.ariaInvalid = String(typeof index !== 'number');
    if (typeof index === 'number') this.inspection.select(index);
    else this.status.replaceChildren(create('span', { className: 'problem' }, complaint));
  }

  private indexInput(): HTMLInputElement {
    const input = this.textInput('Go to index', 'An index such as 37, 0x25 or [2][5], then Enter', (text) => {
      const {
        array: { dimensions },
        count,
      } = this.inspection;
      const complaint = `Indices run from ${subscripts(0, dimensions)} to ${subscripts(count - 1, dimensions)}.`;
      this.selectOrComplain(input, parseIndex(text, dimensions), complaint);
    });
    return input;
  }

  private searchInput(): HTMLInputElement {
    const ask = latestOnly(this.inspection.onFailure);
    let lastQuery = '';
    const input = this.textInput(
      'Find value',
      'Enter finds the next match, Shift+Enter the previous',
      (query, { shiftKey: backwards }) => {
        const { selected, count } = this.inspection;
        // A new search may match the selected element; a repeated one moves on.
        const step = query === lastQuery ? (backwards ? -1 : 1) : 0;
        lastQuery = query;
        const found = request('search', { query, from: (selected + step + count) % count, backwards });
        ask(found, (index) => this.selectOrComplain(input, index, `No element matches ${query}.`));
      },
    );
    return input;
  }
}
