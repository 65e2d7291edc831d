// What a hover does not need: the generators and the rules are a third of the program.
export { actionsAt, fixAllAction, mayHaveSafeFix } from '../service/actions';
export { completionsAt, editsAboveCompletion, isBetweenBraces } from '../service/completion';
export { allFindings, ruleOptionsOf } from '../service/findings';
export { ANSWERS, memoryUse } from '../service/requests';
export { sourceFiles } from '../system/sourceFiles';
