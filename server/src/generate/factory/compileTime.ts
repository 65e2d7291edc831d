// What a compiler can work out while it compiles, with its default limits.
import { needsConstants, requireConstants, requireNoLocals } from '../check/needs';
import { isLiteralType, type Formula } from '../element';
import { fillLoop } from '../fill/loops';
import type { Request } from '../request';
import { isCppSince, refuse, requireCpp } from '../style';
import { lines } from '../text/layout';
import type { Table } from './carrier';

const GCC_LOOP_ITERATIONS = 262_144;
const CLANG_STEPS = 1_048_576;

export function requireCompileTime(request: Request, formula: Formula): void {
  const { constexprSince } = formula;
  if (!constexprSince) refuse('The formula calls a function that is not constexpr in this standard. Use the style `literal`.');
  if (!isCppSince(request, constexprSince)) {
    refuse(`The formula is a constant expression only from C++${constexprSince % 100} on.`);
  }
  // A factory for other elements runs with the program anyway.
  if (isLiteralType(request.array.element)) requireConstants(request, 'so the table cannot be made at compile time');
  else if (needsConstants(request)) refuse(`The elements of \`${request.array.name}\` cannot be made by a constexpr factory.`);
  requireNoLocals(request, 'a factory');
}

/** The library's wrappers got constexpr assignment only in C++20. */
export function requireConstexprAssignment(request: Request): void {
  const { element } = request.array;
  const isWrapper =
    element.kind === 'record' && /^(optional|pair|tuple|variant|complex)$/.test(element.definition.standardName ?? '');
  if (isWrapper) requireCpp(request, 2020, 'Assigning to these elements at compile time');
}

/** Clang counts statements: a few for each subscript of a `std::array`, and those of the formula's own loop. */
export function requireWithinLoopLimits({ sequence }: Request, { statements, indices, rounds: own, expression }: Formula): void {
  const longest = Math.max(...sequence.dimensions.map(({ length }) => length ?? 0));
  if (longest >= GCC_LOOP_ITERATIONS) {
    refuse(`g++ stops a constexpr loop at 262,144 iterations, and this one has ${longest.toLocaleString('en-US')}.`);
  }
  const rounds = own ?? (statements.some((line) => /\b(for|while)\b/.test(line)) ? 32 : 0);
  const subscripts = [...statements, expression].join('').split('[').length - 1 + indices.length;
  const steps = (sequence.count ?? 0) * (1 + 6 * subscripts + statements.length + rounds);
  if (steps > CLANG_STEPS) refuse('The table takes more steps than the 1,048,576 that clang allows a constant expression.');
}

/** The body of a function or lambda that returns the table. */
export function factoryBody(request: Request, formula: Formula, { type, member }: Omit<Table, 'definition'>): string {
  const name = request.place.names.local(member ? 'table' : 'values');
  return lines(`${type} ${name}{};`, fillLoop(request, name + member, formula), `return ${name};`);
}
