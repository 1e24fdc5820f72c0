// Marks every class, method and field in a copy of a folder, has the compilers' own parsers look for the
// marks, and takes them out again. Needs a JDK, and Maven for Kotlin.
import { existsSync } from "node:fs";
import { checkMarking } from "./marking/check.js";

const [folder, ...rest] = process.argv.slice(2);
if (!folder || rest.length > 0 || !existsSync(folder)) {
  console.error("usage: npm run check-marking -- FOLDER");
  process.exit(2);
}

const { files, skipped, marks, withoutField, faults } = await checkMarking(folder);
for (const line of [...skipped, ...faults]) console.log(line);
console.log(
  `${folder}: ${files} files (${skipped.length} skipped); marked ${marks.class} classes, ` +
    `${marks.method} methods and ${marks.field} fields, but not ${withoutField} properties without a field; ` +
    `${faults.length} faults`,
);
if (faults.length > 0) process.exitCode = 1;
