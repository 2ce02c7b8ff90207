/** Where a diagram's nodes and arrows go. This folder loads dagre, so it is imported only once a picture is wanted. */
export { pointAt, surroundingsOf } from "./geometry.js";
export type { Link, NodeShape, Point, Route, Size } from "./geometry.js";
export { ENTRY_LENGTH, LayoutPlanner, type Layout } from "./plan.js";
