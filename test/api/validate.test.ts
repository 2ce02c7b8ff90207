import { getEventListeners } from "node:events";
import { createReadStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import { compileSchema } from "../../src/core.js";
import { BAD_ORDER, chunksOf, ORDER, ORDER_XSD, orderSchema, xsd } from "./fixtures.js";

const schema = orderSchema();

describe("validate", () => {
  it("accepts the example", () => {
    expect(schema.validate(ORDER)).toEqual({ valid: true, errors: [], truncated: false });
  });

  it("finds each mistake of the invalid example once", () => {
    const { valid, errors } = schema.validate(BAD_ORDER, { file: "bad.xml" });
    expect(valid).toBe(false);
    expect(errors.map(({ file, line }) => `${file}:${line}`)).toEqual([2, 2, 3, 5, 6].map((n) => `bad.xml:${n}`));
    expect(errors[2]).toMatchObject({ expected: ["{urn:example:order}customer"], declaration: { file: "order.xsd" } });
  });

  it.each(["", "<order", "text", "<a>&nbsp;</a>", Uint8Array.of(0x1f, 0x8b, 8, 0), Uint8Array.of(0x3c, 0xff)])(
    "gives a verdict on what is not XML (%#)",
    (document) => {
      const { valid, errors } = schema.validate(document);
      expect(valid).toBe(false);
      expect(errors.at(-1)!.code).toMatch(/^xml-/);
    },
  );

  it("takes bytes from another realm", () => {
    const bytes = runInNewContext("Uint8Array.from(source)", { source: Buffer.from(ORDER) });
    expect([schema.validate(bytes).valid, schema.validate(bytes.buffer).valid]).toEqual([true, true]);
  });

  it("stops at maxErrors, and says so", () => {
    expect(schema.validate(BAD_ORDER, { maxErrors: 2 })).toMatchObject({ errors: { length: 2 }, truncated: true });
    expect(schema.validate(BAD_ORDER, { maxErrors: Infinity }).truncated).toBe(false);
  });

  it("lays its limits over the schema's", () => {
    const shallow = compileSchema(xsd(`<xs:element name="a"/>`), { limits: { depth: 3 } });
    const deep = "<a><a><a><a/></a></a></a>";
    expect(shallow.validate(deep).errors[0]!.code).toBe("limit-depth");
    expect(shallow.validate(deep, { limits: { attributes: 5 } }).valid).toBe(false);
    expect(shallow.validate(deep, { limits: { depth: 4 } }).valid).toBe(true);
  });

  it("refuses a DOCTYPE on request", () => {
    const document = ORDER.replace("<order", "<!DOCTYPE order><order");
    expect(schema.validate(document).valid).toBe(true);
    expect(schema.validate(document, { forbidDoctype: true }).errors[0]!.code).toBe("xml-doctype");
  });

  it("does not follow hints", () => {
    const hint = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:example:order examples/order.xsd"`;
    expect(compileSchema(xsd("")).validate(ORDER.replace("<order", `<order ${hint}`)).valid).toBe(false);
  });

  it("gives results that share nothing with the schema", () => {
    const expected = structuredClone(schema.validate(BAD_ORDER));
    for (const error of schema.validate(BAD_ORDER).errors) {
      error.expected?.push("spoilt");
      Reflect.set(error.declaration ?? {}, "line", 0);
    }
    expect(schema.validate(BAD_ORDER)).toEqual(expected);
  });

  it.each([
    [42, {}, "The document must be a string or bytes, not the number 42."],
    [Promise.resolve(ORDER), {}, "not a Promise"],
    [ORDER, { maxErrors: 0 }, `"maxErrors" must be a whole number`],
    [ORDER, { forbidDocType: true }, `Did you mean "forbidDoctype"?`],
    [ORDER, { signal: new AbortController() }, `"signal" must be an AbortSignal`],
    [ORDER, { onElement: true }, `"onElement" must be a function`],
  ])("refuses bad arguments (%#)", (document, options, message) => {
    const validate = () => schema.validate(document as never, options as never);
    expect(validate).toThrow(TypeError);
    expect(validate).toThrow(message);
  });
});

describe("validateStream", () => {
  async function* slowly(chunks: Iterable<Buffer | string>) {
    for (const chunk of chunks) yield await tick(chunk);
  }

  it.each<[string, (chunks: Buffer[]) => unknown]>([
    ["a Node stream", (chunks) => Readable.from(chunks)],
    ["a web stream", (chunks) => new Blob(chunks).stream()],
    ["an async generator", slowly],
    ["an array", (chunks) => chunks],
    ["text chunks", (chunks) => slowly(chunks.map(String))],
  ])("gives the result of validate for %s", async (_, open) => {
    for (const document of [ORDER, BAD_ORDER, ORDER.slice(0, -20), ""]) {
      expect(await schema.validateStream(open(chunksOf(document, 7)) as never)).toEqual(schema.validate(document));
    }
  });

  it("serves interleaved validations", async () => {
    const documents = Array.from({ length: 30 }, (_, i) => [ORDER, BAD_ORDER, ORDER.slice(0, 200 + i)][i % 3]!);
    const fresh = compileSchema(ORDER_XSD, { uri: "order.xsd" });
    const results = documents.map((document, i) => fresh.validateStream(slowly(chunksOf(document, 5 + i))));
    expect(await Promise.all(results)).toEqual(documents.map((document) => schema.validate(document)));
  });

  it("rejects when a read fails", async () => {
    await expect(schema.validateStream(createReadStream("no such file.xml"))).rejects.toMatchObject({ code: "ENOENT" });
    const broken = new ReadableStream({ pull: (controller) => controller.error(new RangeError("lost")) });
    await expect(schema.validateStream(broken)).rejects.toThrow("lost");
    expect(broken.locked).toBe(false);
  });

  it("stops reading an ill-formed document, and releases the source", async () => {
    const node = new PassThrough();
    node.write(ORDER.replace("</customer>", "</wrong>"));
    const cancel = vi.fn();
    const web = new ReadableStream({ pull: (controller) => controller.enqueue("<order></wrong>"), cancel });
    expect((await schema.validateStream(node)).valid).toBe(false);
    expect((await schema.validateStream(web)).valid).toBe(false);
    expect([node.destroyed, web.locked, cancel.mock.calls.length]).toEqual([true, false, 1]);
  });

  it("does not wait for the other branch of a tee", async () => {
    const [branch] = new ReadableStream({ pull: (controller) => controller.enqueue("<order></wrong>") }).tee();
    expect((await schema.validateStream(branch)).valid).toBe(false);
  });

  it("keeps its verdict when the source fails to close", async () => {
    const iterator = { next: async () => ({ value: "<order></wrong>" }), return: () => Promise.reject(new Error()) };
    expect((await schema.validateStream({ [Symbol.asyncIterator]: () => iterator })).valid).toBe(false);
  });

  it("aborts while a read is pending, and releases the source", async () => {
    const node = new PassThrough();
    const cancel = vi.fn();
    const web = new ReadableStream({ cancel });
    const iterator = { next: () => new Promise<never>(() => {}), return: vi.fn(() => new Promise<never>(() => {})) };
    for (const source of [node, web, { [Symbol.asyncIterator]: () => iterator }]) {
      const controller = new AbortController();
      const result = schema.validateStream(source, { signal: controller.signal });
      await tick();
      controller.abort(new RangeError("enough"));
      await expect(result).rejects.toThrow("enough");
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    }
    expect([node.destroyed, web.locked]).toEqual([true, false]);
    expect(cancel).toHaveBeenCalledOnce();
    expect(iterator.return).toHaveBeenCalledOnce();
  });

  it("releases the source when it never starts", async () => {
    for (const options of [{ signal: AbortSignal.abort() }, { maxErrors: -1 }]) {
      const stream = createReadStream("no such file.xml");
      await expect(schema.validateStream(stream, options)).rejects.toThrow(/abort|maxErrors/);
      expect(stream.destroyed).toBe(true);
    }
  });

  it("leaves nothing behind when it is aborted or a callback throws", async () => {
    const expected = [schema.validate(ORDER), schema.validate(BAD_ORDER)];
    for (let cut = 0; cut < ORDER.length; cut += 9) {
      const controller = new AbortController();
      const source = (async function* () {
        yield ORDER.slice(0, cut);
        controller.abort();
        yield ORDER.slice(cut);
      })();
      await expect(schema.validateStream(source, { signal: controller.signal })).rejects.toThrow(/abort/);
      expect(() => schema.validate(ORDER, { onElement: () => expect.unreachable("thrown") })).toThrow("thrown");
      expect([schema.validate(ORDER), schema.validate(BAD_ORDER)]).toEqual(expected);
    }
  });

  it.each([["order.xml"], [Buffer.from(ORDER)], [{}], [[1]]])(
    "rejects what is no stream of XML (%#)",
    async (source) => {
      await expect(schema.validateStream(source as never)).rejects.toThrow(TypeError);
    },
  );
});
