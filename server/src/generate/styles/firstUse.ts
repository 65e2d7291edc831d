// Style: first-use
//
// An accessor that fills a function-local static on its first call, in C too. Every use of the array becomes a call,
// so it is offered only where all of them can be rewritten.
//
// Example: --name squares --values 'i * i' -- -std=c99
// ```c
// static int squares[100];
//
// int square(int n) { return squares[n]; }
// ```
// ->
// ```c
// static int *get_squares(void) {
//     static int squares[100];
//     static int squares_is_filled;
//     if (!squares_is_filled) {
//         for (int i = 0; i < 100; i++)
//             squares[i] = i * i;
//         squares_is_filled = 1;
//     }
//     return squares;
// }
//
// int square(int n) { return get_squares()[n]; }
// ```
import type { TextRange } from '../../base/text';
import { declaredType, setRecipe } from '../declare/initializer';
import { requireNoOtherDefinition } from '../declare/outOfClass';
import { partsOf, replaceDeclarator } from '../declare/parts';
import type { Draft } from '../draft';
import type { Formula } from '../element';
import { runTimeFormula } from '../factory/filler';
import { fillLoop } from '../fill/loops';
import { fillTarget, once } from '../fill/target';
import { editableRange } from '../place/ranges';
import { constOf, declare, renameParameters } from '../place/spelling';
import { classifiedUses, type ClassifiedUse } from '../place/uses';
import type { Request } from '../request';
import { refuse, type Style } from '../style';
import { lines } from '../text/layout';
import { titleOf } from '../wording';

const COST = 'Run time, on the first use, and not safe between threads; in RAM';

export const firstUse: Style = {
  name: 'first-use',
  family: 'factory',
  plan(request) {
    const { unit, array, place } = request;
    const formula = runTimeFormula(request);
    const { all, unseen } = classifiedUses(unit, array);
    const write = place.role === 'static-local' ? inPlace(request, formula) : behindAccessor(request, formula, all, unseen);
    return {
      title: titleOf(request, 'on first use'),
      cost: COST,
      form: place.role === 'static-local' ? undefined : 'accessor',
      rewordsWarning: all.length === 0 && place.role !== 'static-member',
      write(draft) {
        draft.include(...formula.includes);
        write(draft);
      },
    };
  },
};

/** A static local is in such a function already. */
function inPlace(request: Request, formula: Formula): (draft: Draft) => void {
  const { subject, write } = fillTarget(request);
  return (draft) => write(draft, fillLoop(request, subject, formula));
}

function behindAccessor(
  request: Request,
  formula: Formula,
  uses: readonly ClassifiedUse[],
  unseen: string | undefined,
): (draft: Draft) => void {
  const { unit, array, place } = request;
  const [first, ...others] = array.sites;
  const why = unseen ?? (place.isLinkable ? 'it is not static, so other files may use it' : undefined);
  if (why) refuse(`Not every use of \`${array.name}\` can be rewritten: ${why}.`);
  if (array.element.isVolatile) refuse(`The elements of \`${array.name}\` are volatile.`);
  if (place.lacksDefinition) requireNoOtherDefinition(request);
  if (others.some(({ declaration }) => declaration.declarators.length > 1) || (others.length > 0 && !place.record)) {
    refuse(`\`${array.name}\` is declared more than once.`);
  }
  // A macro's argument may be used more than once.
  const ranges = new Map(uses.map((use) => rewritableName(request, use)).map((range) => [range.start, range]));
  const { specifiers, hiddenWords, suffix } = partsOf(unit, first);
  const storage = specifiers.replace(/\b(static|inline) /g, '') + (hiddenWords?.includes('static') ? '' : 'static ');
  const definitions = others.map(({ declaration }) => editableRange(unit, declaration, `The definition of \`${array.name}\``));
  return (draft) => {
    const name = place.names.unique(`get_${array.name}`);
    const { type, dimensions } = declaredType(request);
    const { head, result, call } = accessorFor(request, name, uses);
    const loop = fillLoop(request, array.name, formula);
    draft.fillStatement = renameParameters(loop, array.site, first);
    const table = `${storage}${declare(type, array.name + dimensions)}${suffix};`;
    const body = lines(table, once(request, loop), `return ${result};`);
    const accessor = draft.layout.functionDefinition(`static ${head}`, body);
    setRecipe(draft, array.site, undefined);
    replaceDeclarator(draft, first, renameParameters(accessor, array.site, first), true);
    for (const range of definitions) draft.remove(range);
    for (const range of ranges.values()) draft.overwrite(range, call);
  };
}

/** C++ returns a reference. C returns a pointer: to the first element, or to the whole array where that is measured. */
function accessorFor(
  request: Request,
  name: string,
  uses: readonly ClassifiedUse[],
): { head: string; result: string; call: string } {
  const { unit, array } = request;
  const { type, dimensions: shape } = declaredType(request);
  const qualified = array.isConst ? constOf(type) : type;
  if (unit.tokens.isCpp) {
    return { head: declare(qualified, shape ? `(&${name}())${shape}` : `&${name}()`), result: array.name, call: `${name}()` };
  }
  if (array.dimensions.length === 1 && uses.every(({ kind }) => kind === 'element' || kind === 'pointer')) {
    return { head: declare(qualified, `*${name}(void)`), result: array.name, call: `${name}()` };
  }
  const cast = array.isConst ? `(${declare(qualified, `(*)${shape}`)})` : '';
  return { head: declare(qualified, `(*${name}(void))${shape}`), result: `${cast}&${array.name}`, call: `(*${name}())` };
}

/** A call is no constant expression, so it can stand only in a statement that runs. */
function rewritableName({ unit, array, dialect }: Request, { token, visit, kind, path }: ClassifiedUse): TextRange {
  const { statement } = visit;
  const words = statement.kind === 'simple' ? statement.specifiers.words : [];
  const isStatic = !visit.function || words.includes('static') || words.includes('constexpr');
  const isInConstexpr = visit.function?.declaration.specifiers.words.some((word) => word === 'constexpr' || word === 'consteval');
  const isInOldList = dialect.year < 1998 && path.some((each) => each.kind === 'list');
  const needsConstant = (isStatic || isInConstexpr || isInOldList) && kind !== 'whole';
  const where = unit.stream.writtenAt(token);
  if (needsConstant || kind === 'type') refuse(`\`${array.name}\` is used where a call cannot stand.`);
  return where ?? refuse(`A macro uses \`${array.name}\`, and would have to change.`);
}
