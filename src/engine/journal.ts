import type { Place } from "../bind/place.js";
import type { Recorder, Request } from "../bind/requests.js";
import { offsetsBefore } from "../edit/splice.js";
import { formatAnnotation } from "../languages/java/print-annotation.js";
import type { ChangeOptions, Level, ReportOptions } from "../model/declarations.js";
import { simpleName } from "../model/names.js";
import type { Change, Decision, Edit, Finding } from "../model/results.js";
import type { AnnotationSpec } from "../model/values.js";
import { LineIndex } from "../syntax/lines.js";
import { NOWHERE } from "../syntax/print-context.js";
import type { Effect, NamedRequest } from "./effect.js";

export interface JournalOptions {
  /** The `id`s of changes to leave out. */
  readonly declined?: ReadonlySet<string>;
  /** If given, only declarations that touch one of these line ranges are changed or reported. */
  readonly lines?: readonly (readonly [first: number, last: number])[];
  /** Which decisions to keep. */
  readonly decisions?: "skips" | "all";
}

const UNEDITED = (offset: number) => offset;
const SHORT = { ...NOWHERE, typeName: simpleName };

/** Keeps what the transforms said about one file over all rounds, by its original positions. */
export class Journal implements Recorder {
  readonly changes = new Map<string, Change>();
  readonly findings = new Map<string, Finding>();
  readonly decisions = new Map<string, Decision>();
  /** The transform at work. */
  rule = "";
  /** The rules that have said anything. */
  readonly heard = new Set<string>();
  wantsPackageInfo = false;
  private requests: NamedRequest[] = [];
  private readonly implied: Place[] = [];
  private original = UNEDITED;
  private lineIndex?: LineIndex;
  /** What later rounds say about a place that was changed describes our own work, so it is not news. */
  private readonly changed = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly options: JournalOptions,
  ) {}

  get isExplaining(): boolean {
    return this.options.decisions === "all";
  }

  private get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  /** Takes the edits that lead from the original text to the one that the next round sees. */
  follow(edits: readonly Edit[]): void {
    this.original = offsetsBefore(edits);
  }

  positionOf(offset: number): ReturnType<LineIndex["positionOf"]> {
    return this.lines.positionOf(this.original(offset));
  }

  takeRequests(): NamedRequest[] {
    const { requests } = this;
    this.requests = [];
    return requests;
  }

  request(request: Request): void {
    const named = Object.assign(request, { rule: request.rule ?? this.rule });
    const annotations = "spec" in named ? [named.spec.name] : [];
    if ("annotation" in named) annotations.push(named.annotation.name);
    if (
      this.isOutOfReach(named.place, named.rule, annotations) ||
      this.options.declined?.has(this.idOf(named))
    )
      return;
    this.requests.push(named);
  }

  writeOut(place: Place, { reason }: ChangeOptions): void {
    const id = `${this.placeKey(place)}:cast`;
    if (this.isOutOfReach(place, this.rule) || this.options.declined?.has(id)) return;
    const position = this.lines.locate(this.original(place.offset));
    this.changes.set(id, {
      id,
      rule: this.rule,
      action: "add",
      annotation: "",
      summary: `add a cast to ${place.label}`,
      reason,
      ...position,
    });
    this.implied.push(place);
  }

  requestPackageInfo(): void {
    this.wantsPackageInfo = true;
  }

  takeImplied(): Place[] {
    return this.implied.splice(0);
  }

  report(
    place: Place,
    level: Level,
    message: string,
    { rule = this.rule, details, once, group, blocksWrite }: ReportOptions = {},
  ): void {
    if (this.isOutOfReach(place, rule)) return;
    const key = once ?? `${this.placeKey(place)} ${rule} ${message}`;
    if (!this.findings.has(key))
      this.findings.set(key, {
        level,
        rule,
        message,
        details,
        once,
        group,
        blocksWrite,
        ...this.positionOf(place.offset),
      });
  }

  /** For text that is no place. A line gets each message once. */
  reportAt(offset: number, finding: Finding): void {
    const position = this.positionOf(offset);
    const isInReach = this.options.lines?.some(([from, to]) => from <= position.line && position.line <= to);
    const key = `${position.line} ${finding.message}`;
    const shown = finding.isListedLast ? { line: position.line, column: position.column } : position;
    if (isInReach !== false && !this.findings.has(key)) this.findings.set(key, { ...finding, ...shown });
  }

  holdBack({ place, rule, giveUp }: NamedRequest, reason: string, level: Level): void {
    if (giveUp) return giveUp(reason);
    this.decide(place, "skip", reason, rule);
    // A note is about something that is as it should be, so one for all its places will do.
    const group = level === "note" ? `${rule} ${reason.replace(place.label, "")}` : undefined;
    this.report(place, level, reason, { rule, group });
  }

  decide(place: Place, kind: Decision["kind"], text: string, rule = this.rule): void {
    const { decisions } = this.options;
    // A class that is skipped whole takes no part.
    if (kind === "fact" || place.syntax.kind !== "class") this.heard.add(rule);
    if (
      !decisions ||
      (kind === "fact" && decisions !== "all") ||
      this.changed.has(`${this.placeKey(place)} ${rule}`)
    )
      return;
    const position = this.lines.locate(this.original(place.offset));
    this.decisions.set(`${this.placeKey(place)} ${rule} ${text}`, {
      kind,
      rule,
      subject: place.label,
      text,
      ...position,
    });
  }

  record({ request, spec, addsMembers }: Effect): void {
    const { place, rule, action, reason = "", afterword } = request;
    const id = this.idOf(request);
    const summary = summaryOf(request, spec, addsMembers);
    const position = this.lines.locate(this.original(place.offset));
    if (!this.changes.has(id))
      this.changes.set(id, {
        id,
        rule,
        action,
        annotation: spec.name,
        summary,
        reason,
        ...position,
        ...(afterword && { afterword }),
      });
    if (this.options.decisions) this.changed.add(`${this.placeKey(place)} ${rule}`);
  }

  private isOutOfReach(place: Place, rule: string, annotations: readonly string[] = []): boolean {
    const { syntax, file } = place;
    this.heard.add(rule);
    if (file.isIgnored(syntax, [rule, ...annotations])) {
      this.decide(place, "skip", "an autoannotate-ignore comment covers it", rule);
      return true;
    }
    if (!this.options.lines) return false;
    // A class's or a method's own lines are its header; a change in its body is not about it.
    const end = syntax.kind === "class" ? syntax.nameStart : (syntax.parameterList?.end ?? syntax.end);
    const [first = 0, last = 0] = [Math.min(syntax.start, place.offset), Math.max(end, place.offset)].map(
      (at) => this.lines.lineOf(this.original(at)),
    );
    return !this.options.lines.some(([from, to]) => from <= last && first <= to);
  }

  /** The same in every round. A constructor that we write out has no original offset, so it goes by its class. */
  ownerKey({ syntax }: Place): number {
    const isDefault = syntax.kind === "constructor" && syntax.parameters.length === 0 && syntax.parent;
    return this.original(isDefault ? isDefault.nameStart : syntax.nameStart);
  }

  private placeKey(place: Place): string {
    return `${this.ownerKey(place)}:${place.key}`;
  }

  private idOf(request: NamedRequest): string {
    const annotation = "annotation" in request ? request.annotation : request.into;
    const written = annotation ? this.original(annotation.syntax.start) : "";
    const spec = "spec" in request ? formatAnnotation(request.spec) : "";
    return `${this.placeKey(request.place)}:${request.action}:${written}${spec}`;
  }
}

function summaryOf(request: NamedRequest, spec: AnnotationSpec, addsMembers: boolean): string {
  const { label } = request.place;
  if (request.action === "remove") return `remove @${simpleName(spec.name)} from ${label}`;
  if (request.action === "replace") {
    const { name } = request.annotation;
    const context = simpleName(name) === simpleName(spec.name) && name !== spec.name ? NOWHERE : SHORT;
    const written = [spec, ...(request.others ?? [])].map((it) => formatAnnotation(it, context));
    return `replace @${context.typeName(name)} with ${written.join(" and ")} on ${label}`;
  }
  const shown = formatAnnotation(spec, SHORT);
  if (!addsMembers) return `add ${shown} to ${label}`;
  return `${request.action} ${shown.slice(shown.indexOf("(") + 1, -1)} in @${simpleName(spec.name)} on ${label}`;
}
