// Puts the code of small functions in the place of their calls.
import { known } from '../../types/unknown';
import { newLabel } from './builder';
import { Instruction, NO_REGISTER, Op, type Register, type Routine } from './instruction';

const LONGEST_INLINED = 48;
const LONGEST_RESULT = 4000;
/** Preparing a callee inlines its own callees, and a chain of template instances can be hundreds long. */
const DEEPEST = 12;
let depth = 0;

function inlinable({ op, callee }: Instruction): Routine | undefined {
  if (op !== Op.Call || !callee!.isSmall || depth >= DEEPEST) return undefined;
  depth++;
  try {
    const routine = known(() => callee!.prepare());
    return routine && routine.instructions.length <= LONGEST_INLINED ? routine : undefined;
  } finally {
    depth--;
  }
}

/** Adds the callees' registers to `registers`. */
export function inlineCalls(instructions: readonly Instruction[], registers: Register[]): Instruction[] {
  const result: Instruction[] = [];
  for (const instruction of instructions) {
    const callee = result.length < LONGEST_RESULT ? inlinable(instruction) : undefined;
    if (callee) result.push(...copyOf(callee, instruction, registers));
    else result.push(instruction);
  }
  return result;
}

function copyOf(callee: Routine, call: Instruction, registers: Register[]): Instruction[] {
  const renamed = new Map([[NO_REGISTER, NO_REGISTER]]);
  const rename = (register: number): number => {
    if (!renamed.has(register)) renamed.set(register, registers.push(callee.registers[register]) - 1);
    return renamed.get(register)!;
  };
  const labels = new Map(callee.instructions.filter(({ op }) => op === Op.Label).map((label) => [label, newLabel()]));
  const end = newLabel();
  const copy = call.inputs
    .slice(0, callee.inputCount)
    .map((input, index) => new Instruction(Op.Move, rename(index + 1), [input]));
  for (const instruction of callee.instructions) {
    const { op, to, inputs, target } = instruction;
    if (op === Op.Label) copy.push(labels.get(instruction)!);
    else if (op !== Op.Return) {
      copy.push(new Instruction(op, rename(to), inputs.map(rename), { ...instruction, target: target && labels.get(target) }));
    } else {
      if (inputs.length > 0 && call.to !== NO_REGISTER) copy.push(new Instruction(Op.Move, call.to, inputs.map(rename)));
      copy.push(new Instruction(Op.Jump, NO_REGISTER, [], { target: end }));
    }
  }
  return [...copy, end];
}
