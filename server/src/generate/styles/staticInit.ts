// Style: static-init
//
// A static holder whose constructor fills the table before `main` (C++98). The array's name becomes a reference into
// it, so in a class template naming the array is enough to instantiate the holder. An array that other files can link
// to, or whose declared type is used, stays as it is, and an object beside it fills it.
//
// Example: --name array --values 1..length -- -std=c++98
// ```cpp
// template <int length>
// class C {
//     static int array[length];
// };
// ```
// ->
// ```cpp
// template <int length>
// class C {
//     struct array_table {
//         int values[length];
//         array_table() {
//             for (int i = 0; i < length; ++i)
//                 values[i] = i + 1;
//         }
//     };
//
//     static array_table array_storage;
//     static int (&array)[length];
// };
//
// template <int length>
// typename C<length>::array_table C<length>::array_storage;
//
// template <int length>
// int (&C<length>::array)[length] = array_storage.values;
// ```
import { arrayAt } from '../../arrays/uses';
import { Refusal } from '../../base/refusal';
import { declaredType } from '../declare/initializer';
import { redeclaration } from '../declare/redeclare';
import type { Draft } from '../draft';
import type { Formula } from '../element';
import { referenceTo, requireReferable } from '../factory/carrier';
import { runTimeFormula, structWithConstructor } from '../factory/filler';
import { isUsedBeside } from '../fill/afterDeclaration';
import { fillLoop } from '../fill/loops';
import { dropInitializer } from '../fill/target';
import { accessAt } from '../place/classes';
import { freeNames } from '../place/names';
import { declare, renameParameters } from '../place/spelling';
import { classifiedUses } from '../place/uses';
import type { Request } from '../request';
import { orRefusal, refuse, requireCpp, type Style } from '../style';
import { lines } from '../text/layout';
import { titleOf } from '../wording';

type Writer = (draft: Draft) => void;

const BEFORE_MAIN = 'Run time, before main; in RAM; other static initializers may run first';

export const staticInit: Style = {
  name: 'static-init',
  family: 'factory',
  plan(request) {
    const { unit, array, place } = request;
    requireCpp(request, 1998, 'A static holder');
    const formula = runTimeFormula(request);
    const holder = orRefusal(() => inHolder(request, formula));
    const hasHolder = !(holder instanceof Refusal);
    const filler = isTemplateMember(request) ? byMemberFiller : byFiller;
    const write = hasHolder ? holder : filler(request, formula, holder);
    const isLocal = place.role === 'static-local';
    return {
      title: titleOf(request, `${isLocal ? '' : 'before main, '}using a static ${hasHolder ? 'holder' : 'object'}`),
      cost: isLocal ? 'Run time, once; in RAM' : BEFORE_MAIN,
      form: hasHolder ? 'reference' : undefined,
      rewordsWarning: array.isConst && place.role !== 'static-member' && classifiedUses(unit, array).all.length === 0,
      write(draft) {
        draft.include(...formula.includes);
        write(draft);
      },
    };
  },
};

/** Also in an instance of the template. */
function isTemplateMember({ unit, array, place }: Request): boolean {
  return place.role === 'static-member' && (arrayAt(unit, array.token) ?? array).isInTemplate;
}

function inHolder(request: Request, formula: Formula): Writer {
  const { array, place } = request;
  if (request.options.form === 'unchanged') refuse(`\`${array.name}\` would become a reference.`);
  requireReferable(request);
  if (array.element.isVolatile) refuse(`The elements of \`${array.name}\` are volatile.`);
  if (place.holdsOwnClass) {
    refuse(`The elements of \`${array.name}\` are of its own class, which a holder inside it cannot hold.`);
  }
  const redeclare = redeclaration(request);
  return (draft) => {
    const [name, member] = [place.names.unique(`${array.name}_table`), place.names.local('values')];
    const { type, dimensions } = declaredType(request);
    const field = declare(type, member + dimensions);
    const holder = `${structWithConstructor(draft, name, fillLoop(request, member, formula), `${field};`)};`;
    const definition = place.role === 'global' && !place.has('inline') ? inOwnFile(holder) : holder;
    redeclare(draft, referenceTo(request, { type: name, member: `.${member}` }), { name, definition });
  };
}

function byFiller(request: Request, formula: Formula, whyNoHolder: Refusal): Writer {
  const { unit, array, place } = request;
  const { record } = place;
  const isPublic = record && accessAt(record, array.sites[0].declarator.start) === 'public';
  const code = lines(...formula.limits, ...formula.statements, formula.expression);
  const isInSight = freeNames(code).every(({ text }) => place.names.entity(text) === place.outerNames.entity(text));
  const isReachable = !record || (isPublic && !place.lacksDefinition);
  if (
    array.isConst ||
    !isInSight ||
    request.checker.partThatIs('private') ||
    !isReachable ||
    isUsedBeside(request, array.site.declaration)
  ) {
    throw whyNoHolder;
  }
  return (draft) => {
    const subject = unit.tokens.source(array.site.declarator.name ?? array.site.declarator);
    const filler = structWithConstructor(draft, place.names.unique(`${array.name}_filler`), fillLoop(request, subject, formula));
    const declaration = `${filler} ${place.names.unique(`fill_${array.name}`)};`;
    dropInitializer(draft, request);
    draft.insertAfter(
      array.site.declaration,
      `\n${place.role === 'static-local' ? `static ${declaration}` : inOwnFile(declaration)}`,
    );
  };
}

/** In a class template the object is a member, so that each instance has one. */
function byMemberFiller(request: Request, formula: Formula, whyNoHolder: Refusal): Writer {
  const { unit, array, place } = request;
  const [inside] = array.sites;
  const { all, isRedeclared } = classifiedUses(unit, array);
  // The members of templates are initialized in no fixed order with other variables.
  const isReadAtStartUp = all.some(({ visit, kind }) => !visit.function && (kind === 'element' || kind === 'pointer'));
  if (array.isConst || array.element.isVolatile || isRedeclared || isReadAtStartUp || place.holdsOwnClass) throw whyNoHolder;
  const redeclare = redeclaration(request);
  return (draft) => {
    const [name, object, user, use] = ['@_filler', 'fill_@', '@_needs', '@_is_filled'].map((pattern) =>
      place.names.unique(pattern.replace('@', () => array.name)),
    );
    const { type, dimensions } = declaredType(request);
    const loop = fillLoop(request, array.name, formula);
    const definition = `${structWithConstructor(draft, name, loop)};`;
    draft.fillStatement = renameParameters(loop, array.site, inside);
    const variables = [
      { name: array.name, type, shape: (declared: string) => declared + dimensions },
      { name: object, type: name },
    ];
    redeclare(draft, variables, { name, definition });
    draft.insertAfter(
      inside.declaration,
      lines(
        `// A template defines ${object} only if something names it.`,
        `template <${name} &> struct ${user};`,
        `typedef ${user}<${object}> ${use};`,
      ),
    );
  };
}

/** The linker would merge the constructor with that of any struct of the same name in another file. */
function inOwnFile(declaration: string): string {
  return `namespace {\n${declaration}\n}`;
}
