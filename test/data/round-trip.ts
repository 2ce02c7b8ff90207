/** Whether a document survives decode, JSON and encode. The validator's callbacks, which know nothing of data, judge it. */
import { isDeepStrictEqual } from "node:util";
import { decode, encode } from "../../src/data.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

/** The elements of a valid document, with their types, values, attributes and text, in order. */
export function contentOf(schema, xml, options = {}) {
  const events = [];
  let attributes = [];
  const { errors } = schema.validate(xml, {
    ...options,
    onElementStart({ name, type, nil }) {
      events.push({ start: name.expanded, type: type?.name?.expanded, nil, attributes: (attributes = []) });
    },
    onAttribute({ name, value, text }) {
      if (name.namespace === XSI) return;
      attributes.push([name.expanded, value ?? text]);
      attributes.sort(([a], [b]) => (a < b ? -1 : 1));
    },
    onText: ({ text }) => events.push({ text }),
    onElement({ value, text, defaulted }) {
      if (defaulted && value === undefined && text !== "") events.push({ text });
      events.push({ end: value });
    },
  });
  if (errors.length > 0) throw new Error(`The document is not valid: ${errors[0].message}`);
  return events;
}

/** What is lost on the way, or undefined if nothing is. */
export function lossOf(schema, xml, { indent = undefined, ...options } = {}) {
  const { root, data, errors } = decode(schema, xml, options);
  if (errors.length > 0) return `decode: ${errors[0].message}`;
  const copy = JSON.parse(JSON.stringify(data));
  if (!isDeepStrictEqual(copy, data)) return "JSON changes the data.";
  let written;
  try {
    written = encode(schema, root, copy, { indent });
  } catch (error) {
    return `encode: ${error.message}`;
  }
  const [before, after] = [contentOf(schema, xml, options), contentOf(schema, written)];
  const index = before.findIndex((event, i) => !isDeepStrictEqual(event, after[i]));
  const show = (event) => JSON.stringify(event, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
  if (index >= 0) return `${show(before[index])} became ${show(after[index])}`;
  return isDeepStrictEqual(decode(schema, written).data, data) ? undefined : "The data changes on the second trip.";
}
