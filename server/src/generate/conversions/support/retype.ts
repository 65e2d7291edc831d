// Giving an array a type from the C++ library.
import type { Visit } from '../../../arrays/outline';
import { hasWord } from '../../../types/entities';
import { isAggregate } from '../../../types/traits';
import { known } from '../../../types/unknown';
import { partsOf } from '../../declare/parts';
import type { Draft } from '../../draft';
import { statementStart } from '../../place/ranges';
import { classifiedUses, type ClassifiedUse } from '../../place/uses';
import { refuse, requireCpp, requireCppLibrary } from '../../style';
import type { Table } from './table';

export interface Retyping {
  /** Every use there is. */
  readonly uses: readonly ClassifiedUse[];
  /** Replaces all that stands before the initializer. `bounds` follow the name. */
  write(draft: Draft, type: string, bounds?: string): void;
}

/** Refuses unless every use is in sight. `header` is also the name of the class template. */
export function retyping({ unit, array, place, request }: Table, header: string, since: number): Retyping {
  const { stream, machine, outline } = unit;
  const { site, name, variable } = array;
  const { declaration, declarator } = site;
  const cannot = (why: string): never => refuse(`\`${name}\` cannot have another type: ${why}.`);
  requireCpp(request, since, `std::${header}`);
  requireCppLibrary(request, `std::${header}`);
  if (array.sites.length > 1 || declaration.declarators.length > 1 || place.lacksDefinition) {
    cannot('it is not declared once and alone');
  }
  if (array.element.isVolatile || place.isInSection || /\b__(device|shared|constant|global)__\b/.test(unit.text)) {
    cannot('it is not in plain memory');
  }
  if (!array.count && array.dimensions.some(({ lacks }) => lacks !== 'dependent')) cannot('its length is no constant');
  if (hasCLinkage(place.visit)) cannot('C code may use it');
  const owner = variable.role === 'field' ? variable.scope.record : undefined;
  if (owner && known(() => isAggregate(owner.type)) !== false) cannot('its struct is plain data');
  const isNameTaken =
    stream.isEverMacro(header) || (/\busing\s+namespace\s+std\b/.test(unit.text) && machine.global.own(header).length > 0);
  if (isNameTaken) cannot(`the name \`${header}\` is taken`);

  const { all: uses, unseen } = classifiedUses(unit, array);
  if (unseen) cannot(unseen);
  const isOperand = ({ token }: ClassifiedUse): boolean =>
    /^(name|member)$/.test(outline.expressionsAt(token)?.path.at(-1)?.kind ?? '');
  if (!uses.every(isOperand)) cannot('it is named outside an expression');
  const { heads, specifiers, suffix } = partsOf(unit, site);
  const qualifier = array.isConst && !place.has('constexpr') ? 'const ' : '';
  const start = statementStart(unit, declaration);
  const following = stream.siteOf(declarator.initializer?.start ?? declarator.end).start;
  const end = start + unit.text.slice(start, following).trimEnd().length;
  return {
    uses,
    write(draft, type, bounds = '') {
      draft.include(header);
      draft.replace({ start, end }, `${heads}${specifiers}${qualifier}${type} ${name}${bounds}${suffix}`, declaration);
    },
  };
}

export function hasCLinkage(visit: Visit | undefined): boolean {
  return visit !== undefined && !visit.function && (visit.statement.kind === 'linkage' || hasCLinkage(visit.parent));
}

/** Whether a use stands in a function that may have to run at compile time. */
export function isInConstexpr({ visit }: ClassifiedUse): boolean {
  for (let outer: Visit | undefined = visit; outer; outer = outer.parent) {
    const { statement } = outer;
    if (statement.kind === 'simple' && ['constexpr', 'consteval'].some((word) => hasWord({ declaration: statement }, word))) {
      return true;
    }
  }
  return false;
}
