// Builds release/autoannotate-PLATFORM from dist/, for the platforms that are named or else for all.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { licencesOf, NOTICE_SEPARATOR } from "./licences.js";
import { HOST, nodeBinary } from "./node-binary.js";
import { bundleDependencies } from "./package/dependencies.js";
import { buildExecutable } from "./package/executable.js";

const NODE = "26.14.0";
const VERSIONS = new Map([
  ["linux-x64", NODE],
  ["linux-arm64", NODE],
  // npm has no later one for this platform.
  ["darwin-x64", "26.10.0"],
  ["darwin-arm64", NODE],
  ["win-x64", NODE],
]);

const platforms = new Set(process.argv.length > 2 ? process.argv.slice(2) : VERSIONS.keys());
const unknown = [...platforms].find((platform) => !VERSIONS.has(platform));
if (unknown !== undefined) {
  console.error(`Unknown platform ${unknown}. Give any of ${[...VERSIONS.keys()].join(", ")}.`);
  process.exit(2);
}

mkdirSync("release", { recursive: true });
const work = mkdtempSync(resolve("release", "work-"));
try {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const bundles = await bundleDependencies(Object.keys(dependencies), join(work, "dependencies"));
  for (const platform of platforms) {
    const output = `release/autoannotate-${platform}${platform.startsWith("win") ? ".exe" : ""}`;
    const version = VERSIONS.get(platform);
    await buildExecutable({ platform, version, output, work });
    const isUnsigned = platform.startsWith("darwin") && process.platform !== "darwin";
    console.log(
      `${output} (Node ${version})${isUnsigned ? ": sign it on a Mac, as docs/install.md says" : ""}`,
    );
  }
  const notices = [
    `Node.js\n\n${readFileSync(join(nodeBinary(HOST, NODE), "../../LICENSE"), "utf8")}`,
    readFileSync("dist/THIRD-PARTY-LICENSES.txt", "utf8"),
    licencesOf(bundles),
  ];
  writeFileSync("release/THIRD-PARTY-LICENSES.txt", notices.join(NOTICE_SEPARATOR));
} finally {
  rmSync(work, { recursive: true, force: true });
}
