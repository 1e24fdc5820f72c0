// Builds the plugins and installs them into the local Maven repository, with this machine's executable.
// Arguments go to Maven.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { HOST } from "./node-binary.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const isWindows = process.platform === "win32";

function run(command, args, options) {
  const { error, status } = spawnSync(command, args, { stdio: "inherit", ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 2);
}

run(process.execPath, ["scripts/package.js", HOST]);

const args = [
  "--batch-mode",
  "--quiet",
  "--file=plugins/pom.xml",
  `-Drevision=${version}`,
  `-Dexecutable.platform=${HOST}`,
  `-Dexecutable.file=../../release/autoannotate-${HOST}${isWindows ? ".exe" : ""}`,
  ...process.argv.slice(2),
  "clean",
  "install",
];
// On Windows mvn is a batch file, which only a shell can start.
if (isWindows) run(["mvn", ...args.map((arg) => `"${arg}"`)].join(" "), [], { shell: true });
else run("mvn", args);
console.log(`Installed version ${version} of the Maven and Gradle plugins, with the executable for ${HOST}.`);
