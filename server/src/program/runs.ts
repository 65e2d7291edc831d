// Running code as part of its program: what each variable holds when it starts, and what it leaves.
import { guessesBehindCode } from '../arrays/assumptions';
import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { initializeObject } from '../evaluate/initialize/initialize';
import { Held } from '../evaluate/memory/held';
import { Memory } from '../evaluate/memory/memory';
import type { Globals } from '../evaluate/outside/globals';
import type { Start } from '../evaluate/outside/outside';
import { objectOver } from '../evaluate/value';
import { initializerOf, initialStateOf, typeOfVariable } from '../evaluate/variables';
import type { Span } from '../preprocess/tokenStream';
import type { Expression } from '../syntax/tree';
import { definitionOf } from '../types/outOfLine';
import type { Scope } from '../types/scope';
import { innermost, isScalar, sizeOf, type Type } from '../types/type';
import { known, quoted, Unknown } from '../types/unknown';
import type { Declared } from './linkage';
import { ownerOf, ownersOf, writersOf, type Mention } from './mentions';
import {
  isReachedFrom,
  isSurelyReached,
  isWithin,
  mayRunBefore,
  routeTo,
  runsBeforeMain,
  runsOutside,
  wholeOf,
  type Stretch,
} from './order';
import { sourceOf, type Program } from './program';
import { fillingOf, type Filling, type Search } from './setUp';
import { lowerStretch, takesInput } from './stretches';
import { View } from './view';
import { isTable, tally } from './worth';

/** What a run left. */
export interface Ending {
  readonly globals?: Globals;
  readonly steps: number;
  /** The set-up code that is taken to have run first, in order. */
  readonly after: readonly Stretch[];
  readonly assumes: readonly string[];
}

export interface Known {
  readonly memory: Memory;
  readonly assumes: readonly string[];
}

/** How many variables may be filled one from another. */
const LONGEST_CHAIN = 6;
/** A variable that more functions write before some code is the program's state, and has no set-up to run. */
const MOST_EARLY_WRITERS = 3;
const SPARE_STEPS = 100_000;
const IN_A_CIRCLE = new Unknown('Its set-up code rests on itself, or on too long a chain of other tables.', 'runtime');

function unknownBytes(size: number, why: Unknown): Memory {
  const memory = new Memory(size);
  memory.markUnknown(0, size, why);
  return memory;
}

/** Each method throws Unknown. */
export class Runs {
  /** @param waiting The runs that need these. */
  constructor(
    readonly program: Program,
    private readonly waiting: readonly string[] = [],
  ) {}

  /** @param earlier An ending to go on from, as a second call would. */
  ofStretch(stretch: Stretch, instanceScope?: Scope, earlier?: Ending): Ending {
    const { unit, id, visit } = stretch.owner;
    const key = `run ${id} ${stretch.end} ${stretch.staysUntil} ${instanceScope?.qualify('')} ${Boolean(earlier)}`;
    const code = { span: { start: visit.statement.start, end: stretch.end }, scope: visit.scope };
    const lower = (): void => {
      // Code that is called with input is mostly no set-up, and a second call that takes far longer is stuck.
      if (takesInput(stretch.owner)) unit.machine.now.stepLimit = LIMITS.followedSteps;
      if (earlier) unit.machine.now.stepLimit = 2 * earlier.steps + SPARE_STEPS;
      lowerStretch(stretch, instanceScope);
    };
    return this.once(key, (runs) => runs.run(unit, code, stretch, lower, earlier));
  }

  /** What a variable's initializer gives it, with the constants and functions of other files. */
  initialOf({ unit, variable }: Declared): Known {
    const { object, assumes } = initialStateOf(unit.machine, variable);
    const site = definitionOf(variable);
    const reasons = object instanceof Unknown ? [object] : object.store.memory!.reasons();
    const mayBeHelped = reasons.some((why) => why.cause === 'runtime' && !(why instanceof Held));
    const link = (runs: Runs): Known => {
      const { start } = site.declarator;
      const owner = ownerOf({ unit, token: start, visit: unit.outline.at(start)! });
      const when = !owner.function && runsBeforeMain(owner) ? wholeOf(owner) : undefined;
      const type = typeOfVariable(unit.machine, variable);
      return runs.construct(
        unit,
        type,
        initializerOf(site),
        { span: site.declaration, scope: site.scope },
        when,
        variable.role !== 'local',
      );
    };
    const key = `initial ${unit.path} ${site.declarator.start} ${variable.scope.qualify('')}`;
    const linked = mayBeHelped ? known(() => this.once(key, link)) : undefined;
    if (linked) return linked;
    if (object instanceof Unknown) throw object;
    return { memory: object.store.memory!, assumes: [...assumes] };
  }

  /** @param when The code that makes the object; undefined if that may happen at any time. */
  construct(
    unit: Unit,
    type: Type,
    initializer: Expression | undefined,
    code: { span: Span; scope: Scope },
    when?: Stretch,
    isStatic = false,
  ): Known {
    const { machine } = unit;
    const memory = new Memory(sizeOf(type));
    const form = isStatic ? 'zero' : 'default';
    const lower = (): void =>
      initializeObject(machine, objectOver(memory, type, '', machine.now), initializer, code.scope, { form });
    return { memory, assumes: this.run(unit, code, when, lower).assumes };
  }

  private once<T>(key: string, work: (runs: Runs) => T): T {
    if (this.waiting.includes(key) || this.waiting.length > LONGEST_CHAIN) throw IN_A_CIRCLE;
    return this.program.remembered(key, () => work(new Runs(this.program, [...this.waiting, key])));
  }

  private run(
    unit: Unit,
    code: { span: Span; scope: Scope },
    when: Stretch | undefined,
    lower: () => void,
    earlier?: Ending,
  ): Ending {
    const after = new Map<string, Stretch>();
    const view = new View(this.program, `${this.waiting.length} ${Boolean(earlier)}`, (defined, key) => {
      const memory = earlier?.globals?.memoryOf(key);
      return memory ? { memory, assumes: [] } : this.startOf(defined, when, after);
    });
    const { globals, assumes, steps } = unit.machine.inProgram(view, lower);
    const elsewhere = [...view.linked].flatMap(({ unit: other, site }) =>
      guessesBehindCode(other, { span: site.declaration, scope: site.scope }),
    );
    return {
      globals,
      steps,
      after: [...after.values()],
      assumes: [...new Set([...assumes, ...guessesBehindCode(unit, code), ...elsewhere])],
    };
  }

  /** @param after Receives the set-up code that the answer rests on. */
  private startOf(defined: Declared, when: Stretch | undefined, after: Map<string, Stretch>): Start {
    const { program } = this;
    const { unit, variable } = defined;
    const type = typeOfVariable(unit.machine, variable);
    const writers = writersOf(program, defined);
    const isEarly = (writer: Mention, excused: readonly Stretch[] = []): boolean =>
      when ? mayRunBefore(program, writer, when, excused) : runsOutside(program, writer, excused);
    const lost = (why: string): Start => ({ memory: unknownBytes(sizeOf(type), new Unknown(why, 'runtime')), assumes: [] });
    const setBy = (writer: Mention): string =>
      `It depends on ${quoted(variable.name)}, which ${quoted(ownerOf(writer).name)} changes.`;

    const interrupter = innermost(type).isVolatile && writers.find((writer) => !when || runsOutside(program, writer, [when]));
    if (interrupter) throw new Unknown(setBy(interrupter), 'runtime');
    if (innermost(type).isVolatile && writers.length === 0) throw new Unknown(`${quoted(variable.name)} is volatile.`, 'runtime');
    const isUnordered = when && sourceOf(when.owner.unit) !== sourceOf(unit) && initialStateOf(unit.machine, variable).isRuntime;
    if (isUnordered && runsBeforeMain(routeTo(program, when.owner)?.top ?? when.owner)) {
      return lost(`${quoted(variable.name)} is computed before \`main\` in another file, which may come earlier or later.`);
    }
    const early = writers.filter((writer) => isEarly(writer));
    if (early.length === 0) return this.initialOf(defined);

    const isOursToFill = when && writers.some((writer) => isWithin(writer, when));
    const isState = ownersOf(early).length > MOST_EARLY_WRITERS;
    const filling =
      isOursToFill || isState ? undefined : known(() => fillingOf(this, defined, early, this.searchBefore(when, defined)));
    if (!filling) return lost(setBy(early[0]));
    const stretches = [...filling.after, filling.stretch];
    const other = early.find((writer) => isEarly(writer, stretches));
    if (other) return lost(setBy(other));
    // Set-up code that has run before leaves the same as when it runs now.
    if (when && isPartOf(program, filling.mentions[0], when)) return this.initialOf(defined);
    for (const stretch of stretches) after.set(stretch.owner.id, after.get(stretch.owner.id) ?? stretch);
    return filling;
  }

  /** Set-up code can be taken to have run first if the program sees to that, or if it makes a table. */
  private searchBefore(when: Stretch | undefined, defined: Declared): Search {
    const { program } = this;
    const type = typeOfVariable(defined.unit.machine, defined.variable);
    const includesOurs = (stretch: Stretch): boolean =>
      when !== undefined && isPartOf(program, { ...when.owner, token: when.end - 1 }, stretch);
    const isSeenTo = (stretch: Stretch, [first]: readonly Mention[]): boolean =>
      when !== undefined && (isPartOf(program, first, when) || isSurelyReached(program, stretch.owner, when.owner));
    const makesTable = ({ stretch, memory }: Filling): boolean => {
      const stride = type.kind === 'array' ? sizeOf(innermost(type)) : 1;
      const hadValues = initializerOf(definitionOf(defined.variable)) !== undefined;
      const given = { isSure: false, hasOtherWriters: false, takesInput: takesInput(stretch.owner), hadValues };
      return isTable(tally(this.initialOf(defined).memory, memory, stride), given);
    };
    return {
      mayServe: (stretch, mentions) => !includesOurs(stretch) && (!isScalar(type) || isSeenTo(stretch, mentions)),
      isWanted: (filling) => {
        const isLeftToCaller = takesInput(filling.stretch.owner) && filling.memory.reasons().length > 0;
        return !isLeftToCaller && (isSeenTo(filling.stretch, filling.mentions) || makesTable(filling));
      },
    };
  }
}

/** Whether a stretch can lead to a mention. */
function isPartOf(program: Program, start: Mention, stretch: Stretch): boolean {
  return isReachedFrom(
    program,
    start,
    (mention) => isWithin(mention, stretch) || undefined,
    () => false,
  );
}
