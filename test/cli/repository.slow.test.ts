import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { hinted, inProject, ORDER_XSD, schemaOf, verdicts, xsdfa } from "./helpers.js";
import { redirect, serve } from "./server.js";

const ARCHIVE = fileURLToPath(new URL("../../../shared/repository.tar.xz", import.meta.url));
const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

if (!existsSync(ARCHIVE)) process.stderr.write("Skipping ../shared/repository.tar.xz: that file is absent.\n");

it.skipIf(!existsSync(ARCHIVE))(
  "brings a real repository to a green run with no network, and a mistake turns it red",
  async () => {
    inProject();
    execFileSync("tar", ["-xf", ARCHIVE]);
    process.chdir("spring-framework");
    expect((await xsdfa("init")).code).toBe(0);
    const missing = (await xsdfa("vendor --dry-run")).stdout.trim().split("\n");
    expect(missing).toHaveLength(5);
    expect(missing.filter((url) => url.includes("springframework"))).toEqual([]);
    expect((await xsdfa("validate")).stdout.match(/This affects/g)).toHaveLength(5);
    expect((await xsdfa("validate --update-baseline")).code).toBe(0);

    const { code, report } = await verdicts("validate --max-warnings 0");
    expect(code).toBe(0);
    expect(report.summary).toMatchObject({ files: 702, valid: 452, knownInvalid: 10, wellFormed: 226, unchecked: 14 });
    const passedOver = report.files.filter(({ status }) => status === "well-formed" || status === "skipped");
    const hasSpringRoot = ({ file }) =>
      /<beans\s[^>]*xmlns="http:\/\/www.springframework.org\/schema\/beans"/.test(readFileSync(file, "utf8"));
    expect(passedOver.filter(hasSpringRoot)).toEqual([]);

    for (const status of ["passed", "known"]) {
      const { file } = report.files.find(
        (entry) => entry.status === status && readFileSync(entry.file, "utf8").includes("<bean "),
      );
      const original = readFileSync(file, "utf8");
      writeFileSync(file, original.replace("<bean ", '<bean scop="x" '));
      expect(await verdicts("validate")).toMatchObject({ code: 1, report: { summary: { invalid: 1, errors: 1 } } });
      writeFileSync(file, original);
    }
  },
);

it("leaves nothing behind when vendor is interrupted", async () => {
  let stall;
  const stalled = new Promise((resolve) => (stall = resolve));
  const site = await serve({
    "/main.xsd": schemaOf('<xs:include schemaLocation="a.xsd"/>'),
    "/a.xsd": (response) => response.write(ORDER_XSD.slice(0, 20), stall),
  });
  inProject({ "xsdfa.config.json": "{}", "a.xml": hinted(`${site.origin}/main.xsd`) });
  const before = readdirSync(".");
  const child = spawn(process.execPath, [CLI, "vendor"], { env: {} });
  await stalled;
  child.kill("SIGINT");
  await once(child, "exit");
  expect([readdirSync("."), readFileSync("xsdfa.config.json", "utf8")]).toEqual([before, "{}"]);
});

it.skipIf(spawnSync("openssl", ["version"]).status !== 0)(
  "checks a server's certificate through a proxy's tunnel",
  async () => {
    inProject();
    const request =
      "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", request.split(" "), { stdio: "ignore" });
    const proxy = await serve();
    const site = await serve(
      { "/a.xsd": ORDER_XSD, "/plain.xsd": redirect(`${proxy.origin}/a.xsd`) },
      { key: readFileSync("key.pem"), cert: readFileSync("cert.pem") },
    );
    let tunnels = 0;
    proxy.server.on("connect", (_, socket) => {
      tunnels++;
      const upstream = connect(site.server.address().port, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
      for (const end of [socket, upstream]) end.on("error", () => undefined);
      socket.pipe(upstream).pipe(socket);
    });
    const failureOf = (path, env) =>
      new Promise((resolve) => {
        const options = { env: { HTTPS_PROXY: proxy.origin, ...env } };
        execFile(process.execPath, [CLI, "vendor", "-q", site.origin + path], options, (_, __, stderr) =>
          resolve(stderr),
        );
      });
    const trusting = { NODE_EXTRA_CA_CERTS: "cert.pem" };
    expect(await failureOf("/a.xsd", {})).toContain("self-signed certificate");
    expect(await failureOf("/plain.xsd", trusting)).toContain("is not secure");
    expect([await failureOf("/a.xsd", trusting), tunnels, existsSync("xsdfa.lock.json")]).toEqual(["", 3, true]);
  },
);
