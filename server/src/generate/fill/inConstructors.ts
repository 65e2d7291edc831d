// A member is filled at the start of each constructor that makes an object from nothing.
import type { Span } from '../../preprocess/tokenStream';
import { signatureOf } from '../../syntax/declarators';
import { constructorsOf, definedOutside, type MemberFunction } from '../place/classes';
import { mentions } from '../place/names';
import { editableRange } from '../place/ranges';
import type { Request } from '../request';
import { refuse } from '../style';
import type { Placement } from './target';

export function inConstructors({ unit, array, spec, place: { record } }: Request): Placement {
  const className = record?.name?.last.text ?? '';
  const parametersOf = ({ declarator }: MemberFunction): string[] =>
    signatureOf(declarator)?.list.parsed.parameters.map((each) => unit.tokens.spelled(each)) ?? [];
  const makesAnew = (each: MemberFunction): boolean => {
    const [first, second] = parametersOf(each);
    const copies = first !== undefined && second === undefined && first.includes('&') && mentions(first, className);
    return each.declarator.name?.last.text === className && each.declarator.definedAs !== 'delete' && !copies;
  };
  const declared = record ? constructorsOf(record).filter(makesAnew) : [];
  if (!record || declared.length === 0) refuse(`\`${array.name}\` is a member, and there is no constructor to fill it in.`);
  const defined = [...declared, ...definedOutside(unit, record).filter(makesAnew)].filter(({ declarator }) => declarator.body);
  if (defined.length < declared.length) {
    refuse(`Not every constructor that would have to fill \`${array.name}\` has its body in this file.`);
  }
  if (array.storage === 'heap' && defined.length > 1) refuse(`Each constructor may give \`${array.name}\` another length.`);

  const heads = defined.flatMap(({ declaration, declarator: { body } }): Span[] => {
    if (!body || body.memberInitializers.some(({ name }) => name.last.text === className)) return [];
    editableRange(unit, { start: body.block.start, end: body.block.start + 1 }, 'A constructor');
    return [{ start: declaration.start, end: body.block.start + 1 }];
  });
  const parameters = defined
    .flatMap(({ declarator }) => signatureOf(declarator)?.list.parsed.parameters ?? [])
    .flatMap(({ declarator: { name } }) => name?.last.text ?? []);
  // The length of a block on the heap may well be a parameter, and in a formula these letters are not the file's names.
  const names = [
    ...(array.storage === 'heap' ? [] : array.dimensions.map(({ text }) => text)),
    spec.replace(/\b[ijkn]\b/g, ''),
  ].join(' ');
  const shadow = parameters.find((name) => mentions(names, name));
  if (shadow) refuse(`A constructor's parameter hides \`${shadow}\`, which the fill needs.`);
  const isHidden = parameters.includes(array.name);
  return {
    subject: isHidden ? `this->${array.name}` : array.name,
    cost: 'Run time, in each constructor; in RAM',
    write: (draft, code) => heads.forEach((head) => draft.insertAfter(head, code, 1)),
  };
}
