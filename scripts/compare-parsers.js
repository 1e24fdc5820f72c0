// Compares our Java and Kotlin parsers with the compilers' own. Needs a JDK, and Maven for Kotlin.
import { existsSync } from "node:fs";
import { compareParsers } from "./parsers/compare.js";

const folders = process.argv.slice(2);
const missing = folders.find((folder) => !existsSync(folder));
if (folders.length === 0 || missing) {
  console.error(missing ? `no such folder: ${missing}` : "usage: npm run compare-parsers -- FOLDER…");
  process.exit(2);
}

for (const folder of folders) {
  const { files, rejected, declarations, annotations, code, disagreements } = compareParsers(folder);
  for (const disagreement of disagreements) console.log(disagreement);
  console.log(
    `${folder}: ${files} files (${rejected} rejected by both), ${declarations} declarations, ` +
      `${annotations} annotations, ${code} Kotlin statements and expressions, ${disagreements.length} disagreements`,
  );
  if (disagreements.length > 0) process.exitCode = 1;
}
