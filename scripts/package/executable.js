// Puts the built package into a copy of Node, as a single executable application.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { buildSync } from "esbuild";
import { HOST, nodeBinary } from "../node-binary.js";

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

export function buildExecutable({ platform, version, output, work }) {
  const folder = join(work, platform);
  mkdirSync(folder);
  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const assets = assetsOf(work, write);
  const inject = (main) => {
    const config = {
      main: write("launcher.js", main),
      executable: nodeBinary(platform, version),
      output: join(folder, platform.startsWith("win") ? "autoannotate.exe" : "autoannotate"),
      disableExperimentalSEAWarning: true,
      useCodeCache: platform === HOST,
      assets,
    };
    // The Node that writes the assets must be of the version that reads them.
    const args = ["--build-sea", write("sea.json", JSON.stringify(config))];
    execFileSync(nodeBinary(HOST, version), args, { stdio: ["ignore", "ignore", "inherit"] });
    if (platform.startsWith("darwin") && process.platform === "darwin")
      execFileSync("codesign", ["--force", "--sign", "-", config.output]);
    return config.output;
  };
  // Bytecode is safe only on the platform that made it, so the others compile at each start.
  if (platform === HOST) {
    const cache = JSON.stringify(assets["dist/lib/main.js.cache"]);
    const saving = `process.on("exit", () => require("node:fs").writeFileSync(${cache}, bytecode()));`;
    execFileSync(inject(launcher("main.js", saving)), ["examples/shop"], { stdio: "pipe" });
  }
  renameSync(inject(launcher("main.js")), output);
}
