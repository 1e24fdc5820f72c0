# One process for all files, since each process reads the project's other sources anew.
- id: autoannotate-check
  name: autoannotate --check
  description: Fails if a Java or Kotlin file lacks annotations, and shows the diff.
  entry: autoannotate --check
  language: node
  files: \.(java|kt)$
  require_serial: true

- id: autoannotate-write
  name: autoannotate --write
  description: Writes the missing annotations into Java and Kotlin files.
  entry: autoannotate --write
  language: node
  files: \.(java|kt)$
  require_serial: true
