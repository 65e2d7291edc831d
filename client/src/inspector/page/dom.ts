/** Strings among the children become text nodes, so nothing from a source file is ever read as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function box(className: string, ...children: (Node | string)[]): HTMLElement {
  return create('div', { className }, ...children);
}

export function button(text: string, title: string, onclick: () => void): HTMLButtonElement {
  return create('button', { title, onclick }, text);
}

/** A sentence from the server, in which backticks mark code. */
export function sentence(text: string): (Node | string)[] {
  return text.split(/`([^`]*)`/).map((part, at) => (at % 2 ? create('span', { className: 'code' }, part) : part));
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  return create('label', {}, text, control);
}

/** A row of buttons of which one is chosen, with one tab stop and arrow keys within. */
export class Choice<Value extends string> {
  readonly element: HTMLElement;
  private readonly buttons = new Map<Value, HTMLButtonElement>();
  private chosen: Value;

  constructor(
    private readonly role: 'tab' | 'radio',
    ariaLabel: string,
    labels: Record<Value, string>,
    onChoose: (value: Value) => void,
  ) {
    const values = Object.keys(labels) as Value[];
    const choose = (value: Value): void => {
      this.value = value;
      this.buttons.get(value)?.focus();
      onChoose(value);
    };
    for (const value of values) this.buttons.set(value, create('button', { role, onclick: () => choose(value) }, labels[value]));
    this.element = create('div', { role: role === 'tab' ? 'tablist' : 'radiogroup', ariaLabel }, ...this.buttons.values());
    this.element.onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (step) choose(values[(values.indexOf(this.chosen) + step + values.length) % values.length]);
    };
    this.value = this.chosen = values[0];
  }

  get value(): Value {
    return this.chosen;
  }

  set value(chosen: Value) {
    this.chosen = chosen;
    for (const [value, element] of this.buttons) {
      element.setAttribute(this.role === 'tab' ? 'aria-selected' : 'aria-checked', String(value === chosen));
      element.tabIndex = value === chosen ? 0 : -1;
    }
  }
}

/** For canvases, which cannot use CSS variables. */
export function themeValue(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable).trim();
}

/** The width in pixels of one character in the editor's font. */
export function characterWidth(): number {
  const ruler = document.body.appendChild(box('ruler code', '0'.repeat(100)));
  const { width } = ruler.getBoundingClientRect();
  ruler.remove();
  return width / 100;
}

/** Calls back when a visible element changes size, outside the layout pass that reported it. */
export function onResize(element: HTMLElement, callback: () => void): void {
  new ResizeObserver(() => requestAnimationFrame(() => element.clientWidth > 0 && callback())).observe(element);
}
