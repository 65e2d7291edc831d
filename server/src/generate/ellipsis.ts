import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import type { Span } from '../preprocess/tokenStream';
import { ListScanner } from '../syntax/listScanner';
import type { Expression } from '../syntax/tree';

/** The request that an initializer like `{1, 2, ..., n}` stands for, in the values language. Undefined for any other initializer. */
export function ellipsisSpec({ tokens }: Unit, array: ArrayModel): string | undefined {
  const list = array.initializer?.kind === 'new' ? array.initializer.initializer : array.initializer;
  const isDots = ({ start, end }: Span): boolean => end - start === 1 && tokens.text(start) === '...';
  const specOf = (expression: Expression | undefined): string | undefined => {
    if (expression?.kind !== 'list') return undefined;
    const scanner = new ListScanner(tokens, expression);
    if (scanner.isList && scanner.end === scanner.limit) return specOf(scanner.parse());
    while (scanner.hasElement && !isDots(scanner)) scanner.next();
    if (!scanner.hasElement) return undefined;
    const items: string[] = [];
    for (scanner.moveTo(expression.start + 1); scanner.hasElement; scanner.next()) items.push(tokens.source(scanner));
    return items.join(', ');
  };
  return specOf(list);
}
