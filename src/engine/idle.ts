// Finds what the user configured to no effect, since that would keep a check green for ever.
import { basename, dirname } from "node:path";
import type { Match, Rule } from "../../transforms/rules/options.js";
import type { Selection } from "../config/selection.js";
import { discover } from "../files/discover.js";
import { simpleName } from "../model/names.js";
import type { Finding } from "../model/results.js";
import { closeTo } from "../syntax/nearest.js";
import type { Workspace } from "./workspace.js";

/** The files of a run that one config governs, and the rules that found something in them. */
export interface Coverage {
  readonly files: string[];
  readonly activeRules: Set<string>;
}

const MOST_LISTED = 8;
const MARKERS = ["Entity", "Embeddable", "MappedSuperclass", "AutoAnnotated"];

/** Warns of each rule that matches nothing, and of a `packagePrefix` that no entity has. */
export function idleFindings(
  workspace: Workspace,
  selection: Selection,
  { files, activeRules }: Coverage,
): Finding[] {
  const { own, origin } = selection;
  const idle = own.rules?.filter(({ name = "" }) => !activeRules.has(name)) ?? [];
  const entities = typeof own.entities === "object" && !activeRules.has("entities") ? own.entities : {};
  if (idle.length === 0 && !entities.packagePrefix) return [];

  const { sources, settings } = workspace;
  const isInline = (rule: Rule) => settings.rules?.includes(rule) ?? false;
  // A run over one module says nothing of a rule that is meant for another.
  const governed =
    origin && !settings.config ? discover(sources.directories, [dirname(origin)]).files : files;
  const isWhole = governed.length <= files.length;
  const texts = (isWhole ? files : governed).map((path) => sources.textOrEmpty(path));
  const config = origin ? sources.directories.readText(dirname(origin), basename(origin)) : "";
  const warning = (message: string, details: string[], marks: readonly (string | undefined)[]): Finding => {
    const at = marks.map((mark) => (mark ? config.indexOf(mark) : -1)).find((offset) => offset >= 0);
    const line = at === undefined ? undefined : config.slice(0, at).split("\n").length;
    return {
      level: "warning",
      rule: "config",
      message,
      details,
      path: marks.length > 0 ? origin : undefined,
      line,
    };
  };

  const vocabulary = idle.length > 0 ? vocabularyOf(texts) : new Set<string>();
  const findings = idle.flatMap((rule) => {
    const unused = namesIn(rule).filter((name) => !isUsed(name, vocabulary));
    if (!isWhole && !isInline(rule) && unused.length === 0) return [];
    const details = unused.map((name) => {
      const near = nearestTo(name, vocabulary);
      return `The project does not use ${name}${near ? `; did you mean ${near}?` : "."}`;
    });
    const hint = "`autoannotate explain FILE:LINE` shows why a declaration does not match.";
    const marks = isInline(rule) ? [] : [...unused, `name: ${rule.name}`, ...namesIn(rule), "rules"];
    return warning(`the rule ${rule.name} matches nothing`, details.length > 0 ? details : [hint], marks);
  });
  const prefix = entities.packagePrefix?.trim().replace(/\.?\**$/, "");
  const packages = prefix
    ? entityPackages(texts, entities.markerAnnotations?.map(simpleName) ?? MARKERS)
    : [];
  if (prefix && packages.length > 0 && !packages.some((name) => name.startsWith(prefix))) {
    const rest = packages.length > MOST_LISTED ? `, and ${packages.length - MOST_LISTED} more` : "";
    const where = `The entities are in ${packages.slice(0, MOST_LISTED).join(", ")}${rest}.`;
    findings.push(
      warning(`no entity is in a package that starts with ${prefix}`, [where], ["packagePrefix"]),
    );
  }
  return findings;
}

/** The names that a rule looks for, as far as they are spelled out. */
function namesIn({ match, remove, replace }: Rule): string[] {
  const within = (it: Match | undefined): unknown[] =>
    it ? [it.annotatedWith, it.name, it.package, it.type, it.subtypeOf, it.docTag, within(it.in)] : [];
  const patterns = [within(match), remove, [replace ?? []].flat().map(({ from }) => from)].flat(Infinity);
  return patterns.flatMap((pattern) =>
    typeof pattern === "string" ? (/^@?([\p{L}\d_$.]+?)(?:\.\*+|[(<[].*)?$/u.exec(pattern)?.[1] ?? []) : [],
  );
}

/** Every word and dotted name in the sources, with the packages that those start with. */
function vocabularyOf(texts: readonly string[]): Set<string> {
  const words = new Set<string>();
  for (const text of texts) {
    for (const word of text.match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? []) words.add(word);
    for (const [, name = ""] of text.matchAll(
      /(?:\bpackage\s+|\bimport\s+(?:static\s+)?|@)([\w$]+(?:\.[\w$]+)+(?:\.\*)?)/g,
    ))
      for (let end = name.length; end > 0; end = name.lastIndexOf(".", end - 1))
        words.add(name.slice(0, end));
  }
  return words;
}

/** A qualified name can also be written through its package, or need no import at all. */
function isUsed(name: string, vocabulary: ReadonlySet<string>): boolean {
  if (vocabulary.has(name)) return true;
  const simple = simpleName(name);
  const isImportedOtherwise = [...vocabulary].some((it) => it.endsWith(`.${simple}`));
  const qualifier = name.slice(0, -simple.length - 1);
  return (
    vocabulary.has(simple) &&
    (vocabulary.has(`${qualifier}.*`) || (!isImportedOtherwise && /^\p{Lu}/u.test(simple)))
  );
}

function nearestTo(name: string, vocabulary: ReadonlySet<string>): string | undefined {
  const alike = [...vocabulary].filter((it) => it.includes(".") === name.includes(".") && !it.endsWith("*"));
  const simple = simpleName(name);
  const namesakes = alike.filter((it) => it.endsWith(`.${simple}`));
  const limit = Math.max(2, simple.length / 3);
  return (
    closeTo(name, namesakes, Infinity) ??
    closeTo(name, alike, limit) ??
    closeTo(simple, [...vocabulary], limit)
  );
}

function entityPackages(texts: readonly string[], markers: readonly string[]): string[] {
  const marker = new RegExp(
    `@(?:[\\w.]+\\.)?(?:${markers.map((it) => it.replace(/\W/g, ".")).join("|")})\\b`,
  );
  const packageOf = (text: string) => /^\s*package\s+([\w.`]+)/m.exec(text)?.[1] ?? "the default package";
  return [...new Set(texts.filter((text) => marker.test(text)).map(packageOf))].sort();
}
