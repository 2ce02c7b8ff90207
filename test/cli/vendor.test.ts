import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { withOwnCatalog } from "../../src/cli/commands/vendor/edits.js";
import { isPlace, placeFor } from "../../src/cli/commands/vendor/places.js";
import { proxyFor } from "../../src/cli/commands/vendor/proxy.js";
import { hinted, inProject, ORDER_XSD, schemaOf, verdicts, writeFiles, xsdfa } from "./helpers.js";
import { redirect, serve } from "./server.js";

/** Never edit it: it stands for the files that users already have. */
const VERSION_1 = readFileSync(new URL("fixtures/lock-version-1.json", import.meta.url), "utf8");

const including = (...locations) =>
  schemaOf(locations.map((each) => `<xs:include schemaLocation="${each}"/>`).join(""));
const read = (file) => readFileSync(file, "utf8");
const locked = () => JSON.parse(read("xsdfa.lock.json")).schemas;
const savedPath = (index = 0) => `xsdfa-vendor/${locked()[index].file}`;
const snapshot = () =>
  readdirSync(".", { recursive: true })
    .filter((file) => statSync(file).isFile())
    .map((file) => [file, read(file)]);

/** A project with a good and a bad document that name /xsd/main.xsd on a new server. */
async function project(routes, files = {}) {
  const site = await serve(routes);
  const url = `${site.origin}/xsd/main.xsd`;
  inProject({ "xsdfa.config.json": "{}", "good.xml": hinted(url), "bad.xml": hinted(url, "<n>x</n>"), ...files });
  return { ...site, url };
}

async function expectValidation() {
  const { files, report } = await verdicts("validate good.xml bad.xml");
  expect([files, report.summary.warnings]).toEqual([["good.xml passed", "bad.xml failed"], 0]);
  expect((await xsdfa("vendor --check")).code).toBe(0);
}

it("takes a repository from init to a run that needs no network", async () => {
  const site = await project({
    "/xsd/main.xsd": including("../types/a.xsd"),
    "/types/a.xsd": including("b.xsd", "../xsd/main.xsd"),
    "/types/b.xsd": ORDER_XSD,
  });
  rmSync("xsdfa.config.json");
  await xsdfa("init");
  const { code, stdout, stderr } = await xsdfa("vendor");
  expect([code, stdout]).toEqual([0, expect.stringContaining("3 schemas: 3 added.")]);
  expect(stderr).toContain(`[3/3] ${site.origin}/types/b.xsd`);
  expect(locked()[1]).toEqual({
    url: `${site.origin}/types/b.xsd`,
    file: `${site.host.replace(":", "_")}/types/b.xsd`,
    sha256: createHash("sha256").update(ORDER_XSD).digest("hex"),
  });
  expect(locked().filter((entry) => entry.savedSha256)).toEqual([]);
  const before = snapshot();
  await expectValidation();
  expect((await xsdfa("vendor")).stdout).toContain("There is nothing to download.");
  expect([site.requests.length, snapshot()]).toEqual([3, before]);
});

it("lists with --dry-run what documents and schemas name and nothing maps, and does no more", async () => {
  const site = await project({});
  const xml =
    '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>';
  writeFiles({
    "xsdfa.config.json": { catalogs: "my.cat", ignore: "old" },
    "my.cat": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="${site.url}" uri="order.xsd"/></catalog>`,
    "lib/unused.xsd": including(`${site.origin}/b.xsd#top`),
    "lib/lang.xsd": schemaOf(xml),
    "old/a.xsd": including(`${site.origin}/old.xsd`),
    "model.xml": `<?xml-model href="${site.origin}/a.xsd"?><a/>`,
  });
  const before = snapshot();
  expect((await xsdfa("vendor --dry-run")).stdout).toBe(`${site.origin}/a.xsd\n${site.origin}/b.xsd\n`);
  expect([site.requests, snapshot()]).toEqual([[], before]);
});

it("finds a hint in an included file, if the config file has inclusions expanded", async () => {
  const url = "http://127.0.0.1:1/a.xsd";
  inProject({
    "xsdfa.config.json": { xinclude: true },
    "a.xml": '<a><include xmlns="http://www.w3.org/2001/XInclude" href="b.part"/></a>',
    "b.part": hinted(url),
  });
  expect((await xsdfa("vendor --dry-run")).stdout).toBe(`${url}\n`);
});

it("takes URLs as arguments, and needs no config file", async () => {
  const site = await project({ "/xsd/main.xsd": ORDER_XSD });
  rmSync("xsdfa.config.json");
  expect((await xsdfa(`vendor ${site.url}`)).stdout).toContain("--catalog xsdfa.catalog.xml");
  expect((await xsdfa("validate good.xml --catalog xsdfa.catalog.xml")).code).toBe(0);
  await xsdfa("init");
  await expectValidation();
});

describe("finds the right file for", () => {
  it.each([
    [
      "a location that is relative to a redirect's target",
      { "/xsd/main.xsd": redirect("/v2/m.xsd"), "/v2/m.xsd": including("a.xsd"), "/v2/a.xsd": ORDER_XSD },
    ],
    [
      "an include that is redirected",
      { "/xsd/main.xsd": including("a.xsd"), "/xsd/a.xsd": redirect("/b/b.xsd"), "/b/b.xsd": ORDER_XSD },
    ],
    [
      "two URLs of one schema",
      { "/xsd/main.xsd": including("a.xsd", "b.xsd"), "/xsd/a.xsd": redirect("b.xsd"), "/xsd/b.xsd": ORDER_XSD },
    ],
    ["a location from the server's root", { "/xsd/main.xsd": including("/a.xsd"), "/a.xsd": ORDER_XSD }],
    [
      "such a location in UTF-16",
      { "/xsd/main.xsd": Buffer.from(`\uFEFF${including("/a.xsd")}`, "utf16le"), "/a.xsd": ORDER_XSD },
    ],
    [
      "queries",
      {
        "/xsd/main.xsd": including("s?xsd=1&amp;v", "s?xsd=2"),
        "/xsd/s?xsd=1&v": ORDER_XSD,
        "/xsd/s?xsd=2": schemaOf(""),
      },
    ],
    [
      "names that differ in case",
      { "/xsd/main.xsd": including("a.xsd", "A.xsd"), "/xsd/a.xsd": ORDER_XSD, "/xsd/A.xsd": schemaOf("") },
    ],
    ["a name that is also a folder's", { "/xsd/main.xsd": including("main.xsd/a"), "/xsd/main.xsd/a": ORDER_XSD }],
    ["spaces and accents", { "/xsd/main.xsd": including("é t.xsd"), "/xsd/%C3%A9%20t.xsd": ORDER_XSD }],
    [
      "compressed content",
      {
        "/xsd/main.xsd": (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(ORDER_XSD)),
      },
    ],
  ])("%s", async (_, routes) => {
    await project(routes);
    expect(await xsdfa("vendor -q")).toEqual({ code: 0, stdout: "", stderr: "" });
    await expectValidation();
    const before = snapshot();
    expect([(await xsdfa("vendor --update")).code, snapshot()]).toEqual([0, before]);
  });
});

describe("a downloaded schema", () => {
  it("cannot name a local file", async () => {
    const site = await project({});
    site.routes["/xsd/main.xsd"] = including(pathToFileURL("order.xsd").href);
    expect(await xsdfa("vendor")).toMatchObject({ code: 2, stderr: expect.stringContaining("names the local file") });
    expect(existsSync("xsdfa-vendor")).toBe(false);
  });

  it("cannot reach one by a path, which means a URL", async () => {
    const site = await project({ "/order.xsd": schemaOf("") });
    const absolute = pathToFileURL("order.xsd").pathname;
    Object.assign(site.routes, {
      "/xsd/main.xsd": including("../../../order.xsd", absolute),
      [absolute]: schemaOf(" "),
    });
    expect((await xsdfa("vendor")).code).toBe(0);
    const main = `xsdfa-vendor/${locked().find(({ url }) => url === site.url).file}`;
    for (const flags of [[], ["--no-config", "--schema", main]]) {
      const { report } = await verdicts(["validate", "good.xml", ...flags]);
      expect(report.files.at(-1).errors[0].code).toBe("cvc-elt.1");
    }
  });

  it("is refused if such a path cannot be replaced", async () => {
    await project({
      "/xsd/main.xsd": `<!DOCTYPE s [<!ENTITY up "../../..">]>${including("&up;/order.xsd")}`,
      "/order.xsd": ORDER_XSD,
    });
    expect(await xsdfa("vendor")).toMatchObject({ code: 2, stderr: expect.stringContaining("cannot be replaced") });
    expect(existsSync("xsdfa-vendor")).toBe(false);
  });

  it.each([
    "/../../a.xsd",
    "/%2e%2e%2f%2e%2e%2fa.xsd",
    "/..%5c..%5ca",
    "/.git/config",
    "/C:/nul.xsd",
    "//",
    `/${"a".repeat(300)}`,
    "/a?../../b",
  ])("at %s is saved inside the folder", (path) =>
    expect(isPlace(placeFor(`http://127.0.0.1:1${path}`, ".xsd"))).toBe(true),
  );

  it.skipIf(process.platform === "win32")("is not written through a link", async () => {
    const site = await project({ "/xsd/main.xsd": ORDER_XSD });
    for (const folder of ["elsewhere", "xsdfa-vendor"]) mkdirSync(folder);
    symlinkSync("../elsewhere", `xsdfa-vendor/${site.host.replace(":", "_")}`);
    expect([(await xsdfa("vendor")).code, readdirSync("elsewhere")]).toEqual([2, []]);
  });
});

describe("a failure", () => {
  const breaking = (response) =>
    response.writeHead(200, { "content-length": 999 }).write("<xs:", () => response.destroy());
  const bomb = (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(" ".repeat(2e6)));

  it.each([
    ["404", undefined, ""],
    ["HTML page", "<!DOCTYPE html><html><body>Sign in<br></body></html>", ""],
    ["its root is Error", "<Error/>", ""],
    ["not well-formed", ORDER_XSD.slice(0, -3), ""],
    ["not well-formed", "", ""],
    ["more than 10 times", redirect("main.xsd"), ""],
    ["not an http or https URL", redirect("file:///order.xsd"), ""],
    ["last of 3 tries", breaking, ""],
    ["more than 1 second", () => undefined, " --timeout 1"],
    ["larger than 1 MB", ORDER_XSD + " ".repeat(2e6), " --max-size 1"],
    ["larger than 1 MB", bomb, " --max-size 1"],
    ["limit of 1 MB", ORDER_XSD + " ".repeat(2e6), " --max-total-size 1"],
  ])("is reported as %s, and nothing is written", async (words, route, flags) => {
    const site = await project({ "/xsd/main.xsd": route });
    const before = snapshot();
    const { code, stderr } = await xsdfa(`vendor -q${flags}`);
    expect([code, snapshot()]).toEqual([2, before]);
    for (const part of [site.url, words, "named by bad.xml"]) expect(stderr).toContain(part);
  });

  it("ends a chain of includes that has no end", async () => {
    const site = await project(new Proxy({}, { get: (_, path) => including(`${String(path)}x`) }));
    expect((await xsdfa("vendor --max-files 5")).stderr).toContain("limit of 5 URLs");
    expect(site.requests).toHaveLength(5);
  });

  it("that passes is retried, and one that does not is not", async () => {
    let tries = 0;
    const site = await project({
      "/xsd/main.xsd": (response) => response.writeHead(++tries < 3 ? 503 : 200).end(ORDER_XSD),
    });
    expect((await xsdfa("vendor")).code).toBe(0);
    await xsdfa(`vendor ${site.origin}/gone.xsd`);
    expect(site.requests).toHaveLength(4);
  });

  it("keeps back only the schemas that need the URL, and the next run gets those", async () => {
    const site = await project({ "/xsd/main.xsd": including("a.xsd", "b.xsd"), "/other.xsd": ORDER_XSD });
    writeFiles({ "other.xml": hinted(`${site.origin}/other.xsd`) });
    const { code, stderr } = await xsdfa("vendor -q");
    expect([code, locked().map(({ url }) => url)]).toEqual([2, [`${site.origin}/other.xsd`]]);
    expect(stderr.match(/\S+: the answer was 404|\S+ was not saved/g)).toHaveLength(3);
    Object.assign(site.routes, { "/xsd/a.xsd": ORDER_XSD, "/xsd/b.xsd": schemaOf("") });
    expect((await xsdfa("vendor")).code).toBe(0);
    await expectValidation();
  });
});

describe("--update", () => {
  it("says what changed, and takes in what is newly included", async () => {
    const site = await project({ "/xsd/main.xsd": including("a.xsd"), "/xsd/a.xsd": schemaOf("") });
    await xsdfa("vendor");
    Object.assign(site.routes, { "/xsd/a.xsd": including("b.xsd"), "/xsd/b.xsd": ORDER_XSD });
    const { stdout } = await xsdfa("vendor --update");
    expect(stdout).toContain(`changed  ${site.origin}/xsd/a.xsd`);
    expect(stdout).toContain("3 schemas: 1 added, 1 changed, 1 unchanged.");
    await expectValidation();
  });

  it("changes nothing if any URL fails", async () => {
    const site = await project({ "/xsd/main.xsd": including("a.xsd"), "/xsd/a.xsd": ORDER_XSD });
    await xsdfa("vendor");
    const before = snapshot();
    Object.assign(site.routes, { "/xsd/main.xsd": "<html>Moved</html>", "/xsd/a.xsd": schemaOf("") });
    expect([(await xsdfa("vendor --update")).code, snapshot()]).toEqual([2, before]);
  });
});

describe("--check", () => {
  it("finds a changed, a missing and an unlisted file, offline, and vendor restores only what is as it was", async () => {
    const site = await project({ "/xsd/main.xsd": ORDER_XSD });
    await xsdfa("vendor");
    writeFiles({ [savedPath()]: "mine", "xsdfa-vendor/extra.xsd": "" });
    expect(await xsdfa("vendor --check")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/has been changed.*\n.*extra.xsd is not in/),
    });
    expect([(await xsdfa("vendor")).code, read(savedPath())]).toEqual([1, "mine"]);
    rmSync("xsdfa-vendor", { recursive: true });
    expect(await xsdfa("vendor --check")).toMatchObject({ code: 1, stdout: expect.stringContaining("is missing") });
    expect(site.requests).toHaveLength(1);
    site.routes["/xsd/main.xsd"] = schemaOf("");
    expect(await xsdfa("vendor")).toMatchObject({ code: 2, stderr: expect.stringContaining("--update") });
    site.routes["/xsd/main.xsd"] = ORDER_XSD;
    expect((await xsdfa("vendor")).stdout).toContain("1 restored");
    await expectValidation();
  });

  it("passes once a file that two URLs share is restored by one of them", async () => {
    const site = await project({ "/xsd/main.xsd": ORDER_XSD, "/alias": redirect("/xsd/main.xsd") });
    await xsdfa(`vendor ${site.url} ${site.origin}/alias`);
    rmSync(savedPath());
    await xsdfa(`vendor ${site.url}`);
    await expectValidation();
  });

  it("finds that the catalog is gone, which vendor mends offline", async () => {
    const site = await project({ "/xsd/main.xsd": ORDER_XSD });
    await xsdfa("vendor");
    rmSync("xsdfa.catalog.xml");
    expect((await xsdfa("vendor --check")).code).toBe(1);
    expect([(await xsdfa("vendor")).code, site.requests.length]).toEqual([0, 1]);
    await expectValidation();
  });

  it("reads a lock file of version 1", async () => {
    const schema = schemaOf('<xs:element name="order"/>');
    inProject({
      "xsdfa.lock.json": VERSION_1,
      "xsdfa.catalog.xml":
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><rewriteURI uriStartString="https://" rewritePrefix="xsdfa-vendor/"/></catalog>',
      "xsdfa-vendor/example.test/a.xsd": schema,
      "xsdfa-vendor/example.test/b.xsd": schema,
    });
    expect(await xsdfa("vendor --check")).toMatchObject({
      code: 0,
      stdout: "xsdfa-vendor agrees with xsdfa.lock.json (2 URLs).\n",
    });
  });

  it.each([
    [{ "xsdfa.lock.json": { version: 2 } }, "Upgrade xsdfa."],
    [{ "xsdfa.lock.json": VERSION_1.replace('"example.test/a', '"../a') }, "a path inside the vendor folder"],
    [{ "xsdfa-vendor/a.xsd": "" }, "there is no xsdfa.lock.json"],
  ])("refuses %j", async (files, words) => {
    inProject(files);
    expect(await xsdfa("vendor --check")).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  });
});

describe("a proxy", () => {
  it("is asked for an http URL, with its password, unless NO_PROXY names the host", async () => {
    const site = await project({ "/xsd/main.xsd": ORDER_XSD });
    const seen = [];
    const proxy = await serve({
      [site.url]: (response, { headers }) => seen.push(headers["proxy-authorization"]) && response.end(ORDER_XSD),
    });
    const env = { HTTP_PROXY: `http://me:secret@${proxy.host}` };
    expect((await xsdfa("vendor", { env })).code).toBe(0);
    expect([seen, site.requests]).toEqual([[`Basic ${btoa("me:secret")}`], []]);
    await xsdfa("vendor --update", { env: { ...env, no_proxy: "127.0.0.1" } });
    expect([seen.length, site.requests.length]).toEqual([1, 1]);
  });

  it("is asked for a tunnel to an https URL", async () => {
    const [site, proxy] = [await project({}), await serve()];
    const tunnels = [];
    proxy.server.on("connect", ({ url }, socket) => tunnels.push(url) && socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"));
    const { code, stderr } = await xsdfa(`vendor https://${site.host}/a.xsd`, { env: { https_proxy: proxy.host } });
    expect([code, tunnels, stderr]).toEqual([2, [site.host], expect.stringContaining("403")]);
  });

  it.each([
    ["*", "http://a.example.test", true],
    ["other, example.test", "http://a.example.test", true],
    [".example.test", "http://example.test", true],
    ["ample.test", "http://example.test", false],
    ["example.test:443", "https://example.test", true],
    ["example.test:443", "http://example.test", false],
    ["127.0.0.0/8", "http://127.1.2.3", true],
    ["::1", "http://[::1]:8080", true],
  ])("with NO_PROXY=%s is bypassed for %s: %s", (NO_PROXY, url, isBypassed) => {
    expect(proxyFor(new URL(url), { ALL_PROXY: "127.0.0.1:1", NO_PROXY }) === undefined).toBe(isBypassed);
  });
});

it("keeps what people wrote in the catalog", async () => {
  const mine =
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\r\n<!-- $& --><group><uri name="a" uri="b"/></group>\r\n</catalog>';
  const site = await project({ "/xsd/main.xsd": ORDER_XSD, "/b.xsd": ORDER_XSD }, { "xsdfa.catalog.xml": mine });
  await xsdfa("vendor");
  await xsdfa(`vendor ${site.origin}/b.xsd`);
  expect(read("xsdfa.catalog.xml").replace(/ {2}<group id=[^]*?<\/group>\r\n/, "")).toBe(mine);
  await expectValidation();
});

it.each([
  ["{}", '{"catalogs": ["xsdfa.catalog.xml"]}'],
  [
    '{\n\t"rules": [{"files": "a", "catalogs": "c"}]\n}',
    '{\n\t"catalogs": ["xsdfa.catalog.xml"],\n\t"rules": [{"files": "a", "catalogs": "c"}]\n}',
  ],
  ['{ "ignore": "[", "catalogs": "c" }', '{ "ignore": "[", "catalogs": ["c", "xsdfa.catalog.xml"] }'],
  ['{ "catalogs": [ "]" ] }', '{ "catalogs": [ "]", "xsdfa.catalog.xml" ] }'],
  ['{ "catalogs": [] }', '{ "catalogs": ["xsdfa.catalog.xml"] }'],
])("adds its catalog to the config file %j", (before, after) => expect(withOwnCatalog(before)).toBe(after));

it.each(["order.xsd", "ftp://127.0.0.1/a.xsd", "http://me:secret@127.0.0.1:1/a.xsd", "--check --update"])(
  "refuses %s",
  async (argument) => {
    inProject();
    expect(await xsdfa(`vendor ${argument}`)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.not.stringContaining("secret"),
    });
  },
);
