// Builds dist/: the bundle, its types, the config's JSON Schema, and the licences of what is bundled.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, transform } from "esbuild";
import { toJSONSchema } from "zod/mini";
import { configSchema } from "../src/config/schema.js";
import { licencesOf } from "./licences.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });

// Libraries that most runs need are bundled, because loading them file by file would take longer than the
// run. The bundles lie two folders deep, like the sources that find data files by relative paths.
const syntax = {
  target: "node20",
  // Otherwise each such literal becomes a `new RegExp` at every use.
  supported: { "regexp-unicode-property-escapes": true },
};
const bundling = {
  ...syntax,
  outdir: "dist/lib",
  bundle: true,
  platform: "node",
  external: Object.keys(manifest.dependencies),
  metafile: true,
  logLevel: "warning",
};
const commonJs = {
  ...bundling,
  format: "cjs",
  minifyWhitespace: true,
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  define: { "import.meta.url": "bundleUrl" },
};
const [library, command] = await Promise.all([
  build({
    ...bundling,
    entryPoints: {
      index: "src/api/index.ts",
      testing: "src/api/testing.ts",
      jscodeshift: "src/api/jscodeshift.ts",
      hooks: "src/config/module-hooks.ts",
    },
    splitting: true,
    format: "esm",
    outExtension: { ".js": ".mjs" },
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
  build({
    ...commonJs,
    entryPoints: { main: "src/cli/main.ts", thread: "src/engine/worker.ts" },
    write: false,
  }),
  // It has no ending, because jscodeshift would pass it through Babel, which is slow and breaks `import()`.
  build({
    ...commonJs,
    entryPoints: ["src/api/commonjs.ts"],
    outdir: undefined,
    outfile: "dist/lib/commonjs",
  }),
]);

// The command starts far sooner as CommonJS, from cached bytecode; see src/cli/code-cache.ts.
for (const { path, text } of command.outputFiles) {
  const cacheable = text
    .replace(/\bimport\(("node:[^"]+")\)/g, "Promise.resolve(require($1))")
    .replace(/(?<=[\s([,?:=>])import\(/g, "importModule(");
  writeFileSync(path, cacheable);
}
writeFileSync("dist/lib/package.json", '{ "type": "commonjs" }\n');

const loader = await transform(readFileSync("src/cli/code-cache.ts", "utf8"), {
  ...syntax,
  loader: "ts",
  format: "cjs",
});
const launcher = (bundle) => `${loader.code}const bytecode = run("${bundle}.js");\n`;
writeFileSync("dist/lib/worker.js", launcher("thread"));
const cli = manifest.bin.autoannotate;
const saving =
  'process.on("exit", () => require("node:fs").writeFileSync("dist/lib/main.js.cache", bytecode()));';
writeFileSync(cli, launcher("main") + saving);
execFileSync(process.execPath, [cli, "examples/shop"], { stdio: "pipe" });
writeFileSync(cli, `#!/usr/bin/env node\n${launcher("main")}`);
chmodSync(cli, 0o755);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const typesOnly = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
execFileSync(process.execPath, [tsc, ...typesOnly], { stdio: "inherit" });

const schema = toJSONSchema(configSchema, { target: "draft-7", io: "input" });
writeFileSync(
  "dist/schema.json",
  JSON.stringify({ title: "autoannotate config", ...schema }, null, 2) + "\n",
);

writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf([library, command]));
