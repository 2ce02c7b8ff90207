import { once } from "node:events";
import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import http2 from "node:http2";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { ORDER, orderSchema } from "../api/fixtures.js";

const schema = orderSchema();
const ILL_FORMED = `<order></wrong>${"x".repeat(500_000)}`;

/** A handler that validates what `open` makes of the request. Only a request for /slow is given a short time. */
const handlerFor = (open) => async (request, response) => {
  const signal = AbortSignal.timeout(request.url === "/slow" ? 20 : 30_000);
  const [stream, options] = open(request);
  try {
    const { valid, errors } = await schema.validateStream(stream, { maxErrors: 20, signal, ...options });
    response.writeHead(valid ? 200 : 422, { "content-type": "application/json" }).end(JSON.stringify(errors));
  } catch {
    response.writeHead(signal.aborted ? 408 : 400, request.httpVersionMajor === 1 ? { connection: "close" } : {}).end();
  }
};

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

/** The server of docs/limits.md, run as it is printed there. Only a request for /slow is given a short time. */
async function documentedServer() {
  const recipe = /^## For a server.*?^```js\n(.*?)^```/ms.exec(readFileSync("docs/limits.md", "utf8"))[1];
  const folder = mkdtempSync(join(tmpdir(), "xsdfa-"));
  writeFileSync(join(folder, "server.mjs"), recipe.replace('"xsdfa"', JSON.stringify(resolve("src/index.ts"))));
  const { server } = await import(join(folder, "server.mjs")).finally(() => rmSync(folder, { recursive: true }));
  return server.prependListener("request", ({ url }) => {
    if (url !== "/slow") return;
    const soon = AbortSignal.timeout(20);
    const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValueOnce(soon);
    onTestFinished(() => timeout.mockRestore());
  });
}

const serverFor = (open) => () => http.createServer(handlerFor(open));

describe.each([
  ["the request, as documented", documentedServer],
  ["a web stream of the request", serverFor((request) => [Readable.toWeb(request), { drain: true }])],
  ["a stream that it is piped to", serverFor((request) => [request.pipe(new PassThrough()), { drain: true }])],
])("a node:http server that validates %s", (_, createServer) => {
  async function connect() {
    const server = await createServer();
    const sockets = [];
    server.on("connection", (socket) => sockets.push(socket));
    const origin = await listen(server);
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    return { sockets, post: (path) => http.request(origin + path, { method: "POST", agent }) };
  }

  async function statusOf(request) {
    const [response] = await once(request, "response");
    await text(response);
    return response.statusCode;
  }

  it("answers the next request on the connection of a large ill-formed upload", async () => {
    const { sockets, post } = await connect();
    const statuses = [];
    for (const body of [ILL_FORMED, ORDER, ILL_FORMED, ORDER]) statuses.push(await statusOf(post("/").end(body)));
    expect([statuses, sockets.length]).toEqual([[422, 200, 422, 200], 1]);
  });

  it("answers the next request after an upload that has too many errors", async () => {
    const { sockets, post } = await connect();
    const invalid = ORDER.replace("</order>", `${'<note bad="">x</note>'.repeat(30_000)}</order>`);
    const statuses = [await statusOf(post("/").end(invalid)), await statusOf(post("/").end(ORDER))];
    expect([statuses, sockets.length]).toEqual([[422, 200], 1]);
  });

  it("gets its 408 to a client that has stalled", async () => {
    const { post } = await connect();
    const request = post("/slow");
    request.write(ORDER.slice(0, 60));
    expect(await statusOf(request)).toBe(408);
  });

  it("outlives a client that leaves while the rest is discarded", async () => {
    const { sockets, post } = await connect();
    const request = post("/");
    request.write(ILL_FORMED);
    expect(await statusOf(request)).toBe(422);
    request.destroy();
    await new Promise((resolve) => sockets[0].on("close", resolve));
    expect(await statusOf(post("/").end(ORDER))).toBe(200);
  });
});

it.each([
  ["request", (request) => [request]],
  ["stream", (request) => [request.stream]],
])("a node:http2 server that validates the %s answers bad, stalled and good uploads", async (_, open) => {
  const session = http2.connect(await listen(http2.createServer(handlerFor(open))));
  onTestFinished(() => session.destroy());
  const post = (path) => session.request({ ":method": "POST", ":path": path }).resume();
  const statusOf = async (request) => (await once(request, "response"))[0][":status"];

  const bad = post("/").end(ILL_FORMED);
  expect((await Promise.all([statusOf(bad), once(bad, "close")]))[0]).toBe(422);
  const stalled = post("/slow");
  stalled.write(ORDER.slice(0, 60));
  expect(await statusOf(stalled)).toBe(408);
  expect(await statusOf(post("/").end(ORDER))).toBe(200);
});

describe("a stream that is not a server's request is closed when validation stops", () => {
  it.each([
    ["a file", (file) => file],
    ["a web stream of a file", (file) => Readable.toWeb(file)],
  ])("%s", async (_, open) => {
    const file = createReadStream(import.meta.filename, { highWaterMark: 16 });
    const closed = new Promise<void>((resolve) => file.on("close", resolve));
    expect((await schema.validateStream(open(file))).valid).toBe(false);
    await closed;
    expect(file.readableEnded).toBe(false);
  });

  it("a download", async () => {
    const origin = await listen(http.createServer((_, response) => response.write(ILL_FORMED)));
    const [response] = await once(http.get(origin), "response");
    const closed = once(response.socket, "close");
    expect((await schema.validateStream(response)).valid).toBe(false);
    await closed;
    expect(response.complete).toBe(false);
  });
});

describe.each([
  ["Node", []],
  ["a browser", ["setImmediate"]],
  ["jsdom", ["setImmediate", "MessageChannel"]],
])("with the globals of %s, a timer can abort input that is in memory", (_, missing) => {
  afterEach(() => void vi.unstubAllGlobals());
  const opening = ORDER.replace("</order>", "");
  function* endless(chunk) {
    for (yield opening; ;) yield chunk;
  }

  it.each([
    ["one huge chunk", () => [`${opening}${"<note>x</note>".repeat(1_000_000)}</order>`]],
    ["endless small chunks", () => endless("<note>x</note>")],
    ["endless empty chunks", () => endless("")],
  ])("%s", async (_, open) => {
    for (const name of missing) vi.stubGlobal(name, undefined);
    vi.resetModules();
    const fresh = (await import("../api/fixtures.js")).orderSchema();
    const validation = fresh.validateStream(open(), { signal: AbortSignal.timeout(1) });
    await expect(validation).rejects.toMatchObject({ name: "TimeoutError" });
  });
});
