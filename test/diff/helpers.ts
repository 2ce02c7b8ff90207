import { expect, it } from "vitest";
import { compileSchema, type Schema, type SchemaOptions } from "../../src/core.js";
import { diffSchemas, type DiffOptions, type SchemaDiff } from "../../src/inspection.js";
import { xsd } from "../api/fixtures.js";

export const compile = (body: string, options: SchemaOptions = {}) =>
  compileSchema(body.startsWith("<xs:schema") ? body : xsd(body), options);

/** The root `r` with this inside its complex type. */
export const root = (inside: string, attributes = "") =>
  `<xs:element name="r"><xs:complexType ${attributes}>${inside}</xs:complexType></xs:element>`;

export const sequence = (...particles: string[]) => `<xs:sequence>${particles.join("")}</xs:sequence>`;

/** A string, unless the attributes say otherwise. */
export const element = (name: string, attributes = "") =>
  `<xs:element name="${name}" ${attributes.includes("type=") ? "" : 'type="xs:string"'} ${attributes}/>`;

/** Facets are written `name=value`. */
export function restriction(base: string, ...facets: string[]): string {
  const written = facets.map((facet) =>
    facet.replace(
      /^(\w+)=(.*)$/s,
      (_, name, value) => `<xs:${name} ${name === "assertion" ? "test" : "value"}="${value}"/>`,
    ),
  );
  const inner = base.startsWith("<") ? `>${base}` : ` base="xs:${base}">`;
  return `<xs:simpleType><xs:restriction${inner}${written.join("")}</xs:restriction></xs:simpleType>`;
}

const inline = (type: string) => (type.startsWith("<") ? type : restriction(type));
export const list = (item: string) => `<xs:simpleType><xs:list>${inline(item)}</xs:list></xs:simpleType>`;
export const union = (...members: string[]) =>
  `<xs:simpleType><xs:union>${members.map(inline).join("")}</xs:union></xs:simpleType>`;

/** An element or attribute of a built-in type's name, or of a type that is written out. */
export const typed = (kind: string, name: string, type: string, attributes = "") =>
  type.startsWith("<")
    ? `<xs:${kind} name="${name}" ${attributes}>${type}</xs:${kind}>`
    : `<xs:${kind} name="${name}" type="xs:${type}" ${attributes}/>`;

/** Compares, and holds every witness to its claim. */
export function checkedDiff(old: Schema, now: Schema, options?: DiffOptions): SchemaDiff {
  const diff = diffSchemas(old, now, options);
  for (const { verdict, witness, hint } of diff.findings) {
    if (witness === undefined) {
      if (verdict === "breaking") expect(hint).toContain("no whole document");
      continue;
    }
    expect(verdict).toBe("breaking");
    expect(old.validate(witness.document).errors).toEqual([]);
    expect(now.validate(witness.mappedDocument ?? witness.document).valid).toBe(false);
  }
  return diff;
}

/** Each finding as "verdict code: message". */
export function findingsOf(old: string, now: string, options: SchemaOptions & DiffOptions = {}): string[] {
  const { mapNamespaces, root, library, ...rest } = options;
  const { findings } = checkedDiff(compile(old, rest), compile(now, rest), { mapNamespaces, root, library });
  return findings.map(({ verdict, code, message }) => `${verdict} ${code}: ${message}`);
}

/** A test for each pair of schemas, which gives exactly these findings. */
export function table(cases: [name: string, old: string, now: string, ...findings: string[]][], options?: DiffOptions) {
  it.each(cases)("%s", (_, old, now, ...findings) => expect(findingsOf(old, now, options)).toEqual(findings));
}

export const OPTIONAL = 'minOccurs="0"';
export const children = (...particles: string[]) => root(sequence(...particles));
export const choice = (...particles: string[]) => `<xs:choice>${particles.join("")}</xs:choice>`;
export const attribute = (name: string, attributes = "") => `<xs:attribute name="${name}" ${attributes}/>`;

/** A named component, such as a group or a complex type. */
export const named = (kind: string, name: string, inside = "", attributes = "") =>
  `<xs:${kind} name="${name}" ${attributes}>${inside}</xs:${kind}>`;

export const ref = (kind: string, name: string, attributes = "") => `<xs:${kind} ref="${name}" ${attributes}/>`;

export const extension = (base: string, inside = "") =>
  `<xs:complexContent><xs:extension base="${base}">${inside}</xs:extension></xs:complexContent>`;

export const codes = (name: string, ...values: string[]) =>
  restriction("token", ...values.map((value) => `enumeration=${value}`)).replace(">", ` name="${name}">`);
