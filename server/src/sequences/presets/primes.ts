import { Refusal } from '../../base/refusal';
import { CodeWriter } from '../code/codeWriter';
import { computed } from '../forms/draft';
import { template } from '../formula/functions';
import { flatIndex } from '../formula/scope';
import { earlier } from '../formula/subscripts';
import { Table } from '../formula/table';
import { make, type Scalar } from '../formula/tree';
import type { CodeRequest, ElementCode, SequenceContext } from '../sequence';
import { countOf } from '../shape';
import { type Preset, withCountArgument } from './preset';

export const primes: Preset = {
  name: 'primes',
  title: 'Prime numbers',
  usage: 'primes()',
  explanation: '2, 3, 5, 7 and so on, as many as the array has elements',
  argumentCounts: [0, 1],
  example: () => 'primes()',
  build([count], open, traits) {
    const context = withCountArgument(open, count);
    let found: Uint32Array = new Uint32Array();
    const compute = ([position]: readonly Scalar[]): bigint => {
      const wanted = Number(position) + 1;
      if (wanted > found.length) found = firstPrimes(2 * wanted);
      return BigInt(found[wanted - 1]);
    };
    const draft = computed(make({ kind: 'call', name: 'primes', compute }, 'exact', [flatIndex(context)]), context, traits);
    return { ...draft, sequence: { ...draft.sequence, code: (request) => search(context, request, compute) } };
  },
};

/** At least `count` of them. */
function firstPrimes(count: number): Uint32Array {
  // From the sixth on, the nth prime is below n (ln n + ln ln n).
  const n = Math.max(count, 6);
  const isComposite = new Uint8Array(Math.ceil(n * (Math.log(n) + Math.log(Math.log(n)))));
  const found = new Uint32Array(n);
  for (let candidate = 2, filled = 0; filled < n; candidate++) {
    if (isComposite[candidate]) continue;
    found[filled++] = candidate;
    for (let multiple = candidate * candidate; multiple < isComposite.length; multiple += candidate) isComposite[multiple] = 1;
  }
  return found;
}

/** Trial division, from the element before. */
function search(context: SequenceContext, request: CodeRequest, primeAt: (position: readonly Scalar[]) => bigint): ElementCode {
  const { element, dimensions } = context;
  if (element.kind !== 'integer' || dimensions.length > 1) {
    throw new Refusal('Code finds primes only for one row of integers. Write them as a literal.');
  }
  const i = flatIndex(context);
  const start = template('i == 0 ? 2 : previous + 1', { i, previous: earlier([template('i - 1', { i })], context) });
  const writer = new CodeWriter(context, request, new Table(start, { ...context, dimensions: [{ length: 2 }] }));
  const count = countOf(dimensions);
  // The next square stays below twice the prime.
  const high = count === undefined ? 0x7fffffffn : 2n * primeAt([Math.max(0, count - 1)]);
  const type = writer.typeFor({ low: -1n, high });
  const prime = writer.variable('prime', type, writer.write(start));
  writer.counted('divisor', type, '2', (name) => ({
    condition: `${name} * ${name} <= ${prime.text}`,
    step: `${name}++`,
    body: [`if (${prime.text} % ${name} == 0) {`, `\t${prime.text}++;`, `\t${name} = 1;`, '}'],
  }));
  return { ...writer.finish(writer.asElement(prime)), rounds: count && 6 * Math.sqrt(Number(high)) };
}
