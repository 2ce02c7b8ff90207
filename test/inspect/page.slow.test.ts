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

const PAYMENTS = "test/inspect/fixtures/payments.xsd";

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
    expect(await textsOf(page, ".related a")).toEqual(["Order/total"]);
    await page.goBack();
    await page.locator("svg a text", { hasText: "customer" }).click();
    await shows(page, "xs:token");
  });

  it("searches names first and then text, from the keyboard", async () => {
    const page = await open(["examples/order.xsd"]);
    await page.keyboard.press("/");
    await page.keyboard.type("quantity");
    expect(await textsOf(page, "nav li")).toEqual(["Quantity", "Order/quantity", "order", "Order"]);
    await page.keyboard.press("Enter");
    await shows(page, "Quantity");
    await page.fill("input", "three PRODUCTS");
    expect(await textsOf(page, "nav li")).toEqual(["Order"]);
    await page.fill("input", "transform");
    expect(await textsOf(page, "nav li, [role=status]")).toEqual(["No matches"]);
  });

  const goTo = (page, hash) => page.evaluate((hash) => void (location.hash = hash), hash);
  const rowsOf = (page, table) =>
    page.$$eval(`${table} tbody tr`, (rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.innerText)));

  it("says which children are required, before the diagram", async () => {
    const page = await open([PAYMENTS, "Account"]);
    await shows(page, "Account");
    expect(await rowsOf(page, "table")).toEqual([
      ["one of:"],
      ["IBAN", "Code", "one of", "0..1"],
      ["Othr", "Code (maxLength 9)", "one of", "0..1"],
      ["Owner", "Name", "required", "1"],
      ["Bank", "BankName", "optional", "0..1"],
    ]);
    const boxOf = (selector) => page.locator(selector).first().boundingBox();
    expect((await boxOf("table")).y).toBeLessThan((await boxOf("figure")).y);
    expect((await boxOf("td >> text=IBAN")).x).toBeGreaterThan((await boxOf("td >> text=Owner")).x);
  });

  it("names every user of a type, through unions, lists and inline restrictions", async () => {
    const page = await open([PAYMENTS, "Code"]);
    await shows(page, "Code");
    expect(await textsOf(page, "h2:text('Used by') + p > span")).toEqual([
      "Account/IBAN",
      "Account/Othr (restricted)",
      "Codes (list item)",
      "Either (union member)",
      "Nested (union member)",
      "Payment/@tags (list item)",
      "Short (restricted)",
      "@reference",
    ]);
  });

  it("finds a local element, and shows its type", async () => {
    const page = await open([PAYMENTS]);
    await page.fill("input", "chrgbr");
    await page.keyboard.press("Enter");
    await shows(page, "Payment/ChrgBr");
    expect(await rowsOf(page, "article .values")).toEqual([
      ["DEBT", "The debtor pays."],
      ["CRED", ""],
    ]);
  });

  it.each([
    ["debt", "Bearer", "DEBT"],
    ["seventh", "Payment/Day", "seventh"],
    ["a=b & <c> 5%", "Payment/@mark", "a=b & <c> 5%"],
    ["auto", "Either (member 2)", "auto"],
    ["lonely", "@unused", "lonely"],
  ])("finds the value %s", async (query, label, value) => {
    const page = await open([PAYMENTS]);
    await page.fill("input", query);
    expect((await textsOf(page, "nav li"))[0]).toBe(`${label} ${value}`);
    await page.keyboard.press("Enter");
    await shows(page, label);
    expect(await textsOf(page, ".found .value")).toEqual([value]);
  });

  it("finds a value by its documentation", async () => {
    const page = await open([PAYMENTS]);
    await page.fill("input", "debtor pays");
    expect(await textsOf(page, "nav li")).toEqual(["Bearer"]);
  });

  it("gives each field of structured documentation a line", async () => {
    const page = await open([PAYMENTS, "Payment"]);
    await shows(page, "Payment");
    expect(await page.locator("p.doc").allInnerTexts()).toEqual(["A transfer of money.", "Kind: ABIE\nClass: Payment"]);
    expect(await page.locator("details").innerText()).toBe("Who pays the charges.");
    await page.click("summary");
    expect(await page.locator("details").innerText()).toBe(
      "Who pays the charges.\nKind: BBIE\nCardinality: 1\nClass: Payment",
    );
  });

  it("comes back to the same place, after a shorter article and after a reload", async () => {
    const page = await open([written({ long: `(${numbered(150, String)})` }), "long"]);
    const place = () => page.evaluate(() => [scrollY, document.activeElement.textContent]);
    const visits = [];
    for (const name of ["child140", "child60"]) {
      await shows(page, "long");
      const link = page.locator("td").getByRole("link", { name });
      await link.scrollIntoViewIfNeeded();
      visits.push([(await place())[0], name]);
      await link.click();
      await shows(page, `long/${name}`);
      expect((await place())[0]).toBe(0);
      await page.locator("nav li a").first().click();
    }
    expect(visits[0][0]).toBeGreaterThan(3000);
    for (const visit of visits.toReversed()) {
      await page.evaluate(() => history.go(-2));
      await expect.poll(place).toEqual(visit);
    }
    await page.reload();
    await expect.poll(place).toEqual(visits[0]);
  });

  it("reaches the article in a few keys, however long the index is", async () => {
    const models = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`e${index}`, "(a)"]));
    const page = await open([written(models), "e0"]);
    const isInArticle = () => page.evaluate(() => document.activeElement.closest("main") !== null);
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return isInArticle();
    };
    expect([await after("Tab"), await after("Enter")]).toEqual([false, true]);
    await shows(page, "e0");
    await page.reload();
    expect([await after("Tab", "Tab", "Tab", "Tab"), await after("Tab")]).toEqual([false, true]);
    expect(await after("/", "ArrowDown", "ArrowDown")).toBe(false);
    await page.keyboard.press("Enter");
    await shows(page, "e1");
    expect(await isInArticle()).toBe(true);
  });

  it("follows an encoded link, and says so when a link leads nowhere", async () => {
    const page = await open([PAYMENTS]);
    for (const [hash, heading] of [
      ["#type%2FPayment%2F%40mark", "Payment/@mark"],
      ["#element%252FPayment%252FChrgBr", "Payment/ChrgBr"],
      ["#type/Größe", "Größe"],
      ["#type/%E0%A4%A", "Not found"],
      ["#", "payments.xsd"],
      ["#element/Bearer", "Not found"],
    ]) {
      await goTo(page, hash);
      await shows(page, heading);
    }
    expect(await page.locator("main").innerText()).toContain("nothing at the address #element/Bearer");
    await page.locator("main a").first().click();
    await shows(page, "Bearer");
    await goTo(page, "#<img src=x>");
    await shows(page, "Not found");
    expect(await page.locator("main img").count()).toBe(0);
  });

  it.each([390, 800, 1140, 1440])("cuts off neither the model nor the table at %i px", async (width) => {
    const long = "WithALongName".repeat(4);
    const model = `(${numbered(40, (name) => `${name}${long}`)})`;
    const noted = `<xs:element name="a${long}" type="T${long}" default="${long}">
      <xs:annotation><xs:documentation>${long}</xs:documentation></xs:annotation></xs:element>`;
    const crowded = schemaWith({ wide: `(${model} | (b, (c | (a, d)?)))` })
      .replace(/<xs:element name="a" [^>]*>/, noted)
      .replace("</xs:schema>", `<xs:simpleType name="T${long}"><xs:restriction base="xs:string"/></xs:simpleType>$&`);
    writeFileSync(join(folder, "crowded.xsd"), crowded);
    for (const args of [
      [join(folder, "crowded.xsd"), "wide"],
      [PAYMENTS, "Payment"],
    ]) {
      const page = await open(args, { viewport: { width, height: 800 } });
      await shows(page, args[1]);
      const cut = await page.$$eval("html, .notation, .table, td.type", (all) =>
        all
          .filter((box) => {
            const { right, width } = box.getBoundingClientRect();
            const isTooTall = box.matches(".notation") && box.scrollHeight > box.clientHeight;
            return width === 0 || right > innerWidth || box.scrollWidth > box.clientWidth || isTooTall;
          })
          .map((box) => box.outerHTML.slice(0, 80)),
      );
      expect(cut).toEqual([]);
    }
  });

  it("has a page for every link, and marks a clash", async () => {
    const page = await open(["test/inspect/fixtures/kinds.xsd", "Clash"]);
    await shows(page, "Clash");
    expect(await textsOf(page, "svg text.clash")).toEqual(["item (clash)", "item (clash)"]);
    const { articles, lines } = JSON.parse(await page.locator("#contents").textContent());
    const targets = new Set(Array.from(lines.join("").matchAll(/href="(.*?)"/g), ([, address]) => address));
    expect(targets.size).toBeGreaterThan(15);
    for (const address of targets) {
      await goTo(page, address);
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
