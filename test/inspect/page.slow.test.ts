/** The html format, in Chromium. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { xsdfa } from "../cli/helpers.js";
import { numbered, schemaWith } from "./schemas.js";
import { findProgram } from "./tools.js";

const executablePath =
  process.env.CHROMIUM ?? findProgram(["chromium", "chromium-browser", "google-chrome"], "the tests of the html page");

describe.skipIf(executablePath === undefined)("the page", () => {
  let browser, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "xsdfa-"));
    const args = [
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND",
    ];
    browser = await chromium.launch({ executablePath, chromiumSandbox: process.getuid?.() !== 0, args });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  /** Opens the page offline. An error, a breach of its policy or a request for anything else fails the test. */
  async function open(args, options = {}) {
    const file = join(folder, "page.html");
    expect((await xsdfa(["inspect", ...args, "--format", "html", "--output", file])).code).toBe(0);
    const page = await browser.newPage({ offline: true, viewport: { width: 1440, height: 900 }, ...options });
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("request", (request) => request.resourceType() === "document" || trouble.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(pathToFileURL(file).href);
    return page;
  }

  const textsOf = (page, selector) => page.locator(selector).allTextContents();
  const shows = (page, heading) => page.locator("main > header h1").getByText(heading, { exact: true }).waitFor();

  function written(models) {
    writeFileSync(join(folder, "made.xsd"), schemaWith(models));
    return join(folder, "made.xsd");
  }

  it("shows an element with its type's documentation, attributes and diagram", async () => {
    const page = await open(["examples/order.xsd"]);
    await page.locator("main").getByRole("link", { name: "order" }).click();
    await shows(page, "order");
    expect(await textsOf(page, "article p.doc")).toEqual(["One customer's order for up to three products."]);
    expect(await textsOf(page, "table >> nth=0 >> td")).toEqual([
      "date",
      "xs:date",
      "required",
      "shipping",
      "Shipping",
      'optional, default "standard"',
    ]);
    expect(await textsOf(page, "svg .state text")).toEqual(["0", "1", "2", "3", "4"]);
    expect(await textsOf(page, "dd")).toContain("order.xsd:12:3");
  });

  it("opens at the name given, links an edge to its element's type, and goes back", async () => {
    const page = await open(["examples/order.xsd", "Order"]);
    await shows(page, "Order");
    await page.locator("svg a text", { hasText: "total" }).click();
    await shows(page, "Amount");
    expect(await textsOf(page, ".related a")).toEqual(["Order"]);
    await page.goBack();
    await page.locator("svg a text", { hasText: "customer" }).click();
    await shows(page, "xs:token");
  });

  it("searches names first and then text, from the keyboard", async () => {
    const page = await open(["examples/order.xsd"]);
    await page.keyboard.press("/");
    await page.keyboard.type("quantity");
    expect(await textsOf(page, "nav li")).toEqual(["Quantity", "order", "Order"]);
    await page.keyboard.press("Enter");
    await shows(page, "Quantity");
    await page.fill("input", "three PRODUCTS");
    expect(await textsOf(page, "nav li")).toEqual(["Order"]);
    await page.fill("input", "transform");
    expect(await textsOf(page, "nav li, [role=status]")).toEqual(["No matches"]);
  });

  it("has a page for every link, and marks a clash", async () => {
    const page = await open(["test/inspect/fixtures/kinds.xsd", "Clash"]);
    await shows(page, "Clash");
    expect(await textsOf(page, "svg text.clash")).toEqual(["item (clash)", "item (clash)"]);
    const { articles, lines } = JSON.parse(await page.locator("#contents").textContent());
    const targets = new Set(Array.from(lines.join("").matchAll(/href="(.*?)"/g), ([, address]) => address));
    expect(targets.size).toBeGreaterThan(15);
    for (const address of targets) {
      await page.evaluate((hash) => void (location.hash = hash), address);
      await shows(page, articles.find((article) => article.address === address).label);
    }
  });

  it("keeps hostile names and documentation as text, even without its policy", async () => {
    const page = await open(["test/inspect/fixtures/hostile.xsd", "__proto__"], { bypassCSP: true });
    await shows(page, "__proto__");
    const [first] = await textsOf(page, "article p.doc");
    expect(first).toContain(`</script><script>document.title = "run"</script><!--<script> <img src="x" onerror=`);
    expect(first).toContain('&amp; "quoted" \\N $&');
    expect((await textsOf(page, "svg text.wildcard"))[0]).toContain('"><b>\\N&lt;');
    expect(await page.locator("main :is(img, b, i, script)").count()).toBe(0);
    expect(await page.title()).toBe("__proto__ · hostile.xsd");
  });

  it("keeps 50 optional children legible: each once, at full size, and apart", async () => {
    const page = await open([written({ wide: `(${numbered(50, (name) => `${name}WithALongName?`)})` }), "wide"]);
    await shows(page, "wide");
    const boxes = await page.$$eval("svg a text, svg .state", (all) =>
      all.map((each) => each.getBoundingClientRect().toJSON()),
    );
    expect(await page.locator("svg a").count()).toBe(50);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a) => a.height < 13 || a.right > 1440 || boxes.some((b) => overlap(a, b)))).toEqual([]);
  });

  it("holds only one article and part of the index of a large schema at a time", async () => {
    const models = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`e${index}`, "(a?, b?, c*)"]));
    const page = await open([written(models), "e999"]);
    await shows(page, "e999");
    expect([await page.locator("svg").count(), await page.locator("nav li").count()]).toEqual([1, 200]);
    await page.locator("nav li").last().scrollIntoViewIfNeeded();
    await page.locator("nav li").nth(200).waitFor();
  });
});
