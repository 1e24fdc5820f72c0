// Runs `npm test` on the given version of Node, which it takes from npm.
import { spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { HOST, nodeBinary } from "./node-binary.js";

const PATH = dirname(nodeBinary(HOST, process.argv[2])) + delimiter + process.env.PATH;
const { status } = spawnSync("node --version && npm test", {
  env: { ...process.env, PATH },
  shell: true,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
