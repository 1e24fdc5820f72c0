import { basename } from "node:path";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { groupBy } from "../../model/group-by.js";
import type { Transform } from "../../model/transform.js";
import { elementsOf, type Value } from "../../model/values.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { Fate } from "../places/placement.js";
import { canBeSuppressed, silences, type Key } from "./keys.js";
import type { Diagnostic } from "./log.js";
import { matchAll } from "./positions.js";
import { declarationsAround, targetsOf } from "./targets.js";

const SUPPRESS_WARNINGS = "java.lang.SuppressWarnings";

/** A key that a declaration should get. Its index is the same in every round, unlike its offset. */
interface Need {
  readonly index: number;
  readonly key: Key;
  readonly diagnostic: Diagnostic;
}

/** Adds the suppressions for a log's diagnostics, and keeps account of what becomes of each. */
export class Suppressor implements Transform {
  readonly name = "suppress";
  readonly readsCode = true;
  private readonly needs = new Map<string, readonly Need[]>();

  /** A diagnostic that has a fate already is not suppressed, but still shows whether its file has changed. */
  constructor(
    private readonly byPath: ReadonlyMap<string, readonly Diagnostic[]>,
    private readonly fates: Map<Diagnostic, Fate>,
  ) {}

  run(file: BoundFile): void {
    // Asking for the locals makes the engine come back with the whole file, if this parse left bodies out.
    if (file.locals && file.scope.syntax.isPartial) return;
    // The first round sees the text that the compiler saw.
    if (!this.needs.has(file.path)) this.needs.set(file.path, this.plan(file));
    const needs = this.needs.get(file.path) ?? [];
    const open = needs.filter(({ diagnostic }) => this.fates.get(diagnostic)?.state === "inserted");
    for (const [index, own] of groupBy(open, (need) => need.index)) {
      const syntax = file.scope.syntax.declarations[index];
      if (syntax) this.extend(file.bind(syntax), own);
    }
  }

  private plan(file: BoundFile): Need[] {
    const { syntax } = file.scope;
    const diagnostics = this.byPath.get(file.path) ?? [];
    const pending = new Set(diagnostics.filter((it) => !this.fates.has(it)));
    const settle = (diagnostic: Diagnostic, state: Fate["state"], reason?: string) =>
      void this.fates.set(diagnostic, { state, reason, path: file.path });
    // Where one line has moved, others fit only by chance.
    const reject = (difference: string) => {
      const reason = `${basename(file.path)} has changed since the build: ${difference}`;
      for (const diagnostic of pending) settle(diagnostic, "unplaced", reason);
      return [];
    };

    const needs: Need[] = [];
    for (const [i, match] of matchAll(syntax, diagnostics).entries()) {
      if ("difference" in match) return reject(match.difference);
      const diagnostic = diagnostics[i];
      if (!diagnostic?.key || !pending.has(diagnostic)) continue;
      const { key, message, quote, line } = diagnostic;
      const targets = targetsOf(syntax, match.offset, key, message);
      const lacking = targets.filter((target) => !isSilenced(file, target, key));
      if (targets.length === 0) settle(diagnostic, "unplaced", "it is outside of every declaration");
      else if (lacking.length === 0 && !quote)
        return reject(`line ${line} is already suppressed, so the log is out of date`);
      else if (lacking.length === 0) settle(diagnostic, "already there");
      else if (lacking.some((target) => file.isIgnored(target)))
        settle(diagnostic, "left out", "an autoannotate-ignore comment covers its place");
      else {
        settle(diagnostic, "inserted");
        needs.push(...lacking.map(({ index }) => ({ index, key, diagnostic })));
      }
    }
    return withoutCovered(file, needs);
  }

  private extend(declaration: BoundDeclaration, needs: readonly Need[]): void {
    const written = keysOn(declaration);
    const missing = needs.filter(({ key }) => !written.some((it) => silences(it, key)));
    const [first] = missing;
    if (!first) return;
    const added = [...new Set(missing.map(({ key }) => key.name))].sort();
    const elements = [
      ...elementsOf(declaration.find(SUPPRESS_WARNINGS)?.members.get("value")),
      ...added.map((value): Value => ({ kind: "string", value })),
    ];
    const value: Value = elements.length === 1 && elements[0] ? elements[0] : { kind: "array", elements };
    const { origin, message } = first.diagnostic;
    const more = missing.length > 1 ? ` (and ${missing.length - 1} more)` : "";
    const giveUp = (reason: string) => {
      for (const { diagnostic } of missing)
        this.fates.set(diagnostic, { state: "unplaced", reason, path: declaration.file.path });
    };
    declaration.set(
      { name: SUPPRESS_WARNINGS, members: new Map([["value", value]]) },
      { reason: `${basename(origin.path)}:${origin.line} says: ${message}${more}`, isDefined: true, giveUp },
    );
  }
}

/** Why no source need be read to tell that a diagnostic cannot be suppressed. */
export function obstacleOf({ key, message, quote, column }: Diagnostic): string | undefined {
  if (!key) return "it has no key for @SuppressWarnings; if it is a compile error, fix it and build again";
  if (!canBeSuppressed(key, message)) return "@SuppressWarnings has no effect on it";
  return quote || column !== undefined ? undefined : "the log has neither its source line nor its column";
}

function keysOn(declaration: BoundDeclaration): string[] {
  const values = elementsOf(declaration.find(SUPPRESS_WARNINGS)?.evaluate("value"));
  return values.flatMap((it) => (it.kind === "string" ? it.value : []));
}

/** The declarations whose suppression reaches the target. Some checks of Error Prone look into a variable regardless. */
function withEnclosing(file: BoundFile, target: DeclarationSyntax, { tool }: Key): DeclarationSyntax[] {
  const around = declarationsAround(file.scope.syntax, target.nameStart);
  return [
    target,
    ...around.filter(({ kind }) => tool !== "Error Prone" || (kind !== "local" && kind !== "field")),
  ];
}

function isSilenced(file: BoundFile, target: DeclarationSyntax, key: Key): boolean {
  return withEnclosing(file, target, key).some(
    (it) => it.site.annotations.length > 0 && keysOn(file.bind(it)).some((written) => silences(written, key)),
  );
}

/** A variable needs no suppression where its method gets the same one. */
function withoutCovered(file: BoundFile, needs: readonly Need[]): Need[] {
  const byIndex = groupBy(needs, ({ index }) => index);
  return needs.filter(({ index, key }) => {
    const target = file.scope.syntax.declarations[index];
    const covers = (other: Need) =>
      silences(other.key.name, key) && (other.index !== index || other.key.name !== key.name);
    return target && !withEnclosing(file, target, key).some((it) => byIndex.get(it.index)?.some(covers));
  });
}
