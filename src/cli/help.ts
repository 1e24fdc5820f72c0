import { describeOptions } from "./options.js";

export function helpText(): string {
  return `Writes annotations into Java and Kotlin source.

Usage
  autoannotate [paths…]                     print the diff, write nothing (default path: .)
  autoannotate --write [paths…]             apply it
  autoannotate presets [paths…]             list the ready-made configs, and what each would change here
  autoannotate insert --from X [paths…]     bring annotations in from files or classes
  autoannotate suppress --from LOG [paths…] add @SuppressWarnings for the warnings in a build's log
  autoannotate extract --to FORMAT [paths…] write the sources' annotations out
  autoannotate explain FILE[:LINE]          what was resolved there, and each rule's decision
  autoannotate init [--hook]                write a config that fits the project

With no config, it adds the validation and JPA annotations that entities imply.
${describeOptions()}
  @FILE                   read more arguments from FILE

Exit codes
  0  fine
  1  --check found changes, or there is a finding of level error
  2  bad usage or config, or a file could not be read, parsed or written
`;
}
