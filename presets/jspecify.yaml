description: Converts nullness annotations to JSpecify's, infers @Nullable, and marks each package
nullness:
  to: jspecify
  widenDefaults: true
  infer: true
  markPackages: true
