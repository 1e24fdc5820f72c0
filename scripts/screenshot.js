// npm run screenshot -- [FILE]: takes the picture of the HTML report that the docs show. Needs Chromium.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { launchChromium } from "./chromium.js";

/** The picture ends this many pixels below the first file. */
const MARGIN = 10;

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [path = inRepository("docs/report.png")] = process.argv.slice(2);

// The report's paths are relative to the working folder, so none of this machine shows.
const html = execFileSync(process.execPath, [inRepository("dist/lib/cli.js"), "--reporter", "html"], {
  cwd: inRepository("examples/shop"),
  encoding: "utf8",
});

const browser = await launchChromium();
try {
  const viewport = { width: 1280, height: 1200 };
  const page = await browser.newPage({ offline: true, colorScheme: "light", viewport });
  await page.setContent(html);
  const { y, height } = await page.locator(".card").first().boundingBox();
  await page.screenshot({ path, clip: { x: 0, y: 0, width: viewport.width, height: y + height + MARGIN } });
} finally {
  await browser.close();
}
