# Adds the @NotNull and @Size that an entity's mappings and types already state, and has no opinion on blank strings.
entities:
  inferFromMappings: true
  inferStringsNotBlankConstraints: false
