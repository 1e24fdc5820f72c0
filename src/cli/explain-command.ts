import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { BoundDeclaration } from "../bind/declaration.js";
import { BoundFile } from "../bind/file.js";
import type { FileResult } from "../engine/file-result.js";
import { Workspace } from "../engine/workspace.js";
import { languageOf } from "../files/directories.js";
import { discover } from "../files/discover.js";
import { groupBy } from "../model/group-by.js";
import type { TypeUse } from "../model/declarations.js";
import { InputError, usageError } from "../model/errors.js";
import { formatFinding, shownPath } from "../report/diagnostics.js";
import { printable, styleFor, type Style } from "../report/style.js";
import { Tally } from "../report/tally.js";
import type { Flags } from "./options.js";
import { Output } from "./output.js";
import { settingsOf } from "../api/settings.js";

interface Remark {
  readonly line?: number;
  readonly column?: number;
  readonly text: string;
}

export async function explainCommand(flags: Flags, words: readonly string[]): Promise<number> {
  const [word, extra] = words;
  if (!word || extra) throw usageError("explain takes one FILE or FILE:LINE");
  const [, file = word, digits] = (!existsSync(word) && /^(.+?):(\d+)(?::\d+)?$/.exec(word)) || [];
  if (!languageOf(file)) throw new InputError("explain takes a .java or .kt file", { path: resolve(file) });
  const workspace = await Workspace.open({ ...(await settingsOf(flags)), decisions: "all" });
  const { cwd } = workspace.settings;
  const path = existsSync(file) ? realpathSync.native(file) : namesakeOf(file, workspace);
  const source = new BoundFile(workspace.project.loadOrThrow(path));
  const { origin, transforms } = await workspace.selector.forFile(path);
  const result = await workspace.process(path);

  const { stdout, stderr } = Output;
  const style = await styleFor(stdout);
  const line = digits === undefined ? undefined : Number(digits);
  const remarks = groupBy(remarksOf(result, style), (remark) => declarationAt(source, remark));
  const isOfInterest = (it: BoundDeclaration) =>
    remarks.has(it) || (it.kind !== "parameter" && it.kind !== "typeParameter");
  const shown =
    line === undefined
      ? source.declarations.filter(isOfInterest)
      : declarationsOnLine(source, line).filter(isOfInterest);
  if (line !== undefined && shown.length === 0)
    throw new InputError(`there is no declaration on line ${line}`, { path });

  stdout.write(`${style.dim("config:")} ${origin ? shownPath(cwd, origin) : "none"}\n`);
  stdout.write(
    `${style.dim("transforms:")} ${result.status === "excluded" ? "none, since the config excludes this file" : transforms.map(({ name }) => name).join(", ") || "none"}\n`,
  );
  for (const { text } of remarks.get(undefined) ?? []) stdout.write(`${text}\n`);
  // A class that is passed over says why, and its members say nothing.
  const fromAround = ({ parent }: BoundDeclaration): string[] => {
    if (!parent || shown.includes(parent)) return [];
    return (
      remarks.get(parent)?.map(({ text }) => `${printable(parent.label)}: ${text}`) ?? fromAround(parent)
    );
  };
  for (const declaration of shown) {
    stdout.write(
      `\n${style.bold(printable(`${shownPath(cwd, path)}:${declaration.line}: ${declaration.label}`))}\n`,
    );
    const lines = [
      ...factsOf(declaration).map(printable),
      ...(remarks.get(declaration)?.map(({ text }) => text) ?? fromAround(declaration)),
    ];
    stdout.write(lines.map((text) => `  ${text}\n`).join(""));
  }
  stdout.close();
  const tally = new Tally();
  const failures = tally.add(result).status === "failed" ? result.findings : [];
  for (const finding of failures) stderr.write(formatFinding(finding, cwd, await styleFor(stderr)));
  return tally.exitCode(false) === 2 ? 2 : 0;
}

/** Reasons cite a file by its name alone, so that will do where only one source below the working folder has it. */
function namesakeOf(file: string, { sources, settings }: Workspace): string {
  const found = basename(file) === file ? discover(sources.directories, [settings.cwd]).files : [];
  const [path = resolve(file), ...others] = found.filter((it) => basename(it) === file);
  if (others.length === 0) return path;
  const paths = [path, ...others].map((it) => shownPath(settings.cwd, it));
  throw new InputError(`several files are named ${file}; give one of these paths`, {}, paths);
}

function remarksOf({ path, decisions, changes, findings }: FileResult, style: Style): Remark[] {
  const remark = (at: Omit<Remark, "text">, rule: string, text: string) => ({
    ...at,
    text: `${style.cyan(`[${rule}]`)} ${text}`,
  });
  const ofFile = ({ subject }: { subject: string }) => subject === "the file";
  return [
    ...decisions.map((it) =>
      remark(
        ofFile(it) ? {} : it,
        it.rule,
        (it.kind === "skip" ? style.yellow("skipped: ") : "") + printable(it.text),
      ),
    ),
    ...changes.map((it) =>
      remark(it, it.rule, `${style.green(printable(it.summary))}, because ${printable(it.reason)}`),
    ),
    ...findings.map((it) =>
      remark(it.path === path ? it : {}, it.rule, `${style.red(it.level)}: ${printable(it.message)}`),
    ),
  ];
}

function factsOf({ type, supertypes, annotations, overrides }: BoundDeclaration): string[] {
  const names = annotations.map(
    ({ useSite, name, resolved }) =>
      `@${useSite ? `${useSite}:` : ""}${name}${resolved.origin === "unknown" ? " (not resolved)" : ""}`,
  );
  const jvm = type && type.jvmName !== type.name ? ` (on the JVM ${type.jvmName})` : "";
  return [
    ...(type
      ? [`type: ${describe(type)}${jvm}${type.resolved?.origin === "unknown" ? " (not resolved)" : ""}`]
      : []),
    ...(supertypes.length > 0 ? [`supertypes: ${supertypes.map(describe).join(", ")}`] : []),
    ...(overrides?.map(({ className, signature }) => `overrides: ${className}.${signature}`) ?? [
      "overrides: cannot be told, since a supertype is not known",
    ]),
    ...(names.length > 0 ? [`annotations: ${names.join(", ")}`] : []),
  ];
}

function describe(type: TypeUse): string {
  const written = type.arguments.length > 0 ? `<${type.arguments.map(describe).join(", ")}>` : "";
  return type.name + written + (type.isNullable ? "?" : "");
}

/** The declaration that is named there, or else the innermost one around. */
function declarationAt(
  { declarations, lines }: BoundFile,
  { line, column = 1 }: Omit<Remark, "text">,
): BoundDeclaration | undefined {
  if (line === undefined) return undefined;
  const compare = (offset: number) => {
    const other = lines.locate(offset);
    return other.line - line || other.column - column;
  };
  return (
    declarations.findLast(({ offset }) => compare(offset) === 0) ??
    declarations.findLast(({ syntax }) => compare(syntax.start) <= 0 && compare(syntax.end) > 0)
  );
}

function declarationsOnLine({ declarations, lines }: BoundFile, line: number): BoundDeclaration[] {
  const inHeader = declarations.filter((it) => lines.lineOf(it.syntax.start) <= line && line <= it.line);
  if (inHeader.length > 0) return inHeader;
  return declarations
    .filter(({ syntax }) => lines.lineOf(syntax.start) <= line && line <= lines.lineOf(syntax.end))
    .slice(-1);
}
