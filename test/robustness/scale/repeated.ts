/** Validations that are repeated on one schema. Each round says whether it ended as it should. */
import { compileSchema, type Schema } from "../../../src/core.js";
import { complex, XSI } from "../schemas.js";

export interface RepeatedCase {
  rounds: number;
  round: (schema: Schema, n: number) => boolean | Promise<boolean>;
}

export const openSchema = () =>
  compileSchema(
    complex(
      `<xs:choice maxOccurs="unbounded">
         <xs:element name="id" type="xs:ID"/><xs:element name="name" type="xs:QName"/>
         <xs:any namespace="##other" processContents="lax"/>
       </xs:choice>
       <xs:anyAttribute processContents="lax"/>`,
      '<xs:unique name="u"><xs:selector xpath="name"/><xs:field xpath="."/></xs:unique>',
    ),
  );

const opening = (n: number) =>
  `<r xmlns:p${n}="urn:n${n}" p${n}:a${n}="" b${n}=""><id>i${n}</id><name>p${n}:q${n}</name><p${n}:e${n}/>`;

async function* interrupted(n: number, interrupt: () => void) {
  yield `${opening(n)}<name>${"x".repeat(2_000)}`;
  interrupt();
  yield "</name></r>";
}

const rejects = (validation: Promise<unknown>) =>
  validation.then(
    () => false,
    () => true,
  );

export const REPEATED_CASES: Record<string, RepeatedCase> = {
  "valid documents with ever-new names": {
    rounds: 100_000,
    round: (schema, n) => schema.validate(`${opening(n)}</r>`).valid,
  },
  "invalid documents with ever-new names": {
    rounds: 20_000,
    round: (schema, n) => !schema.validate(`${opening(n)}<e${n}/><id ${XSI} xsi:type="p${n}:t${n}"/></r>`).valid,
  },
  "ill-formed documents": {
    rounds: 20_000,
    round: (schema, n) => !schema.validate(`<!DOCTYPE r [<!ENTITY e${n} "x">]>${opening(n)}</e${n}>`).valid,
  },
  "aborted validations": {
    rounds: 10_000,
    round(schema, n) {
      const controller = new AbortController();
      const stream = interrupted(n, () => controller.abort());
      return rejects(schema.validateStream(stream, { signal: controller.signal }));
    },
  },
  "failed reads": {
    rounds: 10_000,
    round(schema, n) {
      const stream = interrupted(n, () => {
        throw new Error("The disk is gone.");
      });
      return rejects(schema.validateStream(stream));
    },
  },
};
