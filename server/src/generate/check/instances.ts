// In a template, the values must suit every instance that the file names.
import { instancesOf } from '../../arrays/instances';
import { Refusal } from '../../base/refusal';
import { sampleIndices } from '../../sequences/shape';
import { asListItem } from '../element';
import { requestFor, type Request } from '../request';
import { orRefusal, refuse, type Style } from '../style';
import { isDependent } from './term';

const TEXTS_CHECKED = 64;

export function requireSuitsInstances(request: Request, style: Style): void {
  const { unit, array, spec, options } = request;
  for (const instance of options.replacing ? [] : instancesOf(unit, array)) {
    const refusal = orRefusal(() => {
      const own = requestFor(unit, instance, spec, options);
      if (!isDependent(array.element)) return;
      style.plan(own);
      // The template's code has none of the casts and braces that this element would get.
      const texts = textsOf(request, style);
      const slot = { type: instance.element, isInBraces: style.family === 'literal' || texts.length > 1 };
      for (const text of texts) own.checker.requireAsItIs(text, slot);
    });
    if (refusal instanceof Refusal) refuse(`For \`${instance.qualifiedName}\`: ${refusal.message}`);
  }
}

/** Code that computes a number converts it as an assignment does, which any `1` shows. */
function textsOf(request: Request, { family }: Style): readonly string[] {
  const { items, count = 0, isConcrete, literalAt } = request.sequence;
  const listed =
    family === 'literal' && isConcrete ? sampleIndices(count, TEXTS_CHECKED).map((index) => literalAt(index)) : ['1'];
  return (items ?? listed).map(asListItem(request));
}
