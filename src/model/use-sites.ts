/** Kotlin's use-site targets that a rule can ask for. */
export const USE_SITES = ["field", "property", "get", "set", "param", "setparam", "delegate", "all"] as const;
