// Literals with a suffix that an `operator""` defines: `"text"sv`, `4_kib`, `250ms`.
import type { Expression } from '../../syntax/tree';
import type { TemplateArgument } from '../../types/entities';
import type { Scope } from '../../types/scope';
import { lengthOf, type ArrayType } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { parameterList } from '../calls/candidates';
import { invoke } from '../calls/invoke';
import type { Machine } from '../machine';
import { readCharacter, readNumber } from '../numbers/literals';
import { functionsAmong } from '../calls/overloadedOperators';
import { chooseOverload } from '../calls/overloads';
import { stringObject } from './strings';
import { integer, type Value } from '../value';

const NUMBER_SUFFIX = /_\w*$|(?:[num]?s|min|h)$/;
const QUOTED_SUFFIX = /(?<=["'])\w+$/;

/** Undefined for a literal without such a suffix. Throws Unknown. */
export function callLiteralOperator(machine: Machine, literal: Expression, scope: Scope): Value | undefined {
  if (!machine.tokens.isCpp) return undefined;
  const text = machine.tokens.text(literal.end - 1);
  const suffix = (literal.kind === 'number' ? NUMBER_SUFFIX : QUOTED_SUFFIX).exec(text)?.[0];
  if (!suffix) return undefined;

  const bare = text.slice(0, -suffix.length);
  const all = functionsAmong(scope.find(`operator""${suffix}`, literal.start));
  const items = cookedArguments(machine, literal, bare);
  // A number is never converted to suit an operator; it falls to the one that takes its digits as template arguments.
  const cooked = chooseOverload(machine, { overloads: all }, items);
  const isExact = literal.kind !== 'number' || cooked?.parameters[0].type.kind === items[0].type.kind;
  if (cooked && isExact) return invoke(machine, cooked, items);
  const templateArguments = [...bare].map((digit): TemplateArgument => integer(machine.types.char, BigInt(digit.charCodeAt(0))));
  const overloads = all.filter(({ site }) => literal.kind === 'number' && parameterList(site).parameters.length === 0);
  const raw = chooseOverload(machine, { overloads, templateArguments }, []);
  if (!raw) throw new Unknown(`The literal ${quoted(text)} is not understood.`);
  return invoke(machine, raw, []);
}

function cookedArguments(machine: Machine, literal: Expression, bare: string): Value[] {
  if (literal.kind === 'character') return [readCharacter(machine, literal.start, bare)];
  if (literal.kind === 'number') return [readNumber(machine, bare + (/\.|^[\d']+e|p/i.test(bare) ? 'L' : 'ULL'))];
  const object = stringObject(machine, literal);
  return [object, integer(machine.types.size, BigInt(lengthOf(object.type as ArrayType) - 1))];
}
