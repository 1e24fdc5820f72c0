import type { FileResult } from "../engine/file-result.js";
import type { Finding } from "../model/results.js";
import { grouped } from "./groups.js";

/** Counts a run's results, and lets each finding that should appear once through only once. */
export class Tally {
  readonly files: Record<FileResult["status"], number> = {
    excluded: 0,
    idle: 0,
    irrelevant: 0,
    unchanged: 0,
    changed: 0,
    failed: 0,
    refused: 0,
  };
  changes = 0;
  errors = 0;
  warnings = 0;
  readonly afterwords = new Set<string>();
  /** Whether a finding has kept the changes from being written. */
  isBlocked = false;
  private hasFailed = false;
  private readonly seen = new Set<string>();
  private readonly failedPaths = new Set<string | undefined>();
  /** Warnings about a file that others need, which its own error may yet make redundant; and groups. */
  private readonly held: Finding[] = [];

  add(result: FileResult): FileResult {
    this.files[result.status]++;
    this.changes += result.changes.length;
    for (const { afterword } of result.changes) if (afterword) this.afterwords.add(afterword);
    for (const afterword of result.afterwords ?? []) this.afterwords.add(afterword);
    if (result.status === "failed") this.failedPaths.add(result.path);
    if (result.findings.length === 0) return result;
    const fresh = result.findings.filter(
      ({ once }) => once === undefined || (!this.seen.has(once) && this.seen.add(once)),
    );
    const isHeld = ({ path, once, group, isListedLast }: Finding) =>
      group !== undefined || !!isListedLast || (!!once && path !== result.path);
    this.held.push(...fresh.filter(isHeld));
    return { ...result, findings: this.count(fresh.filter((finding) => !isHeld(finding))) };
  }

  /** Takes the findings that belong to no one result, and gives all that are still to be shown. */
  close(findings: readonly Finding[]): readonly Finding[] {
    const held = grouped(this.held.filter(({ path }) => !this.failedPaths.has(path)));
    return this.count([
      ...findings,
      ...held.sort((a, b) => Number(!!a.isListedLast) - Number(!!b.isListedLast)),
    ]);
  }

  private count(findings: readonly Finding[]): readonly Finding[] {
    for (const { level, rule, blocksWrite } of findings) {
      this.isBlocked ||= level === "error" && !!blocksWrite;
      if (level === "error") this.errors++;
      if (level === "warning") this.warnings++;
      this.hasFailed ||= level === "error" && rule === "input";
    }
    return findings;
  }

  get considered(): number {
    return Object.values(this.files).reduce((sum, count) => sum + count) - this.files.excluded;
  }

  exitCode(isChecking: boolean): 0 | 1 | 2 {
    if (this.hasFailed || this.isBlocked || this.files.failed + this.files.refused > 0) return 2;
    return this.errors > 0 || (isChecking && this.files.changed > 0) ? 1 : 0;
  }
}
