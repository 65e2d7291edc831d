// Moves a slot into a register, where the code only ever reads and writes it whole, as one kind of scalar.
import { UNINITIALIZED } from '../memory/encoding';
import { unknownValue } from '../value';
import { Instruction, Op, type Register } from './instruction';

export function promoteSlots(instructions: readonly Instruction[], registers: Register[]): Instruction[] {
  const ESCAPED = -1;
  /** For each slot, the Form of its loads and stores. */
  const forms = new Map<number, number>();
  for (const { op, inputs, offset, size, detail } of instructions) {
    inputs.forEach((input, position) => {
      const slot = registers[input];
      if (slot?.kind !== 'slot' || op === Op.Begin) return;
      const isWhole = (op === Op.Load || op === Op.Store) && position === 0 && offset === 0 && size === slot.size;
      forms.set(input, isWhole && (forms.get(input) ?? detail) === detail ? detail : ESCAPED);
    });
  }
  const isPromoted = registers.map((register, index) => register?.kind === 'slot' && forms.get(index) !== ESCAPED);
  isPromoted.forEach((promoted, index) => promoted && (registers[index] = undefined));
  const uninitialized = registers.push(unknownValue(UNINITIALIZED)) - 1;

  return instructions.map((instruction) => {
    const { op, to, inputs } = instruction;
    if (!isPromoted[inputs[0]]) return instruction;
    if (op === Op.Load) return new Instruction(Op.Move, to, inputs);
    return new Instruction(Op.Move, inputs[0], [op === Op.Store ? inputs[1] : uninitialized]);
  });
}
