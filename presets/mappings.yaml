# It has no opinion on blank strings.
description: Adds the @NotNull and @Size that an entity's mappings and types already state
entities:
  inferFromMappings: true
  inferStringsNotBlankConstraints: false
