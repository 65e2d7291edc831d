import type { Dialect } from '../../project/configuration';
import { OPEN_PAREN } from '../lex/punctuators';
import { AFTER_SPACE } from '../lex/lexer';
import { BUILD_MACROS, DEFINED } from '../macros/expander';
import { featureTestNames } from '../macros/features';
import { Macro, MacroTable } from '../macros/table';
import { textOf, type Tokens, tokenSpelled } from '../macros/tokens';
import type { Preprocessor } from '../preprocessor';
import { intern, kindOf, TokenKind } from '../spellings';
import { confirmGuard, continuesGroup, opensGroup, runConditional, runError } from './conditionals';
import { hasEmbed, runEmbed } from './embed';
import { hasInclude, runInclude } from './include';
import { runPragma, runPragmaOperator } from './pragma';

/** Runs the directive whose `#` has been read. */
export function runDirective(preprocessor: Preprocessor): void {
  const name = preprocessor.beginDirective();
  if (name === 'define' || name === 'undef') runDefinition(preprocessor, name === 'define');
  else if (opensGroup(name) || continuesGroup(name) || name === 'endif') runConditional(preprocessor, name);
  else if (name === 'include' || name === 'include_next' || name === 'import') runInclude(preprocessor, name);
  else if (name === 'embed') runEmbed(preprocessor);
  else if (name === 'pragma') runPragma(preprocessor, preprocessor.readOperands(), preprocessor.output.count);
  else if (name === 'line' || /^\d+$/.test(name)) runLine(preprocessor, name);
  else if (name === 'error') runError(preprocessor);
  else preprocessor.skipOperands();
}

function runDefinition(preprocessor: Preprocessor, isDefine: boolean): void {
  const { lexer, frame, records, directiveStart: start } = preprocessor;
  const name = lexer.nextOnLine();
  const nameEnd = lexer.position - start;
  const next = lexer.nextOnLine();
  const isFunctionLike = next === OPEN_PAREN && !(lexer.flags & AFTER_SPACE);
  preprocessor.skipOperands();
  if (kindOf(name) !== TokenKind.Identifier || name === DEFINED) return;
  if (isDefine) confirmGuard(preprocessor, name, next !== 0);
  const definition = frame.isMain ? records.directives.length - 1 : { file: frame.file, start, end: lexer.position };
  preprocessor.setMacro(name, isDefine ? new Macro(definition, nameEnd, isFunctionLike) : undefined);
}

/** `#line 7`, or the `# 7` of preprocessed text. */
function runLine(preprocessor: Preprocessor, name: string): void {
  const tokens = preprocessor.readOperands();
  const [number] = name === 'line' ? preprocessor.expandOperands(tokens).map(textOf) : [name];
  if (/^\d{1,10}$/.test(number)) preprocessor.lineMarks.push({ start: preprocessor.lexer.position, line: Number(number) - 1 });
}

/** A table of the macros that have no definition to read. */
export function builtinMacros(dialect: Dialect): MacroTable {
  const macros = new MacroTable();
  const values = ['__LINE__', '__COUNTER__', '__INCLUDE_LEVEL__'];
  const operators = ['_Pragma', '__pragma', '__has_include', '__has_include_next', '__has_embed', ...featureTestNames(dialect)];
  for (const name of [...BUILD_MACROS, ...values.map(intern)]) macros.set(name, new Macro(undefined, 0, false), 0);
  for (const name of operators) macros.set(intern(name), new Macro(undefined, 0, true), 0);
  return macros;
}

export function statefulBuiltin(preprocessor: Preprocessor, name: string, operand: Tokens): Tokens {
  const { state } = preprocessor;
  const number = (value: number | boolean): Tokens => [tokenSpelled(String(Number(value)))];
  if (name === '__COUNTER__') return number(state.counter++);
  if (name === '__INCLUDE_LEVEL__') preprocessor.recorder?.giveUp();
  if (name === '__INCLUDE_LEVEL__') return number(state.frames.length - 1);
  if (name === '__has_embed') return number(hasEmbed(preprocessor, operand));
  if (name.startsWith('__has_include')) return number(hasInclude(preprocessor, operand, name.endsWith('next')));
  runPragmaOperator(preprocessor, name, operand);
  return [];
}
