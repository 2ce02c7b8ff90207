/** Concatenation, union and repetition. They only put a node over their operands, whatever the bounds. */
import { OutOfWork } from "../algebra/budget.js";
import { isLarge } from "../content/inclusion/loosened.js";
import { leavesWithin, type ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import { toNameSet } from "../names/labels.js";
import { unroll } from "./combine.js";
import { LIMITS } from "./engine.js";
import { checkDepth, extentAround } from "./form.js";
import type { Extent, Form, GroupForm, ModelForm } from "./form.js";
import type { Work } from "./work.js";

type Kind = GroupForm["kind"];

const ONCE = { min: 1, max: 1 };

export function join(kind: Kind, operands: readonly Form[], work: Work): Form {
  if (operands.length === 1) return operands[0]!;
  // A chain of calls gives one wide group and not a deep one.
  const dissolves = (node: ModelNode<number> | Form): boolean => node.kind === kind && isOnce(node);
  const extentWithin = (form: Form, node: ModelNode<number> | Form): Extent =>
    dissolves(node) ? { size: form.size - 1, depth: form.depth - 1, dearToUnroll: form.dearToUnroll } : form;
  if (operands.every(isPlainModel)) {
    const extent = checked(extentAround(operands.map((form) => extentWithin(form, form.model.root))), work);
    const lists = operands.map(({ model: { root } }) =>
      "children" in root && dissolves(root) ? root.children : [root],
    );
    return modelForm({ kind, children: concatenate(lists), ...ONCE }, extent);
  }
  const parts = operands.map((form) => asPart(form, work));
  const extent = checked(extentAround(parts.map((form) => extentWithin(form, form))), work);
  const lists = parts.map((form) => ("children" in form && dissolves(form) ? form.children : [form]));
  return { kind, children: concatenate(lists), ...ONCE, ...extent };
}

export function repeat(form: Form, bounds: Bounds, work: Work): Form {
  if (isOnce(bounds)) return form;
  const bounded = ({ size, depth, dearToUnroll }: Extent) =>
    checked({ size, depth, dearToUnroll: dearToUnroll || isLarge(bounds) }, work);
  if (isPlainModel(form)) {
    const { root } = form.model;
    if (isOnce(root)) return modelForm({ ...root, ...bounds }, bounded(form));
    return modelForm({ kind: "sequence", children: [root], ...bounds }, bounded(extentAround([form])));
  }
  if ("children" in form && isOnce(form)) return { ...form, ...bounds, ...bounded(form) };
  const part = asPart(form, work);
  return { kind: "sequence", children: [part], ...bounds, ...bounded(extentAround([part])) };
}

/** Open content takes what the rest of its own model refuses, which edges can no longer say beside another's. */
function asPart(form: Form, work: Work): Form {
  if (form.kind !== "model" || form.model.open === undefined) return form;
  const { root, open } = form.model;
  const competes = leavesWithin(root, LIMITS).some(({ names }) => toNameSet(names).overlaps(open.names));
  return competes ? unroll(form, work) : form;
}

/** The notation can hold it within a group. */
function isPlainModel(form: Form): form is ModelForm & { readonly model: { readonly open?: undefined } } {
  return form.kind === "model" && form.model.open === undefined && form.model.root.kind !== "all";
}

function isOnce(node: Partial<Bounds> | Form): boolean {
  return "min" in node && node.min === 1 && node.max === 1;
}

function modelForm(root: ModelNode<number>, extent: Extent): ModelForm {
  return { kind: "model", model: { root, elementsFirst: false }, ...extent };
}

/** `flat` is many times slower on one long list, which is what a chain of calls gives. */
function concatenate<T>([first = [], ...rest]: readonly (readonly T[])[]): T[] {
  return first.concat(rest.flat());
}

/** The first use of the result takes work in step with its size, so that is held to the limit now. */
function checked(extent: Extent, work: Work): Extent {
  checkDepth(extent.depth);
  if (extent.size > work.limit) throw new OutOfWork();
  return extent;
}
