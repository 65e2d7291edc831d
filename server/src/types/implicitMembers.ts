// The copy and move functions that a class has without declaring them. Each function throws Unknown.
import { declarationOf, plainType, signatureOf } from '../syntax/declarators';
import { NONE } from '../syntax/names';
import { namedType } from '../syntax/primaries';
import type { FunctionEntity } from './entities';
import type { RecordDefinition } from './records';
import { resolveType } from './resolve';
import { declaredCopiers } from './traits';

type Kind = 'constructor' | 'assignment';

/** What their parameter calls the class, which may have no name. */
const OWN_TYPE = '%self';
const made = new WeakMap<RecordDefinition, Record<Kind, readonly FunctionEntity[]>>();

function isMove({ site }: FunctionEntity): boolean {
  const type = resolveType(signatureOf(site.declarator)!.list.parsed.parameters[0], site.scope);
  return type.kind === 'reference' && type.isRvalue;
}

/** A class that does cannot be copied, unless it says how. */
export function declaresMove(record: RecordDefinition): boolean {
  return record.outer.context.tokens.isCpp && declaredCopiers(record).some(isMove);
}

export function implicitCopiers(record: RecordDefinition, kind: Kind): readonly FunctionEntity[] {
  if (!made.has(record)) {
    made.set(record, { constructor: copiersOf(record, record.name), assignment: copiersOf(record, 'operator=') });
  }
  return made.get(record)![kind];
}

function copiersOf(record: RecordDefinition, name: string): FunctionEntity[] {
  const declared = declaredCopiers(record);
  const hasCopy = declared.some((each) => each.name === name && !isMove(each));
  const keepsMove = declared.length === 0 && record.scope().own(`~${record.name}`).length === 0;
  return [
    ...(hasCopy ? [] : [copier(record, name, false, declaresMove(record) ? 'delete' : 'default')]),
    ...(keepsMove ? [copier(record, name, true, 'default')] : []),
  ];
}

function copier(record: RecordDefinition, name: string, isRvalue: boolean, definedAs: 'default' | 'delete'): FunctionEntity {
  const span = { start: 0, end: 0 };
  const scope = record.scope().child('block');
  scope.add({ kind: 'type', name: OWN_TYPE, at: -1, type: () => record.type });
  const { specifiers } = namedType({ ...span, isGlobal: false, qualifiers: NONE, last: { text: OWN_TYPE, token: 0 } });
  const parameter = plainType({ ...specifiers, words: isRvalue ? NONE : ['const'] }, [{ ...span, kind: 'reference', isRvalue }]);
  const list = { ...span, parsed: { parameters: [parameter], isVariadic: false } };
  const written = plainType({ ...span, words: NONE, attributes: NONE }, [{ ...span, kind: 'function', list, words: NONE }]);
  const declarator = { ...written.declarator, definedAs };
  return {
    kind: 'function',
    name,
    at: -1,
    owner: record,
    site: { declaration: declarationOf({ ...written, declarator }), declarator, scope },
  };
}
