// The cells of a sheet as values of one element or field.
import { Refusal } from '../../../base/refusal';
import { fitTo } from '../../fit';
import type { Scalar } from '../../formula/tree';
import { stringLiteral } from '../../literals';
import type { Element, SequenceContext } from '../../sequence';
import { quote } from '../../tokens';
import { badData } from '../badData';
import type { Body } from './headings';
import { AmbiguousNumber, type Mark, markAmongIntegers, numberIn, provenMark } from './numbers';
import type { Row } from './split';

/** Reads the cell of a row in a column, or refuses with the place and the cause. */
export type Reader<T> = (row: Row, column: number) => T;

export class Cells {
  /** @param mark The decimal mark, where the user has given it. */
  constructor(
    readonly body: Body,
    private readonly delimiter: string,
    private readonly isPasted: boolean,
    private readonly mark?: Mark,
  ) {}

  /** For the cells of some columns, which share a decimal mark. */
  numbers(element: Element, columns: readonly number[]): Reader<Scalar> {
    const fit = fitTo(element, false);
    const [mark, names] = [this.markFor(element, columns), namesFor(element)];
    return this.placing((cell) => {
      const value = names?.get(cell) ?? names?.get(cell.toLowerCase()) ?? numberIn(cell, mark);
      const isRounded = element.kind === 'integer' && typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
      if (isRounded) throw new Refusal(`${quote(cell)} has been rounded; save it with all its digits`);
      return fit(value);
    });
  }

  /** String literals. */
  strings(prefix: string, context: SequenceContext): Reader<string> {
    return this.placing((cell) => stringLiteral(cell, prefix, context));
  }

  /** @param read May throw a Refusal whose message is a clause or a sentence. */
  placing<T>(read: (cell: string) => T): Reader<T> {
    return (row, column) => {
      try {
        return read(row.cells[column] ?? '');
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const heading = this.body.heading?.cells[column];
        const place = heading ? `, column ${quote(heading)}` : column > 0 || row.cells.length > 1 ? `, column ${column + 1}` : '';
        const remedy = this.isPasted
          ? 'Paste numbers with a decimal point and no thousands separator.'
          : 'Add decimal="." or decimal=",".';
        return badData(
          `Row ${row.number}${place}: ${error.message.replace(/; round\(\).*|\.$/, '')}.${error instanceof AmbiguousNumber ? ` ${remedy}` : ''}`,
        );
      }
    };
  }

  /** Without proof in any cell, a float follows the custom of the delimiter. For an integer, `1.000` stays in doubt. */
  private markFor(element: Element, columns: readonly number[]): Mark | undefined {
    const { rows } = this.body;
    const all = rows.flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''));
    const own = all.filter((cell) => /[.,]/.test(cell));
    if (this.mark || own.length === 0) return this.mark;
    const proven =
      provenMark(own) ??
      provenMark(rows.flatMap(({ cells }) => cells)) ??
      (element.kind === 'integer' ? markAmongIntegers(all) : undefined);
    if (proven) return proven;
    const usual = this.delimiter === ';' ? ',' : '.';
    const isUsual = own.every((cell) => cell.includes(usual));
    return isUsual && (element.kind !== 'integer' || this.delimiter === ',') ? usual : undefined;
  }
}

/** The words that stand for values of the element. */
function namesFor(element: Element): ReadonlyMap<string, bigint> | undefined {
  if (element.kind !== 'integer') return undefined;
  const enumerators = (element.enumerators ?? []).flatMap(({ name, spelling = name, value }) => [
    [name, value] as const,
    [spelling, value] as const,
  ]);
  return new Map([['false', 0n], ['true', 1n], ...enumerators]);
}
