import { Refusal } from '../../base/refusal';
import { defaultTarget } from '../../targets/layouts';
import { FALLBACK_PLATFORM } from '../../targets/triples';
import { resolveSequence } from '../resolve';
import type { Element, SequenceContext } from '../sequence';
import { sampleIndices } from '../shape';
import { bitCounts, crcs } from './bitTables';
import { curves } from './curves';
import { compare, type Comparison, type Model } from './model';
import type { Numbers, Pattern } from './pattern';
import { constants, geometrics, polynomials } from './progressions';

/** Longer tables are only sampled. */
export const MOST_COMPARED = 65_536;

/** Exact models that are compared with the whole table, where several suit the sample. */
const FINALISTS = 6;

/** In order of preference. The nibble table of CRC-16/XMODEM also happens to be arithmetic. */
const FAMILIES = { integer: [constants, crcs, polynomials, geometrics, bitCounts, curves], float: [constants, curves] };

export function recognize(numbers: Numbers): Pattern | undefined {
  const best = bestModel(numbers, 0);
  return best && patternOf(best, numbers);
}

/** The model that explains the table best, with at most `mostOff` entries off it. An exact one beats a fitted one. */
export function bestModel(numbers: Numbers, mostOff: number): Comparison | undefined {
  const { count } = numbers;
  if (count < 2) return undefined;
  const sample = sampleIndices(count, 32);
  const cost = ({ model, off, near }: Comparison): number =>
    (model.isApproximate ? count + 4 * mostOff : 0) + 4 * off.length + near;
  const survivors: Comparison[] = [];
  for (const model of modelsOf(numbers)) {
    const sampled = count >= model.fewestEntries ? compare(model, numbers, sample, mostOff) : undefined;
    if (!sampled) continue;
    // A model of whole numbers that holds on the sample leaves no room for another.
    if (!model.judge && (sampled.off.length === 0 || count >= 16)) return compareAll(model, numbers, mostOff);
    survivors.push(sampled);
  }
  survivors.sort((a, b) => cost(a) - cost(b) || a.model.fewestEntries - b.model.fewestEntries);
  const exact = survivors.filter(({ model }) => !model.isApproximate);
  const finalists = [...exact.slice(0, FINALISTS), ...survivors.slice(exact.length, exact.length + 1)];
  let best: Comparison | undefined;
  for (const { model } of finalists) {
    const compared = compareAll(model, numbers, mostOff);
    if (compared && (!best || cost(compared) < cost(best))) best = compared;
    if (best && cost(best) === 0) break;
  }
  return best;
}

/** By family. Fitting is most of the cost, and a table is usually asked for both its pattern and its typos. */
const fitted = new WeakMap<Numbers, Model[][]>();

function* modelsOf(numbers: Numbers): Generator<Model> {
  const models = fitted.get(numbers) ?? [];
  fitted.set(numbers, models);
  for (const [index, family] of FAMILIES[numbers.element.kind].entries()) yield* (models[index] ??= [...family(numbers)]);
}

function compareAll(model: Model, numbers: Numbers, mostOff: number): Comparison | undefined {
  const indices = numbers.count > MOST_COMPARED ? sampleIndices(numbers.count, 512) : Array(numbers.count).keys();
  return compare(model, numbers, indices, mostOff);
}

export function patternOf({ model: { kind, title, specs }, off }: Comparison, numbers: Numbers): Pattern {
  if (numbers.count > MOST_COMPARED) return { kind, title, sampled: true };
  const spec = specs.find((each) => reproduces(each, numbers, off));
  return spec === undefined ? { kind, title } : { kind, title, spec };
}

/** The values language itself is asked, so that a spec can never promise what it would not write. */
function reproduces(spec: string, numbers: Numbers, except: readonly number[]): boolean {
  try {
    const { valueAt } = resolveSequence(spec, contextOf(numbers));
    for (let index = 0; index < numbers.count; index++) {
      if (!Object.is(valueAt(index), numbers.at(index)) && !except.includes(index)) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function contextOf({ count, element: { kind, bits, signed = false } }: Numbers): SequenceContext {
  const element: Element =
    kind === 'integer' ? { kind, bits, signed, spelling: '' } : { kind, bits, name: 'double', spelling: '' };
  const nothing = (): undefined => undefined;
  return {
    element,
    dimensions: [{ length: count }],
    dialect: { language: 'c', year: 2017, gnu: false, compiler: 'gcc' },
    target: defaultTarget(FALLBACK_PLATFORM, 'gcc'),
    constant: nothing,
    number: () => ({}),
    initializer: (text) => ({ text, slots: [element] }),
    enumerators: nothing,
    table: nothing,
    characters: nothing,
    fields: nothing,
    words: () => [],
    readFile: () => new Uint8Array(),
    readText: () => ({ text: '' }),
  };
}
