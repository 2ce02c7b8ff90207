/**
 * Loop acceleration: crossing a large bound in one step. If a letter only repeats a counter in both automata, and every
 * other letter resets those counters, nothing new can happen until a counter reaches its minimum or its maximum. So
 * comparing a{0,999999999} with a{0,99999} takes two steps.
 */
import type { Edge } from "../core/automaton.js";
import { countDown } from "../core/boxes.js";
import type { Configuration } from "../core/configuration.js";

/** The effect of one letter on one automaton. */
export interface Transition {
  readonly from: Configuration;
  readonly taken: readonly Edge[];
  readonly to: Configuration;
}

/** The effect of one letter on both automata of a product. */
export interface JointTransition {
  readonly sub: Transition;
  readonly sup: Transition;
}

/**
 * Takes all the transitions from one pair of configurations. Where it is safe, each loop that only repeats a counter is
 * replaced by as many repeats as can be made before a guard changes.
 */
export function accelerateJointLoops<C extends JointTransition & { readonly count: number }>(joints: C[]): C[] {
  const loop = joints.find((joint) => isLoop(joint) && (slotOf(joint.sub) >= 0 || slotOf(joint.sup) >= 0));
  if (loop === undefined) return joints;
  const subSlot = slotOf(loop.sub);
  const supSlot = slotOf(loop.sup);
  const loopsOn = (joint: JointTransition, inSub: number, inSup: number) =>
    isLoop(joint) && slotOf(joint.sub) === inSub && slotOf(joint.sup) === inSup;
  const isSameLoop = (joint: JointTransition) => loopsOn(joint, subSlot, supSlot);
  const isHarmless = (joint: JointTransition) =>
    isSameLoop(joint) || loopsOn(joint, -1, -1) || (resets(joint.sub, subSlot) && resets(joint.sup, supSlot));
  const count = Math.min(repeatsUntilGuardChanges(loop.sub), repeatsUntilGuardChanges(loop.sup));
  if (count === Infinity || !joints.every(isHarmless)) return joints;
  return joints.map((joint) => {
    return isSameLoop(joint)
      ? { ...joint, count, sub: repeat(joint.sub, count), sup: repeat(joint.sup, count) }
      : joint;
  });
}

/** Repeats a transition of a single automaton as often as can be done in one step, but at most `most` times. */
export function accelerateLoop(transition: Transition, most: number): { count: number; to: Configuration } {
  if (!isSelfLoop(transition)) return { count: 1, to: transition.to };
  const count = Math.min(repeatsUntilGuardChanges(transition), most);
  return { count, to: repeat(transition, count).to };
}

function isLoop({ sub, sup }: JointTransition): boolean {
  return isSelfLoop(sub) && (sup.from.length === 0 || isSelfLoop(sup));
}

function isSelfLoop({ from, taken }: Transition): boolean {
  if (from.length !== 1 || taken.length !== 1) return false;
  const { state, boxes } = from[0]!;
  return boxes.length === 1 && taken[0]!.target === state && taken[0]!.keptCounters === state.counters.length;
}

function slotOf({ taken }: Transition): number {
  return taken[0]?.repeatedCounter ?? -1;
}

function resets({ taken }: Transition, slot: number): boolean {
  return slot < 0 || taken.every((edge) => edge.keptCounters <= slot);
}

/** How many repeats bring the counter to its minimum or, if it is already there, to its maximum. */
function repeatsUntilGuardChanges(transition: Transition): number {
  const slot = slotOf(transition);
  if (slot < 0) return Infinity;
  const box = transition.from[0]!.boxes[0]!;
  return box[2 * slot]! > 0 ? box[2 * slot]! : box[2 * slot + 1]!;
}

function repeat(transition: Transition, count: number): Transition {
  if (slotOf(transition) < 0) return transition;
  const { state, boxes } = transition.from[0]!;
  const box = boxes[0]!.slice();
  countDown(box, slotOf(transition), count);
  return { ...transition, to: [{ state, boxes: [box] }] };
}
