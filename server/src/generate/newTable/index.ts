// A whole declaration for some values. It is first made without them, and then filled and checked like any other array.
import type { ArrayModel } from '../../arrays/model';
import { keepsConstantsInRam } from '../../arrays/placement';
import type { Unit } from '../../arrays/unit';
import { applyEdits, commonStart, type TextEdit } from '../../base/text';
import { isSketch } from '../../project/fileKinds';
import { quote } from '../../sequences/tokens';
import { Draft } from '../draft';
import { generate, sequenceFor, type Generated } from '../generate';
import { Names } from '../place/names';
import { constOf, declare } from '../place/spelling';
import type { GenerateOptions } from '../request';
import { refuse } from '../style';
import { Layout, paragraphs } from '../text/layout';
import { shapeFor, type Shape } from './shape';
import { spotNear, type Spot } from './spot';

const BUILT_IN_TYPE = /(?:(?:un)?signed )?(?:char|int|(?:short|long long|long)(?: int)?)|long double/;
const TYPE = `(?:${BUILT_IN_TYPE.source}|(?:struct |enum )?[\\w:]+)(?: ?\\* ?| )`;
const DECLARATOR = new RegExp(`^(?:static )?(?:const )?(${TYPE})?(\\w+) ?((?:\\[[\\w +*/()-]*\\])+)?;?$`);

/** The file with the declaration, whose list is still empty. */
export interface Declared {
  readonly unit: Unit;
  readonly array: ArrayModel;
  /** Its type, name and dimensions, for a preview. */
  readonly head: string;
}

export class NewTable {
  private readonly layout: Layout;
  private readonly spot: Spot;
  private readonly names: Names;
  private readonly name: string;
  private readonly type?: string;
  private readonly dimensions?: string;

  /** @param declarator A name, which may have a type and dimensions: `levels`, `float ramp[16]`. Empty for any free name. */
  constructor(
    private readonly unit: Unit,
    cursor: number,
    declarator: string,
    private readonly options: GenerateOptions = {},
  ) {
    this.layout = new Layout(unit.text);
    this.spot = spotNear(unit, this.layout, cursor);
    const free = new Names(unit, unit.machine.global, 0).unique('table');
    const match = DECLARATOR.exec(declarator.trim().replace(/\s+/g, ' ') || free);
    if (!match) refuse('Give a name, such as levels. It may have a type and a length, as in float levels[256].');
    [this.type, this.name, this.dimensions] = [match[1]?.trim(), match[2], match[3]];
    const probe = this.declaredAs({ type: this.type ?? 'int', dimensions: this.dimensions ?? '[]' }, free);
    this.names = new Names(probe.unit, probe.array.site.scope, probe.unit.stream.count);
    if (!this.isPlainName(this.name)) refuse(`${quote(this.name)} cannot be the name of a table.`);
    if (this.name !== free && this.names.entity(this.name)) refuse(`${quote(this.name)} is already declared.`);
  }

  declaredFor(spec: string): Declared {
    const { unit, name, type, dimensions, options } = this;
    if (type) return this.declaredAs({ type, dimensions: dimensions ?? '[]' });
    const workshop = {
      unit,
      name,
      clipboard: options.clipboard,
      valuesIn: (shape: Shape, values: string) => {
        const probe = this.declaredAs(shape);
        return sequenceFor(probe.unit, probe.array, values, options);
      },
      unique: (wanted: string) => this.names.unique(wanted),
      isPlainName: (wanted: string) => this.isPlainName(wanted),
    };
    return this.declaredAs(shapeFor(workshop, spec, dimensions));
  }

  /** The edits are for the file as it was: one for any includes, and one for the declaration. */
  generate(spec: string): Generated {
    const { unit, array } = this.declaredFor(spec);
    const { edits, confirmation } = generate(unit, array, spec, 'literal', this.options);
    const { offset } = this.spot;
    const whole = applyEdits(unit.text, edits);
    const [before, after] = [this.unit.text.slice(0, offset), whole.slice(0, whole.length - (this.unit.text.length - offset))];
    const start = commonStart(before, after);
    const moved = start < offset ? after.indexOf(before.slice(start), start) : -1;
    const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
    return {
      confirmation,
      edits:
        moved < 0
          ? [{ start, end: offset, text: after.slice(start) }]
          : [insertion(start, after.slice(start, moved)), insertion(offset, after.slice(moved + offset - start))],
    };
  }

  private isPlainName(name: string): boolean {
    const { tokens, stream } = this.unit;
    return /^[a-z]\w*$|^_[a-z]/i.test(name) && !stream.isEverMacro(name) && tokens.isIdentifier(tokens.scratch(name, 0).start);
  }

  private declaredAs({ type, dimensions, prelude }: Shape, name = this.name): Declared {
    const { layout, spot, unit } = this;
    const draft = new Draft(unit);
    if (/\bu?int\d+_t\b/.test(`${type} ${prelude}`)) draft.include('stdint.h');
    const placement = keepsConstantsInRam(unit) ? this.inFlash(draft) : '';
    const pointee = /^(?!const ).*\*$/.test(type) ? 'const ' : '';
    const code = paragraphs(prelude, `static ${declare(constOf(pointee + type), name + dimensions)}${placement} = {};`);
    const isUnfinished = !layout.startsLine(spot.offset);
    const above = isUnfinished ? 'code' : layout.lineBefore(Math.max(0, spot.offset - layout.newline.length));
    const lead = layout.newline.repeat(Number(isUnfinished) + Number(/[^\s{]\s*$/.test(above)));
    const trail = layout.newline.repeat(/^[ \t]*[^\s}]/.test(unit.text.slice(spot.offset, spot.offset + 200)) ? 2 : 1);
    draft.overwrite({ start: spot.offset, end: spot.offset }, lead + spot.indent + layout.fit(code, spot.indent) + trail);

    const edits = draft.finish();
    const edited = unit.withEdits(edits);
    const end = edited.text.length - (unit.text.length - spot.offset);
    const array = edited.arrays().findLast((each) => each.name === name && edited.stream.siteOf(each.token).start < end);
    const head = declare(type, name + dimensions);
    if (!array?.contents || array.dimensions.some(({ text, length = 0 }) => text !== '' && length < 1)) {
      refuse(`${quote(declare(type, this.name + dimensions))} cannot be declared here. ${array?.unknown[0] ?? ''}`.trim());
    }
    return { unit: edited, array, head: head + placement };
  }

  /** A sketch and `Arduino.h` bring the macro along. */
  private inFlash(draft: Draft): string {
    const { path, stream, configuration } = this.unit;
    const isThere =
      isSketch(path) ||
      stream.macroAt('PROGMEM', this.spot.offset) ||
      stream.includes.some(({ name }) => /^Arduino\.h$|pgmspace\.h$/.test(name));
    if (!isThere) draft.include(configuration.target.platform.architecture === 'avr' ? 'avr/pgmspace.h' : 'pgmspace.h');
    return ' PROGMEM';
  }
}
