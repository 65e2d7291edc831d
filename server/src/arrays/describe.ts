// From a variable to its ArrayModel.
import { Trace } from '../evaluate/initialize/trace';
import { Memory } from '../evaluate/memory/memory';
import { initializerOf, initialStateOf, typeOfVariable, valueOfVariable, type InitialState } from '../evaluate/variables';
import type { Expression } from '../syntax/tree';
import { requestedAlignment } from '../types/attributes';
import { hasWord, type Site, type Variable } from '../types/entities';
import { definitionOf, isDefinition, sitesOf } from '../types/outOfLine';
import { isInTemplate } from '../types/patterns';
import { attributesOf, typeAt } from '../types/resolve';
import { isUserProvided } from '../types/traits';
import { alignOf, innermost, sizeOf, withoutReference, type Type } from '../types/type';
import { attempt, known, lazy, quoted, Unknown } from '../types/unknown';
import { guessesBehind } from './assumptions';
import { Contents } from './contents';
import { identify } from './find';
import { heapBlockOf, type HeapBlock } from './heap';
import type { ArrayKind, ArrayModel, Dimension, Storage } from './model';
import { keepsOldContents } from './placement';
import { looksLikeArray } from './resemblance';
import { dimensionOf, shapeOf, type Shape } from './shape';
import type { Unit } from './unit';

type Evaluated = Omit<InitialState, 'object'> & { readonly memory: Memory | Unknown };

const ONE_VALUE_EACH =
  'Each name that is not defined is assumed to stand for one value, so the length and the places are a guess.';
const SET_BY_CONSTRUCTOR = new Unknown('Each object has its own values, which a constructor may set.', 'runtime');

export function describeArray(unit: Unit, variable: Variable): ArrayModel | undefined {
  const { machine, tokens } = unit;
  const site = definitionOf(variable);
  const declared = variable.role === 'parameter' ? typeAt(site) : typeOfVariable(machine, variable);
  const shape = shapeOf(tokens, withoutReference(declared), machine.types.bool, site.declaration.specifiers);
  if (shape) {
    return new DescribedArray(
      unit,
      variable,
      site,
      declared,
      variable.role === 'parameter' && declared.kind === 'array' ? { ...shape, kind: 'parameter' } : shape,
    );
  }
  const element = withoutReference(declared);
  if (element.kind === 'unknown' && tokens.isCpp && variable.role !== 'parameter' && looksLikeArray(site)) {
    return new DescribedArray(unit, variable, site, declared, {
      kind: 'std-array',
      element,
      dimensions: [dimensionOf(tokens, element.why)],
    });
  }
  const block = declared.kind === 'pointer' || declared.kind === 'record' ? heapBlockOf(unit, variable, site) : undefined;
  return block && new DescribedArray(unit, variable, site, declared, block, block);
}

class DescribedArray implements ArrayModel {
  readonly name: string;
  readonly kind: ArrayKind;
  readonly sites: readonly Site[];
  readonly token: number;
  readonly element: Type;
  readonly dimensions: readonly Dimension[];
  readonly count?: number;
  readonly elementBits?: number;
  readonly size?: number;
  readonly align?: number;
  readonly isConst: boolean;
  /** Why the size is not known. */
  private readonly sizeFailure?: Unknown;
  /** Of the words that hold one-bit elements. */
  private readonly wordSize?: number;
  private readonly evaluated = lazy(() => this.evaluate());
  private readonly lazyContents = lazy(() => this.readContents());
  private readonly lazyAssumptions = lazy(() => this.collectAssumptions());
  private readonly lazyId = lazy(() => identify(this.unit, this));

  constructor(
    private readonly unit: Unit,
    readonly variable: Variable,
    readonly site: Site,
    readonly type: Type,
    shape: Shape,
    private readonly block?: HeapBlock,
  ) {
    ({ kind: this.kind, element: this.element, dimensions: this.dimensions } = shape);
    this.name = variable.name;
    this.sites = sitesOf(variable);
    this.token = site.declarator.name?.last.token ?? site.declarator.start;
    this.isConst = innermost(this.element).isConst === true;
    const lengths = this.dimensions.map(({ length }) => length);
    this.count = lengths.includes(undefined) ? undefined : lengths.reduce<number>((product, length) => product * length!, 1);
    const object = withoutReference(type);
    this.elementBits = this.kind === 'bitset' ? 1 : (block?.elementBits ?? known(() => 8 * sizeOf(this.element)));
    this.wordSize =
      this.kind === 'bitset' && object.kind === 'record'
        ? known(() => sizeOf(innermost(object.definition.fields()[0].type)))
        : block?.wordSize;
    const size = this.kind === 'parameter' ? undefined : attempt(() => (block ? this.sizeOfBlock() : sizeOf(object)));
    if (size instanceof Unknown) this.sizeFailure = size;
    else this.size = size;
    this.align = known(() =>
      block
        ? alignOf(this.element)
        : requestedAlignment(attributesOf(site.declaration.specifiers, site.declarator), site.scope) || alignOf(object),
    );
  }

  get id(): string {
    return known(this.lazyId) ?? this.qualifiedName;
  }

  get qualifiedName(): string {
    return this.variable.scope.qualify(this.name);
  }

  get storage(): Storage {
    const { variable, site } = this;
    if (this.block) return 'heap';
    if (variable.role === 'parameter') return 'parameter';
    if (variable.role === 'field' || variable.role === 'local') return variable.role === 'field' ? 'member' : 'automatic';
    return !isDefinition(site, variable) ? 'extern' : hasWord(site, 'thread_local') ? 'thread' : 'static';
  }

  get initializer(): Expression | undefined {
    return this.block ? this.block.initializer : initializerOf(this.site);
  }

  get isInTemplate(): boolean {
    return isInTemplate(this.site.scope);
  }

  get contents(): Contents | undefined {
    return known(this.lazyContents);
  }

  get trace(): Trace {
    return known(this.evaluated)?.trace ?? new Trace();
  }

  get isComputedAtRunTime(): boolean {
    return known(this.evaluated)?.isRuntime ?? false;
  }

  get unknown(): readonly string[] {
    return [...new Set(this.failures().map(({ reason }) => reason))];
  }

  get assumes(): readonly string[] {
    return known(this.lazyAssumptions) ?? [];
  }

  private failures(): Unknown[] {
    return this.sizeFailure ? [this.sizeFailure] : (this.contents?.memory.reasons() ?? []);
  }

  private collectAssumptions(): string[] {
    const mayShiftValues = this.trace.count > 1 || this.dimensions[0]?.bound === undefined;
    const hasUndefinedValue =
      this.size !== undefined && mayShiftValues && this.failures().some(({ cause }) => cause === 'undefined');
    const own = known(this.evaluated)?.assumes ?? [];
    const { layout, values, branch } = guessesBehind(this.unit, this);
    return [...new Set([...layout, ...values, ...branch, ...own, ...(hasUndefinedValue ? [ONE_VALUE_EACH] : [])])];
  }

  private sizeOfBlock(): number {
    const { count, elementBits, wordSize = 1, dimensions } = this;
    if (count !== undefined) return elementBits === 1 ? Math.ceil(count / 8 / wordSize) * wordSize : count * sizeOf(this.element);
    const { text, bound, lacks } = dimensions.find(({ length }) => length === undefined)!;
    const why =
      lacks === 'runtime'
        ? 'is decided at run time'
        : lacks === 'dependent'
          ? 'depends on a template parameter'
          : 'could not be worked out';
    throw new Unknown(`Its length${bound ? `, ${quoted(text)},` : ''} ${why}.`, lacks === 'unknown' ? 'unsupported' : lacks);
  }

  private readContents(): Contents | undefined {
    const { size, count, elementBits } = this;
    if (size === undefined || count === undefined || elementBits === undefined) return undefined;
    let { memory } = this.evaluated();
    if (memory instanceof Unknown) {
      const why = memory;
      (memory = new Memory(size)).markUnknown(0, size, why.derived);
    }
    return new Contents(memory, this.element, count, elementBits, this.unit.machine.target, this.wordSize);
  }

  private evaluate(): Evaluated {
    const {
      unit: { machine },
      variable,
      block,
    } = this;
    const plain = { trace: new Trace(), isRuntime: block !== undefined, assumes: new Set<string>() };
    if (block) return { ...plain, memory: attempt(() => machine.isolated(() => block.initialize(plain.trace))) };
    if (variable.role === 'parameter') {
      return { ...plain, memory: new Unknown('It is a parameter, so the caller decides its values.', 'runtime') };
    }
    if (this.type.kind === 'reference') return { ...plain, ...this.referent() };
    const isLeftToConstructor =
      variable.role === 'field' && !this.initializer && variable.scope.record?.constructors().some(isUserProvided);
    if (isLeftToConstructor) return { ...plain, memory: SET_BY_CONSTRUCTOR };
    if (!this.initializer && this.storage === 'static' && keepsOldContents(this.unit, this)) {
      return { ...plain, memory: new Memory(this.size ?? 0) };
    }
    const { object, ...state } = initialStateOf(machine, variable);
    return { ...state, memory: object instanceof Unknown ? object : object.store.memory! };
  }

  /** A reference shows the initial contents of what it is bound to. */
  private referent(): Pick<Evaluated, 'memory'> & Partial<Evaluated> {
    const { machine } = this.unit;
    const value = attempt(() => valueOfVariable(machine, this.variable));
    if (value instanceof Unknown || value.kind !== 'object') {
      return { memory: value instanceof Unknown ? value : new Unknown('What it refers to is not understood.') };
    }
    const { variable, unreadable, memory } = value.store;
    const isOwnStorage = variable && variable !== this.variable && variable.role !== 'parameter' && variable.role !== 'field';
    const { object, isRuntime, assumes } = isOwnStorage
      ? initialStateOf(machine, variable)
      : { object: value, isRuntime: false, assumes: new Set<string>() };
    const bytes =
      object instanceof Unknown
        ? object
        : (object.store.memory ?? memory ?? unreadable ?? new Unknown('What it refers to is not understood.'));
    return {
      isRuntime,
      assumes,
      memory: bytes instanceof Unknown ? bytes : attempt(() => bytes.slice(value.offset, this.size ?? 0)),
    };
  }
}
