import ignore, { type Ignore } from "ignore";

const known = new Map<string, IgnoreRules>();

/** The patterns of one `.gitignore`. Most paths share no text with any of them, and never reach the matcher. */
export class IgnoreRules {
  private matcher?: Ignore;
  private readonly mayMatch: RegExp;

  private constructor(private readonly patterns: string) {
    const lines = patterns.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
    // A path that a pattern matches has each run of plain characters before the pattern's first class or escape.
    const longestRun = (line: string) =>
      (line.split(/[[\\]/)[0]?.match(/[\w.~-]+/g) ?? []).reduce((a, b) => (b.length > a.length ? b : a), "");
    this.mayMatch = new RegExp(
      lines.map((line) => longestRun(line).slice(0, 64).replaceAll(".", "\\.")).join("|") ||
        (lines.length > 0 ? "" : "(?!)"),
    );
  }

  /** The same for the same text, since a run walks a project more than once. */
  static of(patterns: string): IgnoreRules {
    const rules = known.get(patterns) ?? new IgnoreRules(patterns);
    known.set(patterns, rules);
    return rules;
  }

  with(pattern: string): IgnoreRules {
    return IgnoreRules.of(`${this.patterns}\n${pattern}`);
  }

  /** True if the path is ignored, false if it is taken back, and nothing if no pattern is about it. */
  verdictOn(path: string): boolean | undefined {
    if (!this.mayMatch.test(path)) return undefined;
    const { ignored, unignored } = (this.matcher ??= ignore({ ignorecase: false }).add(this.patterns)).test(
      path,
    );
    return ignored || unignored ? ignored : undefined;
  }
}
