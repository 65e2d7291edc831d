// The first point after a declaration or allocation at which a statement may stand, and before anything reads the array.
import type { Span } from '../../preprocess/tokenStream';
import type { Statement } from '../../syntax/tree';
import { childStatements } from '../../syntax/walk';
import { splitAfter, wholeOf } from '../declare/parts';
import type { Draft } from '../draft';
import type { Request } from '../request';
import { refuse } from '../style';
import { indented } from '../text/layout';

type Insert = (draft: Draft, statement: string) => void;

const LEAVES = /\b(return|goto|exit|abort|throw|break|continue)\b/;

export function afterDeclaration(request: Request, subject = request.array.name): Insert {
  const {
    array,
    place: {
      visit: { statement, parent },
    },
  } = request;
  if (parent?.statement.kind !== 'block' && parent?.statement.kind !== 'case') {
    refuse(`No statement can directly follow the declaration of \`${array.name}\`.`);
  }
  const later = childStatements(parent.statement).filter(({ start }) => start > statement.start);
  if (array.kind !== 'malloc') return atOnce(request, later);
  if (isNullCheck(request, subject, later[0])) return (draft, code) => draft.insertAfter(later[0], code);
  const insert = atOnce(request, later);
  return (draft, code) => insert(draft, `if (${subject})\n${indented(code)}`);
}

/** Whether a later declarator of the same declaration names the array. */
export function isUsedBeside(request: Request, declaration: Span): boolean {
  return isUsedIn(request, { start: wholeOf(request.array.site).end, end: declaration.end });
}

function isUsedIn({ unit, array }: Request, span: Span): boolean {
  return unit.tokens.find(span, new Set([unit.stream.ids[array.token]])) >= 0;
}

function atOnce(request: Request, later: readonly Statement[]): Insert {
  const {
    unit,
    array,
    dialect,
    place: {
      visit: { statement },
    },
  } = request;
  if (statement.kind !== 'simple') return (draft, code) => draft.insertAfter(statement, code);
  if (dialect.language === 'c' && dialect.year < 1999) {
    const firstStatement = later.findIndex(({ kind }) => kind !== 'simple');
    const declarations = later.slice(0, firstStatement < 0 ? undefined : firstStatement);
    if (isUsedBeside(request, statement) || declarations.some((each) => isUsedIn(request, each))) {
      refuse(`A later declaration uses \`${array.name}\`, and C89 allows no statement before that.`);
    }
    return (draft, code) => draft.insertAfter(declarations.at(-1) ?? statement, code);
  }
  const comma = isUsedBeside(request, statement) ? splitAfter(unit, array.site) : undefined;
  if (comma) return (draft, code) => draft.replace(comma, `;\n${code}\n${comma.specifiers}`, statement);
  return (draft, code) => draft.insertAfter(statement, code);
}

/** `if (!p) return;` and its like. */
function isNullCheck({ unit: { tokens } }: Request, name: string, statement: Statement | undefined): boolean {
  if (statement?.kind !== 'if' || statement.otherwise || !LEAVES.test(tokens.spelled(statement.body))) return false;
  const condition = tokens.source(statement.condition).replace(/\s/g, '');
  return [`!${name}`, `${name}==NULL`, `NULL==${name}`, `${name}==nullptr`].includes(condition);
}
