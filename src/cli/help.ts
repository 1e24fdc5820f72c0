import { describeOptions } from "./options.js";

export function helpText(): string {
  return `Writes annotations into Java and Kotlin source.

Usage
  autoannotate [paths…]                     print the diff, write nothing (default path: .)
  autoannotate --write [paths…]             apply it
  autoannotate presets [paths…]             list the ready-made configs, and what each would change here
  autoannotate insert --from X [paths…]     copy annotations from annotation files or classes
  autoannotate suppress --from LOG [paths…] add @SuppressWarnings for the warnings in a build's log
  autoannotate extract --to FORMAT [paths…] export the annotations of the sources
  autoannotate explain FILE[:LINE]          show why a declaration does or does not get an annotation
  autoannotate init [--hook]                write a config that fits the project, or install the git hook

With no config, it adds the validation and JPA annotations that your JPA entities imply.
${describeOptions()}
  @FILE                   read more arguments from FILE

Exit codes
  0  success
  1  --check found changes, or an error was reported about the code
  2  bad usage or config, or a file could not be read, parsed or written
`;
}
