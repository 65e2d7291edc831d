import { Op } from '../code/instruction';
import { Store, type Provenance } from '../memory/store';
import { copyPlainBytes, fillBytes, loadHeld, loadScalar, onAddress, storeScalar } from './addresses';
import type { Frame } from './frame';
import { onDoubleWords, onFloats, onWords } from './numbers';

/**
 * Runs instructions in their quick forms, up to the first that has none for its operands, and leaves the frame at that one.
 * Returns how many of the steps are left.
 */
export function runQuickly(frame: Frame, steps: number, question: Provenance, isLittleEndian: boolean): number {
  const { words, marks } = frame;
  let instruction = frame.at;
  for (; steps > 0; steps--) {
    const { op, to, a } = instruction;
    const mark = marks[a];
    if (op < Op.Load) {
      if (mark !== undefined || marks[instruction.b] !== undefined) break;
      const isDone =
        op < Op.Add64
          ? onWords(instruction, words)
          : op < Op.AddFloat
            ? onDoubleWords(instruction, frame)
            : onFloats(instruction, frame);
      if (!isDone) break;
      if (marks[to] !== undefined) marks[to] = undefined;
    } else if (op === Op.Move) {
      words[2 * to] = words[2 * a];
      words[2 * to + 1] = words[2 * a + 1];
      if (marks[to] !== mark) marks[to] = mark;
    } else if (op >= Op.Jump && op <= Op.JumpUnless) {
      if (mark !== undefined) break;
      if (op === Op.Jump || (words[2 * a] !== 0) === (op === Op.JumpIf)) instruction = instruction.target!;
    } else if (op === Op.Runtime) question.isRuntime = true;
    else if (op !== Op.Label) {
      if (op > Op.Begin || !(mark instanceof Store)) break;
      let isDone: boolean;
      if (op === Op.Load) isDone = isLittleEndian && loadScalar(instruction, frame, mark, question);
      else if (op === Op.Store) isDone = isLittleEndian && storeScalar(instruction, frame, mark);
      else if (op === Op.LoadHeld) isDone = loadHeld(instruction, frame, mark, question);
      else if (op === Op.Copy) isDone = copyPlainBytes(instruction, frame, mark, question);
      else if (op === Op.Fill) {
        isDone = fillBytes(mark, frame.floats[a] + instruction.offset, instruction.size, instruction.detail);
      } else if (op === Op.Begin) isDone = fillBytes(mark, 0, mark.memory?.size ?? 0, instruction.detail);
      else isDone = onAddress(instruction, frame, mark);
      if (!isDone) break;
      // Each touches a page at most, but that takes as long as many other instructions.
      if (op === Op.Copy || op === Op.Fill || op === Op.Begin) {
        steps -= (op === Op.Begin ? mark.memory!.size : instruction.size) >> 3;
      }
    }
    instruction = instruction.next;
  }
  frame.at = instruction;
  return steps;
}
