// Builds dist/: the bundle, its types, the config's JSON Schema, and the licences of what is bundled.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { toJSONSchema } from "zod/mini";
import { configSchema } from "../src/config/schema.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });

// Libraries that most runs need are bundled, because loading them file by file would take longer than the
// run. The bundles lie two folders deep, like the sources that find data files by relative paths.
const common = {
  outdir: "dist/lib",
  bundle: true,
  platform: "node",
  target: "node20",
  // Otherwise each such literal becomes a `new RegExp` at every use.
  supported: { "regexp-unicode-property-escapes": true },
  external: Object.keys(manifest.dependencies),
  metafile: true,
  logLevel: "warning",
};
const bundles = await Promise.all([
  // One CommonJS file starts in half the time that the same code takes as modules.
  build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts", worker: "src/engine/worker.ts" },
    format: "cjs",
    minifyWhitespace: true,
    lineLimit: 500,
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({
    ...common,
    entryPoints: { index: "src/index.ts", testing: "src/testing.ts", jscodeshift: "src/jscodeshift.ts" },
    format: "esm",
    splitting: true,
    outExtension: { ".js": ".mjs" },
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
]);
writeFileSync("dist/lib/package.json", '{ "type": "commonjs" }\n');
chmodSync(manifest.bin.autoannotate, 0o755);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const typesOnly = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
execFileSync(process.execPath, [tsc, ...typesOnly], { stdio: "inherit" });

const schema = toJSONSchema(configSchema, { target: "draft-7", io: "input" });
writeFileSync(
  "dist/schema.json",
  JSON.stringify({ title: "autoannotate config", ...schema }, null, 2) + "\n",
);

const bundled = bundles
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
const notices = [...new Set(bundled)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `${name}\n\n${licence ? readFileSync(join(folder, licence), "utf8").trim() : license}\n`;
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
