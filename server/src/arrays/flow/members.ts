// Following the bytes of a whole struct, for the sake of an array in it.
import { objectOver } from '../../evaluate/value';
import { initialStateOf, typeOfVariable } from '../../evaluate/variables';
import type { Span } from '../../preprocess/tokenStream';
import { contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { findField } from '../../types/members';
import { isAggregate } from '../../types/traits';
import { innermost, sizeOf, type Type } from '../../types/type';
import { attempt, known, Unknown } from '../../types/unknown';
import type { Visit } from '../outline';
import type { Unit } from '../unit';
import { fillOfStatement, Follower, NOT_FOLLOWED, unknownMemory, type Change } from './follow';
import { runWith } from './run';

export class StructFollower extends Follower {
  private readonly type: Type;
  private readonly writes: { statement: Span; field?: Span }[] = [];
  /** The bytes that were not followed for a while. */
  private readonly lost: Span[] = [];

  /** Throws Unknown. */
  constructor(unit: Unit, variable: Variable, body: Visit) {
    const { declarator } = variable.sites[0];
    super(unit, { variable, token: declarator.name!.last.token }, body);
    this.type = typeOfVariable(unit.machine, variable);
  }

  protected override begin({ statement }: Visit): void {
    const { unit, variable } = this;
    const { object } = initialStateOf(unit.machine, variable);
    const { declarator } = variable.sites[0];
    const memory = object instanceof Unknown || this.isReference ? undefined : object.store.memory;
    this.memory = memory?.slice(0, memory.size);
    // It may point into itself, and a constructor that could not be run may have given its address away.
    this.isShared ||= !memory || (memory.reasons().length > 0 && this.hasConstructor());
    this.memory?.mapAddresses((address) => {
      this.isShared ||= !address.store.isString && (address.store.variable ?? variable) === variable;
      return address;
    });
    this.isShared ||= this.changes.some((use) => use.access === 'escape' && contains(statement, use.token));
    this.skip({ start: declarator.initializer?.end ?? declarator.end, end: statement.end });
  }

  protected override run(visit: Visit): boolean {
    const isFill = fillOfStatement(this.unit, visit) && this.changes.some((use) => contains(visit.statement, use.token));
    if (this.isReference || !(isFill || this.onlyWrites(visit))) return false;
    const memory = this.memory?.slice(0, this.memory.size) ?? unknownMemory(sizeOf(this.type));
    const object = objectOver(memory, this.type, this.variable.name);
    if (attempt(() => runWith(this.unit, this.variable, object, visit)) instanceof Unknown) return false;
    const isOurs = (use: Change): boolean => contains(visit.statement, use.token);
    this.writes.push(...this.changes.filter(isOurs).map((use) => ({ statement: visit.statement, field: this.fieldOf(use) })));
    if (!this.memory) this.lost.push({ start: 0, end: memory.size });
    this.memory = memory;
    return true;
  }

  /** A write to one field leaves the others known. */
  protected override forget(changes: readonly Change[]): void {
    for (const use of changes) {
      const field = use.access === 'escape' ? undefined : this.fieldOf(use);
      if (!field) return void (this.memory = undefined);
      this.memory?.markUnknown(field.start, field.end - field.start, NOT_FOLLOWED);
      this.lost.push(field);
    }
  }

  /** The last statement that was run and may have written to some bytes. */
  lastWriteTo(offset: number): Span | undefined {
    return this.writes.findLast(({ field }) => !field || contains(field, offset))?.statement;
  }

  hasLost(offset: number): boolean {
    return this.lost.some((bytes) => contains(bytes, offset));
  }

  private hasConstructor(): boolean {
    return this.unit.tokens.isCpp && known(() => isAggregate(innermost(this.type))) !== true;
  }

  /** The bytes of the field that a use goes on to name. */
  private fieldOf({ path }: Change): Span | undefined {
    const member = path.at(-2);
    if (member?.kind !== 'member' || this.type.kind !== 'record' || this.type.definition.keyword === 'union') return undefined;
    const { definition } = this.type;
    return known(() => {
      const field = findField(definition, member.name.last.text);
      return field && !field.bitField ? { start: field.offset, end: field.offset + sizeOf(field.type) } : undefined;
    });
  }
}
