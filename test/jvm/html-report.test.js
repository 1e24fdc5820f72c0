/* global document, getComputedStyle */
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../../scripts/chromium.js";
import { createProject, REPOSITORY } from "../support/project.js";
import { INSERTION, MIXED, saying } from "../support/reports.js";
import { javaEntity } from "../support/samples.js";

const TWO_RULES = {
  "autoannotate.config.yaml": `rules:
  - { name: old-fields, match: { kind: field }, add: java.lang.Deprecated }
  - { name: old-methods, match: { kind: method }, add: java.lang.Deprecated }
`,
  "acme/a/A.java": "package acme.a;\nclass A {\n  int apple;\n  void run() {}\n}\n",
  "acme/b/B.java": "package acme.b;\nclass B {\n  int berry;\n}\n",
};

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser?.close());

/** Opens the report of a project. The test fails if the page logs an error or asks for anything else. */
async function open(t, files, args = []) {
  const project = createProject(t, files);
  project.run([...args, "--reporter", "html", "--output", "report.html"]);
  const url = pathToFileURL(project.path("report.html")).href;
  const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 900 } });
  const problems = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.url() === url || problems.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(url);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const click = (page, name) => page.getByRole("button", { name }).click();
const rowsOf = (page) =>
  page
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

test("shows a diff side by side, with the reason below its line", async (t) => {
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const page = await open(t, { "Item.java": javaEntity().replaceAll("\n", lineEnd) });
    assert.deepEqual(await texts(page, "h1"), ["1 change in 1 of 1 file"]);
    const [annotation, added, field, [reason], end] = (await rowsOf(page)).slice(-5);
    assert.deepEqual(annotation, ["8", "    @NotNull", "9", "    @NotNull"]);
    assert.deepEqual(added, ["", "", "10", "    @NotBlank"]);
    assert.deepEqual(field, ["9", "    String name;", "11", "    String name;"]);
    assert.match(reason, /^add @NotBlank to field name, because .+ entities$/);
    assert.deepEqual(end, ["10", "}", "12", "}"]);
  }
});

test("puts an edited line beside its old form, and marks what differs", async (t) => {
  const rules = [
    "{ match: { kind: method }, add: java.lang.Deprecated }",
    "{ match: { kind: parameter }, remove: java.lang.Deprecated }",
  ];
  const source = "class A {\n  void run(@Deprecated int a) {}\n}\n";
  const page = await open(t, { "A.java": source }, ["--write", ...rules.flatMap((rule) => ["--rule", rule])]);
  assert.deepEqual((await rowsOf(page)).slice(1, 3), [
    ["", "", "2", "  @Deprecated"],
    ["2", "  void run(@Deprecated int a) {}", "3", "  void run(int a) {}"],
  ]);
  assert.deepEqual(await texts(page, "del"), ["@Deprecated "]);
  assert.deepEqual(await texts(page, "#outcome"), ["The changes are written."]);
});

test("gives a reason whose line lies beyond the diff", async (t) => {
  const source = 'class A {\n  @Deprecated\n  @SuppressWarnings({\n"a",\n"b",\n"c",\n"d"})\n  int far;\n}\n';
  const page = await open(t, { "A.java": source }, ["--rule", "{ remove: java.lang.Deprecated }"]);
  assert.match((await rowsOf(page)).at(-1)[0], /^remove @Deprecated from field far/);
});

test("totals by rule and package, which filter when clicked", async (t) => {
  const page = await open(t, TWO_RULES);
  assert.deepEqual(await texts(page, ".by-rule .choice"), ["old-fields 2", "old-methods 1"]);
  assert.deepEqual(await texts(page, ".by-package :is(h2, .choice)"), ["Package acme.*", "a 2", "b 1"]);
  await click(page, "old-methods 1");
  assert.deepEqual(await texts(page, "summary b, summary .count"), ["A.java", "1 of 2 changes"]);
  assert.match((await texts(page, ".faded")).join(), /^add @Deprecated to field apple/);
  await click(page, "Stop filtering by old-methods");
  await click(page, /^b 1$/);
  assert.deepEqual(await texts(page, "summary b"), ["B.java"]);
  assert.deepEqual(await texts(page, ".by-rule .choice"), ["old-fields 1"]);
});

test("can be filtered and folded by keyboard alone", async (t) => {
  const page = await open(t, TWO_RULES);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const tabTo = async (pattern) => {
    for (let i = 0; i < 20 && !pattern.test(await focused()); i++) await page.keyboard.press("Tab");
  };
  await page.keyboard.type("/FIELD berry");
  assert.deepEqual(await texts(page, "#status, summary b"), ["1 of 3 changes in 1 file", "B.java"]);
  await page.keyboard.type("x");
  assert.deepEqual(await texts(page, "#status"), ["Nothing here matches the filter."]);
  await page.keyboard.press("Escape");
  await tabTo(/^old-methods/);
  await page.keyboard.press("Enter");
  assert.deepEqual([await focused(), await texts(page, "summary b")], ["old-methods 1", ["A.java"]]);
  await tabTo(/^A\.java/);
  await page.keyboard.press("Enter");
  assert.equal(await page.locator("table").isVisible(), false);
});

test("lists findings, and skips by their reason", async (t) => {
  const page = await open(t, {
    ...MIXED,
    "src/Twin.java": MIXED["src/Ignored.java"].replace("Ignored", "Twin"),
  });
  await click(page, "Findings 1");
  assert.deepEqual(await texts(page, "summary .badge, .row b"), ["error", "Broken.java:2"]);
  await click(page, "Skipped 2");
  assert.deepEqual(await texts(page, "summary span"), ["an autoannotate-ignore comment covers it", "2"]);
  await page.locator("summary").click();
  await page.locator(".row").first().waitFor();
  assert.deepEqual(await texts(page, ".row b"), ["Ignored.java:10", "Twin.java:10"]);
});

test("lists the entries of insert, the unplaced first", async (t) => {
  const page = await open(t, INSERTION, ["insert", "--from", "notes.jaif"]);
  await click(page, "Entries 3");
  assert.deepEqual(await texts(page, "summary .badge"), ["unplaced", "already there", "inserted"]);
  assert.deepEqual(await texts(page, ".row b"), ["notes.jaif:8", "notes.jaif:7", "notes.jaif:6"]);
  assert.match((await texts(page, ".why"))[0], /^because .*gone/);
});

test("says so when there is nothing to report", async (t) => {
  assert.deepEqual(await texts(await open(t, {}), "h1, #status"), ["No changes in 0 files", "No changes."]);
});

test("source text, paths and messages stay text", async (t) => {
  const markup = "<!--<script></script><img src=x>&amp;";
  const files = { "<img src=x>/A.java": `class A {\n  int a; // ${markup}\u202E\n}\n`, ...saying(markup) };
  const page = await open(t, files, ["--transform", "./say.mjs"]);
  assert.deepEqual(await texts(page, ".folder, .why"), ["<img src=x>", `, because ${markup}`]);
  assert.ok((await texts(page, "td.code")).includes(`  int a; // ${markup}\uFFFD`));
  for (const section of ["Changes", "Findings", "Skipped"]) {
    await click(page, section);
    assert.ok((await page.locator("#list").textContent()).includes(markup), section);
    assert.equal(await page.locator("img").count(), 0);
  }
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy, /^default-src 'none'; style-src 'sha256-[^']+'; script-src 'sha256-[^']+';/);
});

test("follows the reader's light or dark scheme", async (t) => {
  const page = await open(t, MIXED);
  const isLightOnDark = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    return page.evaluate(() => {
      const { color, backgroundColor } = getComputedStyle(document.body);
      return Number(/\d+/.exec(color)) > Number(/\d+/.exec(backgroundColor));
    });
  };
  assert.deepEqual([await isLightOnDark("light"), await isLightOnDark("dark")], [false, true]);
});

test("of 5,000 files it draws a few at a time, and filters them all", async (t) => {
  const files = Array.from({ length: 5000 }, (_, i) => [
    `p${i % 500}/Item${i}.java`,
    javaEntity(`Item${i}`).replace("shop", `p${i % 500}`),
  ]);
  const page = await open(t, Object.fromEntries(files));
  assert.deepEqual(await texts(page, "h1"), ["5,000 changes in 5,000 of 5,000 files"]);
  const loading = await page.evaluate(
    () => performance.getEntriesByType("navigation")[0].domContentLoadedEventEnd,
  );
  t.diagnostic(`opened in ${Math.round(loading)} ms`);
  assert.equal(await page.locator(".card").count(), 20);
  await page.keyboard.press("End");
  await page.locator(".card").nth(20).waitFor();
  await click(page, "Show all 500");
  assert.equal(await page.locator(".by-package .choice").count(), 500);
  await page.getByRole("searchbox").fill("item4999.");
  assert.deepEqual(await texts(page, "summary b"), ["Item4999.java"]);
});

test("the script for the manual's picture takes one as wide as that in docs/", (t) => {
  const project = createProject(t);
  const script = `${REPOSITORY}scripts/screenshot.js`;
  const { status, stderr } = project.spawn(process.execPath, [script, "report.png"]);
  assert.equal(status, 0, stderr);
  // A PNG's signature and width. Its height depends on the machine's fonts.
  const header = (path) => project.bytes(path).subarray(0, 20);
  assert.deepEqual(header("report.png"), header(`${REPOSITORY}docs/report.png`));
});
