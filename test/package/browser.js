// Bundles the installed package as a web project would, with no polyfills, and runs it in Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { build } from "rolldown";

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";

/** A bundler that meets `require("xsdfa")` sets the same conditions as Jest with jsdom, but must get the core. */
export async function checkRequiredInBundle(project) {
  const input = join(project, "requiring.cjs");
  writeFileSync(input, `console.log(require("xsdfa"));`);
  const code = await bundle(input);
  assert.match(code, /function compileSchema/);
  assert.doesNotMatch(code, /function loadSchema/);
}

export async function checkInBrowser(project) {
  cpSync(new URL("page.js", import.meta.url), join(project, "page.js"));
  const pages = new Map([
    [
      "/",
      ["text/html", `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>`],
    ],
    ["/page.js", ["text/javascript", await bundle(join(project, "page.js"))]],
    ...["order.xsd", "order.xml", "order-invalid.xml"].map((name) => [
      `/${name}`,
      ["application/xml", readFileSync(join(project, name))],
    ]),
  ]);
  const server = createServer(({ url }, response) => {
    const [type, body] = pages.get(url) ?? [];
    response.writeHead(body ? 200 : 404, { "content-type": type ?? "text/plain", "content-security-policy": POLICY });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    assert.deepEqual(await outcomeAt(`http://127.0.0.1:${server.address().port}/`), {
      evalIsRefused: true,
      hasLoadSchema: false,
      valid: true,
      invalidLines: [2, 2, 3, 5, 6],
      streamed: true,
      passedThrough: true,
      assertion: [true, false],
      data: { max: 2, min: 1 },
      rules: [true, false],
      legacyEncoding: true,
    });
  } finally {
    server.close();
  }
}

async function bundle(input) {
  const { output } = await build({
    input,
    platform: "browser",
    // An import of a Node module would be unresolved, and so a warning.
    onLog: (_level, log) => assert.fail(log.message),
    write: false,
    output: { codeSplitting: false },
  });
  assert.deepEqual(output[0].imports, []);
  return output[0].code;
}

async function outcomeAt(url) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  try {
    const page = await browser.newPage();
    const failure = new Promise((_, reject) => page.on("pageerror", reject));
    const logged = page.waitForEvent("console", (message) => message.type() === "log");
    const [message] = await Promise.race([Promise.all([logged, page.goto(url)]), failure]);
    return JSON.parse(message.text());
  } finally {
    await browser.close();
  }
}

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert.ok(found, "Chromium is not on the PATH. Install it, or name it in the variable CHROMIUM.");
  return found;
}
