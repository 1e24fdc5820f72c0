// Compares our resolution of calls and field accesses with javac's attributed trees. Needs a JDK.
import { existsSync } from "node:fs";
import { delimiter } from "node:path";
import { parseArgs } from "node:util";
import { compareResolution } from "./resolution/compare.js";

const USAGE = "usage: npm run compare-resolution -- FOLDER [--classpath PATH] [--javac=OPTION]… [--unknown]";
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    classpath: { type: "string" },
    javac: { type: "string", multiple: true },
    unknown: { type: "boolean" },
  },
});
const [folder] = positionals;
if (positionals.length !== 1 || !existsSync(folder)) {
  console.error(folder && !existsSync(folder) ? `no such folder: ${folder}` : USAGE);
  process.exit(2);
}

const options = { classpath: values.classpath?.split(delimiter), javacOptions: values.javac };
const { uses, unknown, wrong } = await compareResolution(folder, options);
for (const line of values.unknown ? unknown : []) console.log(`unknown ${line}`);
for (const line of wrong) console.log(`wrong ${line}`);
const resolved = uses - unknown.length;
const percent = (part, whole, digits) => `${((100 * part) / Math.max(1, whole)).toFixed(digits)}%`;
console.log(
  `${folder}: ${uses} calls and field accesses, ${resolved} resolved (${percent(resolved, uses, 2)}), ` +
    `${wrong.length} of those wrongly (${percent(wrong.length, resolved, 3)})`,
);
if (uses === 0 || wrong.length >= resolved / 1000) process.exitCode = 1;
