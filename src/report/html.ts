import { createHash } from "node:crypto";
import { ArrayWriter } from "./array-writer.js";
import cards from "./html/cards.css" with { type: "text" };
import filter from "./html/filter.browser.js" with { type: "text" };
import frame from "./html/page.css" with { type: "text" };
import body from "./html/page.html" with { type: "text" };
import views from "./html/views.browser.js" with { type: "text" };
import { entryRecord, fileRecord, findingRecord, totalsRecord } from "./records.js";
import type { ReportContext, Reporter } from "./reporter.js";
import { sideBySide } from "./side-by-side.js";
import { printable } from "./style.js";

/**
 * One page that needs nothing else. The results are in it as JSON, from which its script draws only what is
 * in view, so that thousands of files open quickly and no source text is ever read as markup.
 */
export function htmlReporter(context: ReportContext): Reporter {
  const { cwd, mode, version } = context;
  // A browser hashes an element's text after it has normalised the line ends.
  const [css = "", js = ""] = [frame + cards, views + filter].map((text) => text.replaceAll("\r\n", "\n"));
  const policy = `default-src 'none'; style-src ${hashOf(css)}; script-src ${hashOf(js)}; base-uri 'none'; form-action 'none'`;
  context.write(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>autoannotate report</title>
<style>${css}</style>
</head>
<body>
${body}<script type="application/json" id="data">{"files":`);
  const files = new ArrayWriter((text) => context.write(text), embedded);
  return {
    file(result) {
      const record = fileRecord(result, cwd);
      if (record) files.add({ ...record, hunks: result.patch ? sideBySide(result.patch) : [] });
    },
    end({ findings, entries, tally }) {
      files.close();
      const rest = embedded({
        findings: findings.map((finding) => findingRecord(finding, cwd)),
        entries: entries?.map((entry) => entryRecord(entry, cwd)),
        totals: totalsRecord(tally),
        mode,
        version,
      });
      context.write(`,\n${rest.slice(1)}</script>\n<script type="module">${js}</script>\n</body>\n</html>\n`);
    },
  };
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** JSON that cannot end its element, and has no control character to hide or reorder what a reviewer sees. */
function embedded(data: unknown): string {
  const json = JSON.stringify(data, (_, value: unknown) =>
    typeof value === "string" ? printable(value) : value,
  );
  return json.replaceAll("<", "\\u003c");
}
