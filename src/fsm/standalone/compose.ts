/** Concatenation, union and repetition. Each only wraps its operands in a group, so nothing is unrolled. */
import { OutOfWork } from "../algebra/budget.js";
import { isLarge } from "../content/inclusion/widened.js";
import { leavesWithin, type ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import { toNameSet } from "../names/leaf-names.js";
import { unroll } from "./combine.js";
import { LIMITS } from "./engine.js";
import { checkDepth, metricsOfGroup } from "./form.js";
import type { Metrics, Form, GroupForm, ModelForm } from "./form.js";
import type { Work } from "./work.js";

type Kind = GroupForm["kind"];

const ONCE = { min: 1, max: 1 };

export function join(kind: Kind, operands: readonly Form[], work: Work): Form {
  if (operands.length === 1) return operands[0]!;
  // Groups of the same kind are merged, so that a chain of calls gives one wide group and not a deep one.
  const mergesIntoGroup = (node: ModelNode<number> | Form): boolean => node.kind === kind && isOnce(node);
  const metricsAsChild = (form: Form, node: ModelNode<number> | Form): Metrics =>
    mergesIntoGroup(node)
      ? { size: form.size - 1, depth: form.depth - 1, isExpensiveToUnroll: form.isExpensiveToUnroll }
      : form;
  if (operands.every(isPlainModel)) {
    const metrics = checkMetrics(metricsOfGroup(operands.map((form) => metricsAsChild(form, form.model.root))), work);
    const lists = operands.map(({ model: { root } }) =>
      "children" in root && mergesIntoGroup(root) ? root.children : [root],
    );
    return modelForm({ kind, children: concatenate(lists), ...ONCE }, metrics);
  }
  const parts = operands.map((form) => asNestable(form, work));
  const metrics = checkMetrics(metricsOfGroup(parts.map((form) => metricsAsChild(form, form))), work);
  const lists = parts.map((form) => ("children" in form && mergesIntoGroup(form) ? form.children : [form]));
  return { kind, children: concatenate(lists), ...ONCE, ...metrics };
}

export function repeat(form: Form, bounds: Bounds, work: Work): Form {
  if (isOnce(bounds)) return form;
  const bounded = ({ size, depth, isExpensiveToUnroll }: Metrics) =>
    checkMetrics({ size, depth, isExpensiveToUnroll: isExpensiveToUnroll || isLarge(bounds) }, work);
  if (isPlainModel(form)) {
    const { root } = form.model;
    if (isOnce(root)) return modelForm({ ...root, ...bounds }, bounded(form));
    return modelForm({ kind: "sequence", children: [root], ...bounds }, bounded(metricsOfGroup([form])));
  }
  if ("children" in form && isOnce(form)) return { ...form, ...bounds, ...bounded(form) };
  const part = asNestable(form, work);
  return { kind: "sequence", children: [part], ...bounds, ...bounded(metricsOfGroup([part])) };
}

/**
 * The form, fit to be a part of a `NestedAutomaton`. That ignores ranks, so a model whose open content overlaps its
 * other leaves has to be unrolled first.
 */
function asNestable(form: Form, work: Work): Form {
  if (form.kind !== "model" || form.model.open === undefined) return form;
  const { root, open } = form.model;
  const competes = leavesWithin(root, LIMITS).some(({ names }) => toNameSet(names).overlaps(open.names));
  return competes ? unroll(form, work) : form;
}

/** Whether it is a model that may stand inside a group: one without open content that is not an `all` group. */
function isPlainModel(form: Form): form is ModelForm & { readonly model: { readonly open?: undefined } } {
  return form.kind === "model" && form.model.open === undefined && form.model.root.kind !== "all";
}

function isOnce(node: Partial<Bounds> | Form): boolean {
  return "min" in node && node.min === 1 && node.max === 1;
}

function modelForm(root: ModelNode<number>, metrics: Metrics): ModelForm {
  return { kind: "model", model: { root, elementsFirst: false }, ...metrics };
}

/** Like `flat`, but many times faster when the first list is long, as it is in a chain of calls. */
function concatenate<T>([first = [], ...rest]: readonly (readonly T[])[]): T[] {
  return first.concat(rest.flat());
}

/** Building the engine later takes work proportional to the size, so the size is checked against the limit now. */
function checkMetrics(metrics: Metrics, work: Work): Metrics {
  checkDepth(metrics.depth);
  if (metrics.size > work.limit) throw new OutOfWork();
  return metrics;
}
