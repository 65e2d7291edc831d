import { CURSOR } from '../../scripts/conversionsManual.mjs';
import { applyEdits } from '../../server/src/base/text';
import { conversionsAt } from '../../server/src/generate/conversions';
import { openUnit } from '../support/unit';

export function open(source, { standard = 'gnu17', file, flags = [], files } = {}) {
  return openUnit(source, { name: file ?? (standard.includes('++') ? 'a.cpp' : 'a.c'), flags: [`-std=${standard}`, ...flags], files });
}

function offersAt(marked, settings = {}) {
  return conversionsAt(open(marked.replace(CURSOR, ''), settings), marked.indexOf(CURSOR), settings.options);
}

export function titlesAt(marked, settings) {
  return offersAt(marked, settings).map(({ title }) => title);
}

/** The text after the conversion whose title holds some words. */
export function converted(marked, words, settings) {
  const offers = offersAt(marked, settings);
  const offer = offers.find(({ title }) => title.includes(words));
  if (!offer) throw new Error(`No "${words}" among: ${offers.map(({ title }) => title).join('; ')}`);
  return applyEdits(marked.replace(CURSOR, ''), offer.edits());
}
