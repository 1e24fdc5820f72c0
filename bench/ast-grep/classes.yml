id: every-class
language: java
rule:
  pattern: $TYPE
  any:
    - kind: class_declaration
    - kind: interface_declaration
    - kind: enum_declaration
    - kind: record_declaration
    - kind: annotation_type_declaration
fix: |-
  @com.acme.Mark
  $TYPE
