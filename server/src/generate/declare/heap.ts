// The initializers of `new T[n]`, `std::vector` and `std::valarray`.
import type { Span } from '../../preprocess/tokenStream';
import type { Draft } from '../draft';
import { editableRange } from '../place/ranges';
import type { Request } from '../request';
import { refuse } from '../style';
import { isDeduced, ownType, replaceInitializer } from './initializer';

/** `text` is in braces or parentheses. */
type ArgumentsWriter = (draft: Draft, text: string) => void;

export function argumentsWriter(request: Request): ArgumentsWriter {
  const {
    unit,
    array: { initializer, site, name, kind },
    place,
  } = request;
  if (!initializer || kind === 'malloc') {
    refuse(`\`${name}\` is allocated without an initializer. Fill it with a statement instead.`);
  }
  const whole = editableRange(unit, initializer, `The initializer of \`${name}\``);
  const replacing = (part: Span | undefined): ArgumentsWriter => {
    const range = part ? editableRange(unit, part, `The initializer of \`${name}\``) : { start: whole.end, end: whole.end };
    return (draft, text) => draft.replace(range, text, place.visit.statement);
  };
  if (initializer.kind === 'new') return replacing(initializer.initializer);
  if (initializer.kind === 'construct') return replacing(initializer.initializer);
  if (initializer.kind === 'call') return replacing({ start: initializer.callee.end, end: initializer.end });
  if (!site.declarator.initializer) return replacing(initializer);
  return (draft, text) => {
    const isList = text.startsWith('{');
    // Inside a class, parentheses after the name would declare a function.
    const isInClass = place.record !== undefined && site === request.array.sites[0];
    const needsType = isDeduced(site) || (isInClass && !isList);
    replaceInitializer(draft, site, needsType ? ` = ${ownType(request)}${text}` : isList ? ` = ${text}` : text);
  };
}
