// Style: static-init
//
// A static holder whose constructor fills the table before `main` (C++98). The array's name becomes a reference into
// it, so in a class template naming the array is enough to instantiate the holder. An array that other files can link
// to stays as it is, and an object beside it fills it.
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
import { declare } from '../place/spelling';
import { classifiedUses } from '../place/uses';
import type { Request } from '../request';
import { orRefusal, refuse, requireCpp, type Style } from '../style';
import { lines } from '../text/layout';
import { titleOf } from '../wording';

type Writer = (draft: Draft) => void;

const BEFORE_MAIN = 'Run time, before main; in RAM; static initializers in other files may run first';

export const staticInit: Style = {
  name: 'static-init',
  family: 'factory',
  plan(request) {
    const { unit, array, place } = request;
    requireCpp(request, 1998, 'A static holder');
    const formula = runTimeFormula(request);
    const holder = orRefusal(() => inHolder(request, formula));
    const write = holder instanceof Refusal ? byFiller(request, formula, holder) : holder;
    return {
      title: titleOf(request, 'using a static holder'),
      cost: place.role === 'static-local' ? 'Run time, once; in RAM' : BEFORE_MAIN,
      rewordsWarning: array.isConst && place.role !== 'static-member' && classifiedUses(unit, array).all.length === 0,
      write(draft) {
        draft.include(...formula.includes);
        write(draft);
      },
    };
  },
};

function inHolder(request: Request, formula: Formula): Writer {
  const { array, place } = request;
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
  const isReachable = !record || (isPublic && !array.isInTemplate && !place.lacksDefinition);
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

/** The linker would merge the constructor with that of any struct of the same name in another file. */
function inOwnFile(declaration: string): string {
  return `namespace {\n${declaration}\n}`;
}
