// Loops that assign to every element.
import { FILLED_ARRAY } from '../../sequences/sequence';
import { formulaOf, isBraced, isCopyable, withType, type Formula } from '../element';
import { constOf, declare, elementSpelling, subscripts, withoutKeyword } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse } from '../style';
import { braced, indented, lines } from '../text/layout';

type Computation = Pick<Formula, 'statements' | 'expression'>;

/** One statement. `subject` must be fit to take a subscript. */
export function fillLoop(request: Request, subject: string, formula: Formula = formulaOf(request)): string {
  const { statements, expression } = assignable(request, formula);
  const body = lines(...statements, `${subject}${subscripts(formula.indices)} = ${expression};`).replaceAll(
    FILLED_ARRAY,
    () => subject,
  );
  return nested(request, formula, formula.indices.length, body, statements.length > 0);
}

/** Runs a body for each index of the first `depth` dimensions. */
export function nested(
  { dialect }: Request,
  { indices, indexType, limits }: Formula,
  depth: number,
  body: string,
  isBlock = false,
): string {
  const declaresFirst = dialect.language === 'c' && dialect.year < 1999;
  const counters = indices.slice(0, depth);
  const loops = counters.reduceRight((inner, index, level) => {
    const step = dialect.language === 'c' ? `${index}++` : `++${index}`;
    const head = `for (${declaresFirst ? '' : `${indexType} `}${index} = 0; ${index} < ${limits[level]}; ${step})`;
    return isBlock ? `${head} ${braced(inner)}` : `${head}\n${indented(inner)}`;
  }, body);
  if (depth === 0) return isBlock ? braced(body) : body;
  return declaresFirst ? braced(lines(`${indexType} ${counters.join(', ')};`, loops)) : loops;
}

/** A braced list initializes, but it is an expression only with its type before it, and before C99 and C++11 not at all. */
export function assignable(request: Request, { statements, expression }: Computation): Computation {
  if (!isBraced(request, expression)) return { statements, expression };
  const { unit, array, dialect, place } = request;
  if (!isCopyable(array.element)) refuse(`The elements of \`${array.name}\` cannot be assigned from a braced list.`);
  const type = elementSpelling(unit, array);
  if (isCppSince(request, 2011)) return { statements, expression: withType(withoutKeyword(type), expression) };
  if (dialect.language === 'c' && dialect.year >= 1999) return { statements, expression: `(${type})${expression}` };
  const value = place.names.local('value');
  return { statements: [...statements, `${declare(constOf(type), value)} = ${expression};`], expression: value };
}
