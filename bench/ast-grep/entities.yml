id: entity-strings
language: java
rule:
  kind: field_declaration
  pattern: $FIELD
  has: { field: type, regex: ^String$ }
  not:
    has: { kind: modifiers, regex: '\bstatic\b|@NotBlank\b|@Pattern\b' }
  inside:
    kind: class_body
    inside:
      kind: class_declaration
      has: { kind: modifiers, regex: '@(Entity|Embeddable|MappedSuperclass)\b' }
fix: |-
  @Pattern(regexp = "(?s).*\\S.*", message = "must be null or not blank")
  $FIELD
