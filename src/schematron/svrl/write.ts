/** The Schematron Validation Report Language (ISO/IEC 19757-3 Annex D). */
import type { Diagnostic } from "../../support/index.js";
import { XmlWriter } from "../../xml/index.js";
import type { Markup, Trace } from "./trace.js";

const SVRL_NAMESPACE = "http://purl.oclc.org/dsdl/svrl";

/** A control character from an XML 1.1 document or a file's name cannot be written in XML 1.0. */
// eslint-disable-next-line no-control-regex
const NOT_XML = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]|\p{Cs}/gu;

export interface SvrlFinding extends Partial<Pick<Diagnostic, "path" | "hint" | "rule">> {
  readonly code: string;
  readonly message: string;
  readonly severity: string;
}

export interface SvrlDocument {
  readonly file: string | undefined;
  readonly traces: readonly Trace[];
  /** All that is to be reported. A finding of a trace that is not among them is left out. */
  readonly findings: readonly SvrlFinding[];
}

/**
 * One report for any number of documents and schemas. What is no finding of an assertion, such as an error against the
 * XSD, is a failed assertion of a pattern named "xsdfa", so that no reader takes the document for valid.
 */
export function writeSvrl(documents: readonly SvrlDocument[]): string {
  const traces = documents.flatMap((document) => document.traces);
  const namespaces = new Map(traces.toReversed().flatMap((trace) => trace.namespaces));
  const content = [
    ...Array.from(namespaces, ([prefix, uri]) => ({
      name: "svrl:ns-prefix-in-attribute-values",
      attributes: { prefix, uri },
    })),
    ...documents.flatMap(patternsOf),
  ];
  const writer = new XmlWriter({ indent: 2 });
  const attributes = { "xmlns:svrl": SVRL_NAMESPACE, ...traces[0]?.attributes };
  write({ name: "svrl:schematron-output", attributes, content }, writer);
  return writer.take();
}

function patternsOf({ file, traces, findings }: SvrlDocument): Markup[] {
  const activePattern = (attributes: Markup["attributes"]): Markup => ({
    name: "svrl:active-pattern",
    attributes: { ...attributes, ...(file !== undefined && { documents: encodeURI(writable(file)) }) },
  });
  const patterns = traces.flatMap((trace) => trace.patterns);
  const reported = new Set(findings.map(({ rule }) => rule));
  const traced = new Set(patterns.flatMap(({ events }) => events.flatMap(({ rule }) => rule ?? [])));
  const others = findings.filter(({ rule }) => !rule || !traced.has(rule));
  const general = [activePattern({ id: "xsdfa" }), { name: "svrl:fired-rule", attributes: { context: "/" } }];
  return [
    ...(others.length > 0 || patterns.length === 0 ? [...general, ...others.map(asFailedAssertion)] : []),
    ...patterns.flatMap(({ attributes, events }) => [
      activePattern(attributes),
      ...events.filter(({ rule }) => !rule || reported.has(rule)),
    ]),
  ];
}

function asFailedAssertion({ code, message, hint, path = "/", severity, rule }: SvrlFinding): Markup {
  const flag = severity === "error" ? "fatal" : "warning";
  const text = { name: "svrl:text", attributes: {}, content: [hint === undefined ? message : `${message} ${hint}`] };
  const attributes = { id: code, flag, role: severity, test: rule?.test ?? "false()", location: path };
  return { name: "svrl:failed-assert", attributes, content: [text] };
}

function write({ name, attributes, content = [] }: Markup, writer: XmlWriter): void {
  writer.startElement(
    name,
    Object.entries(attributes).map(([attribute, value]) => [attribute, writable(value)] as const),
  );
  for (const child of content) {
    if (typeof child === "string") writer.text(writable(child));
    else write(child, writer);
  }
  writer.endElement();
}

function writable(text: string): string {
  return text.replace(NOT_XML, "\uFFFD");
}
