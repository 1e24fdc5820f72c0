# Takes Java code to JSpecify: converts other nullness annotations, infers the missing @Nullable, and marks each package.
nullness:
  to: jspecify
  widenDefaults: true
  infer: true
  markPackages: true
