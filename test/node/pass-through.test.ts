import { getEventListeners } from "node:events";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { createValidationStream, createWebValidationStream, ValidationError } from "../../src/index.js";
import type { PassThroughOptions, WithResult } from "../../src/index.js";
import { BAD_ORDER, chunksOf, ORDER, orderSchema } from "../api/fixtures.js";

type Pipe = (
  source: Iterable<Buffer | string>,
  write: (chunk: Buffer | string) => unknown,
  options?: PassThroughOptions,
) => { stream: WithResult; finished: Promise<void> };

const schema = orderSchema();

const throughNode: Pipe = (source, write, options) => {
  const stream = createValidationStream(schema, options);
  const sink = new Writable({ write: (chunk, _, done) => void Promise.resolve(write(chunk)).then(() => done()) });
  return { stream, finished: pipeline(Readable.from(source), stream, sink) };
};

const throughWeb: Pipe = (source, write, options) => {
  const stream = createWebValidationStream<Buffer | string>(schema, options);
  const sink = new WritableStream({ write: async (chunk) => void (await write(chunk)) });
  return { stream, finished: ReadableStream.from(source).pipeThrough(stream).pipeTo(sink) };
};

describe.each([
  ["Node", throughNode],
  ["web", throughWeb],
])("the %s pass-through stream", (_, pipe) => {
  it("passes a valid document on unchanged", async () => {
    let output = "";
    const { signal } = new AbortController();
    const { stream, finished } = pipe(chunksOf(ORDER, 11), (chunk) => (output += chunk), { signal });
    expect(stream.result).toBeUndefined();
    await finished;
    expect([output, stream.result?.valid]).toEqual([ORDER, true]);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("takes text whose declaration names another encoding", async () => {
    const { stream, finished } = pipe([ORDER.replace("UTF-8", "UTF-16")], () => {});
    await finished;
    expect(stream.result?.errors).toEqual([]);
  });

  it("passes nothing on after an error, and fails with all errors", async () => {
    let output = "";
    const error = await pipe(chunksOf(BAD_ORDER, 11), (chunk) => (output += chunk)).finished.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.errors).toEqual(schema.validate(BAD_ORDER).errors);
    expect(BAD_ORDER.startsWith(output)).toBe(true);
    expect(output).not.toContain("Bakery");
  });

  it("fails on a document that is cut short", async () => {
    await expect(pipe([ORDER.slice(0, -10)], () => {}).finished).rejects.toThrow(ValidationError);
  });

  it.each([BAD_ORDER, `<a></b>${ORDER}`])("passes a bad document on whole when asked (%#)", async (document) => {
    let output = "";
    const { stream, finished } = pipe(chunksOf(document, 11), (chunk) => (output += chunk), { passInvalid: true });
    await finished;
    expect([output, stream.result]).toEqual([document, schema.validate(document)]);
  });

  it("reads no faster than the destination takes, and can be aborted there", async () => {
    let produced = 0;
    function* source() {
      yield ORDER.replace("</order>", "");
      for (; produced < 5_000; produced++) yield `<note>${"x".repeat(10_000)}</note>`;
    }
    const controller = new AbortController();
    let resume = () => {};
    const stalled = new Promise<void>((resolve) => (resume = resolve));
    const { finished } = pipe(source(), () => stalled, { signal: controller.signal });
    await sleep(50);
    expect(produced).toBeLessThan(100);
    controller.abort();
    resume();
    await expect(finished).rejects.toMatchObject({ name: "AbortError" });
  });

  it("lets timers run during one huge chunk, and fails with the signal's own reason", async () => {
    const controller = new AbortController();
    const reason = new Error("Enough");
    let elements = 0;
    const onElement = () => void (++elements === 1 && setTimeout(() => controller.abort(reason)));
    const huge = ORDER.replace("</order>", `${"<note>x</note>".repeat(1_000_000)}</order>`);
    await expect(pipe([huge], () => {}, { signal: controller.signal, onElement }).finished).rejects.toBe(reason);
    await sleep(20);
    expect(elements).toBeLessThan(1_000_000);
  });
});

it("needs a real schema", () => {
  expect(() => createValidationStream({ ...schema })).toThrow("must come from loadSchema or compileSchema");
});
