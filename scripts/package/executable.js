// What goes into an executable: the built package's files, and the scripts that start it.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { buildSync } from "esbuild";
import { HOST } from "../node-binary.js";
import { inject } from "./inject.js";

const BUNDLES = ["main.js", "thread.js"];

function filesBelow(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
}

/** A script that starts a bundle, and then runs `epilogue`. */
function launcher(bundle, epilogue = "") {
  const contents = `import { run } from "./src/cli/executable.ts"; const bytecode = run("${bundle}"); ${epilogue}`;
  return buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    platform: "node",
    define: { "import.meta.url": "undefined" },
    write: false,
  }).outputFiles[0].text;
}

/** The assets, by their paths in the package. `work` holds the bundled dependencies. */
function assetsOf(work, write) {
  const library = filesBelow("dist/lib").filter((name) => name.endsWith(".mjs") || BUNDLES.includes(name));
  const shipped = [
    "package.json",
    "dist/schema.json",
    ...library.map((name) => `dist/lib/${name}`),
    ...["data", "presets"].flatMap((folder) => filesBelow(folder).map((name) => `${folder}/${name}`)),
  ];
  const dependencies = filesBelow(join(work, "dependencies")).map((name) => `dependencies/${name}`);
  return Object.fromEntries([
    ...shipped.map((name) => [name, resolve(name)]),
    ...dependencies.map((name) => [name, join(work, name)]),
    ...BUNDLES.map((name) => [`dist/lib/${name}.cache`, write(`${name}.cache`, "")]),
    ["dist/lib/worker.js", write("worker.js", launcher("thread.js"))],
    ["dist/lib/import.cjs", write("import.cjs", "module.exports = (name) => import(name);\n")],
  ]);
}

export async function buildExecutable({ platform, version, output, work }) {
  const folder = join(work, platform);
  mkdirSync(folder);
  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const assets = assetsOf(work, write);
  const withMain = (main) =>
    inject(platform, version, folder, {
      // The executable keeps this path.
      main: basename(write("launcher.js", main)),
      disableExperimentalSEAWarning: true,
      useCodeCache: platform === HOST,
      assets,
    });
  // Bytecode is safe only on the platform that made it, so the others compile at each start.
  if (platform === HOST) {
    const cache = JSON.stringify(assets["dist/lib/main.js.cache"]);
    const saving = `process.on("exit", () => require("node:fs").writeFileSync(${cache}, bytecode()));`;
    execFileSync(await withMain(launcher("main.js", saving)), ["examples/shop"], { stdio: "pipe" });
  }
  renameSync(await withMain(launcher("main.js")), output);
}
