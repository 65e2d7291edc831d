// The code that a branch decides over: all up to where its two ways meet again.
import { Op, type Instruction, type Routine } from '../code/instruction';

export interface Region {
  readonly instructions: readonly Instruction[];
  /** Undefined where the ways meet only by returning. */
  readonly resume: Instruction | undefined;
}

const END = undefined;
type Node = Instruction | typeof END;

const regions = new WeakMap<Instruction, Region | undefined>();
const liveSets = new WeakMap<Routine, ReadonlySet<Node>>();

function successors(instruction: Instruction): Node[] {
  const { op, next, target, operation } = instruction;
  if (operation?.isDeadEnd) return [];
  if (op === Op.Return) return [END];
  if (op === Op.Jump) return [target!.next];
  return target ? [next, target.next] : [next];
}

/** Those from which the routine can come to its end. */
function liveIn(routine: Routine): ReadonlySet<Node> {
  if (liveSets.has(routine)) return liveSets.get(routine)!;
  const predecessors = new Map<Node, Instruction[]>();
  for (const instruction of routine.instructions) {
    for (const next of successors(instruction)) {
      if (!predecessors.has(next)) predecessors.set(next, []);
      predecessors.get(next)!.push(instruction);
    }
  }
  const live = new Set<Node>([END]);
  for (const node of live) for (const earlier of predecessors.get(node) ?? []) live.add(earlier);
  liveSets.set(routine, live);
  return live;
}

/** A way that never ends, or ends the program, is taken not to be chosen. Undefined where both are such. */
export function regionOf(routine: Routine, branch: Instruction): Region | undefined {
  if (!regions.has(branch)) regions.set(branch, findRegion(liveIn(routine), branch));
  return regions.get(branch);
}

function findRegion(live: ReadonlySet<Node>, branch: Instruction): Region | undefined {
  if (!live.has(branch)) return undefined;
  const following = (node: Node): Node[] => (node ? successors(node).filter((next) => live.has(next)) : []);
  const path = shortestWayOut(branch, following);
  const positions = new Map(path.map((node, position) => [node, position]));
  // The ways meet at the first node of one way out that no detour from an earlier node leads past.
  const inside = new Set<Node>([branch]);
  let farthest = 1;
  for (const node of inside) {
    for (const next of following(node)) {
      const position = positions.get(next);
      if (position === undefined) inside.add(next);
      else for (; farthest < position; farthest++) inside.add(path[farthest]);
    }
  }
  return { instructions: [...inside] as Instruction[], resume: path[farthest] };
}

function shortestWayOut(start: Instruction, following: (node: Node) => Node[]): Node[] {
  const before = new Map<Node, Node>([[start, END]]);
  for (const node of before.keys()) {
    if (node === END) break;
    for (const next of following(node)) if (!before.has(next)) before.set(next, node);
  }
  const path: Node[] = [END];
  for (let node = before.get(END); node; node = before.get(node)) path.push(node);
  return path.reverse();
}
