import { describeOptions } from "./options.js";

export function helpText(): string {
  return `Writes annotations into Java and Kotlin source.

Usage
  autoannotate [paths…]              print the diff, write nothing (default path: .)
  autoannotate --write [paths…]      apply it
  autoannotate --check [paths…]      write nothing; exit 1 if anything would change
  autoannotate explain FILE[:LINE]   what was resolved there, and each rule's decision
  autoannotate init                  write a config that fits the project

With no config, it adds the validation and JPA annotations that entities imply.

Options
${describeOptions()}

Exit codes
  0  fine
  1  --check found changes, or there is a finding of level error
  2  bad usage or config, or a file could not be read, parsed or written
`;
}
