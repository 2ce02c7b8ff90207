/** Automata with counters: building, running, ambiguity and algebra. See docs/content-models.md. */

// Over any alphabet.
export { Automaton, Column, type Box, type Edge, type State } from "./core/automaton.js";
export { accepts, advance, keyOf, startOf, type Configuration } from "./core/configuration.js";
export type { Bounds, Expression, Group } from "./core/expression.js";
export { PositionAutomaton } from "./core/position-automaton.js";
export { lengthOf, type Word } from "./core/word.js";

// Over element names.
export { findAmbiguities, type Ambiguity } from "./content/ambiguity.js";
export { buildContentAutomaton, type ContentAutomaton } from "./content/automaton.js";
export { Cursor, type CachedState } from "./content/cursor.js";
export type { Exhausted } from "./content/exhausted.js";
export type { InclusionOptions } from "./content/inclusion/comparison.js";
export { checkInclusion, type Inclusion } from "./content/inclusion/index.js";
export { shortestSequence, type LeafRun, type ShortestOptions } from "./content/shortest.js";
export type { ContentModel, Leaf, ModelGroupNode, ModelLeaf, ModelNode, Run } from "./content/model.js";
export { memberOf } from "./names/made-up.js";
export { NameSet } from "./names/name-set.js";
export { dotBlock, dotLabel, dotStatement, dotString, type DotAttributes } from "./notation/dot.js";
export { parseModel } from "./notation/parse.js";
export { printBounds, printModel, printNameSet } from "./notation/print.js";
export {
  describeAutomaton,
  printAction,
  printGuard,
  type AutomatonDescription,
  type CounterAction,
  type CounterDescription,
  type CounterValue,
  type CursorLocation,
  type EdgeDescription,
  type Guard,
  type StateDescription,
} from "./content/describe.js";
