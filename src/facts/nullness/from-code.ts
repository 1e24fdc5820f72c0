import { referencedBy } from "../../resolve/code/functions.js";
import type { Member } from "../../resolve/symbols/class-symbol.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { isCall, isNullLiteral } from "../../syntax/trees.js";
import type { Event } from "../events.js";
import { isOutermostCode } from "../flows.js";
import { CHECKS } from "../idioms.js";
import { eventsIn } from "../interpreter.js";
import type { State } from "../state.js";
import { Excludes, soleOf, type Values } from "../values.js";
import { hasAnnotation, isPrimitive, isSuppressed } from "./declared.js";
import { actorOf, labelOf, mayBeNull, memberAround, type FileGraph } from "./file-graph.js";
import { edgeTo, withEdge, type Link, type Node } from "./graph.js";
import { Initialization, isFilledIn } from "./initialization.js";

type EventOf<Kind extends Event["kind"]> = Event & { kind: Kind };

/** As an IDE writes them, these allow for null in every field. */
const CHECKS_EVERY_FIELD = /^(?:equals|hashCode|toString)$/;

/** Adds what a file's code shows: where values go, what is compared with null, and what is never set. */
export class CodeEvidence {
  private readonly exits = new Map<DeclarationSyntax, State>();
  private readonly tested = new Map<Node, Link>();
  /** What this file hands a parameter to. */
  private readonly receivers = new Set<Node>();
  private said?: { member: DeclarationSyntax; deed: string; text: string };

  /** A test knows what it has set up, so it says nothing about what may be left unchecked. */
  private readonly isTest: boolean;

  constructor(private readonly file: FileGraph) {
    this.isTest = /[\\/]src[\\/]\w*[tT]est\w*[\\/]/.test(file.scope.path);
  }

  add(mayHaveContract: (name: string) => boolean): void {
    const { scope, code } = this.file;
    const suppressesAny = /"(?:NullAway|nullness)"/.test(scope.syntax.text);
    const members = scope.syntax.declarations.filter(mayShowNull);
    // All are interpreted first, which keeps each step's code in the processor's cache.
    for (const events of members.map((member) => eventsIn(code, member, mayHaveContract)))
      for (const event of events)
        if (
          !event.isRejected &&
          (speaksAgainstNull(event) || !suppressesAny || !isSuppressed(scope, event.at))
        )
          this.take(event);
    if (!scope.dialect.hasProperties)
      for (const type of scope.syntax.declarations) if (type.kind === "class") this.fieldsOf(type);
  }

  private take(event: Event): void {
    const { file } = this;
    // Nothing that is returned or assigned makes a primitive nullable.
    if ((event.kind === "initial" || event.kind === "return") && isPrimitive(event.target)) return;
    switch (event.kind) {
      case "initial":
        return file.flow(event.values, file.own(event.target), "§ starts as ¤");
      case "return":
        return file.flow(event.values, file.own(event.target), "§ returns ¤");
      case "store":
        return this.store(event);
      case "call":
        return this.call(event);
      case "function":
        return this.function(event);
      case "exit":
        return this.exit(event);
      case "use":
        return this.use(event);
    }
  }

  private use({ values, tree, at }: EventOf<"use">): void {
    const { file } = this;
    const isKotlin = file.scope.dialect.hasProperties;
    if (!isKotlin && (this.isTest || (tree.kind === "Identifier" && /^[A-Z][a-z]/.test(tree.name)))) return;
    for (const { origin, excludes } of values) {
      const node = excludes & Excludes.NULL ? undefined : file.sourceOf(origin);
      if (!node) continue;
      if (isKotlin) node.reliance ??= file.link("Kotlin code uses §", tree.start);
      else if (node.uses++ === 0)
        node.firstUse = file.link(`${actorOf(at)} dereferences § without a check`, tree.start);
    }
  }

  private store({ values, tree, at }: EventOf<"store">): void {
    const { file } = this;
    const meaning = mayBeNull(values) ? file.code.meaningOf(tree, at) : undefined;
    const source = meaning?.kind === "field" ? file.code.assignedBy(meaning) : undefined;
    if (!source) return;
    const field = file.nodeOf(source);
    // A test clears what is filled in again before the next one.
    if (hasAnnotation(at, /^After/)) return;
    file.flow(values, field, this.textIn(at, "sets § to ¤"));
    this.suspect(values, field, "§ is stored in ¤");
  }

  private call({ tree, arguments: given, at }: EventOf<"call">): void {
    const { file } = this;
    const callee = given.some(mayBeNull) ? file.code.calleeIf(tree, at, passesToSource) : undefined;
    if (!callee) return;
    const text = this.textIn(at, "passes ¤ for §");
    for (let i = 0; i < given.length; i++) {
      const values = given[i];
      const source = callee.isElement[i] ? undefined : callee.parameters[i]?.source;
      if (!source || !values || !mayBeNull(values)) continue;
      const parameter = file.nodeOf(source);
      file.flow(values, parameter, text);
      // Any other method may allow for null on behalf of other callers.
      if (callee.member.access !== "public" && source.scope.path === file.scope.path)
        this.suspect(values, parameter, "§ is passed on for ¤");
    }
  }

  /** One string serves all the calls in a member. */
  private textIn(at: DeclarationSyntax, deed: string): string {
    const member = memberAround(at);
    if (this.said?.member !== member || this.said.deed !== deed)
      this.said = { member, deed, text: `${actorOf(member)} ${deed}` };
    return this.said.text;
  }

  private suspect(values: Values, receiver: Node, text: string): void {
    const only = soleOf(values);
    if (only?.origin.kind !== "parameter" || only.excludes & Excludes.NULL) return;
    const { declaration, tree } = only.origin;
    this.receivers.add(receiver);
    receiver.suspects = withEdge(
      receiver.suspects,
      edgeTo(this.file.own(declaration), this.file.link(text, tree.start)),
    );
  }

  /** A lambda or a method reference overrides the method of its interface. */
  private function({ tree, values, at }: EventOf<"function">): void {
    const { file } = this;
    const isReference = tree.kind === "MemberReference";
    const method = isReference || mayBeNull(values) ? file.code.calls.methodWanted(tree, at) : undefined;
    if (!method?.source) return;
    const result = isGeneric(method) ? undefined : file.nodeOf(method.source);
    if (result) file.flow(values, result, "a lambda that implements § returns ¤");
    const member = isReference ? referencedBy(file.code, tree, at)?.application.member : undefined;
    if (!member?.source || member.kind !== "method") return;
    if (result)
      file.graph.connect(file.nodeOf(member.source), result, file.link("§ is implemented by ¤", tree.start));
    const skipped = method.parameters.length - member.parameters.length;
    member.parameters.forEach(({ source }, i) => {
      const from = method.parameters[i + skipped]?.source;
      if (source && from)
        file.graph.connect(
          file.nodeOf(from),
          file.nodeOf(source),
          file.link(`${labelOf(method)} passes ¤ for §`, tree.start),
        );
    });
  }

  private exit({ target, state, at }: EventOf<"exit">): void {
    const { file } = this;
    this.exits.set(target, state);
    const tolerated = new Set<Node>();
    for (const { origin } of state?.tested ?? []) {
      const node = file.sourceOf(origin);
      if (!node) continue;
      tolerated.add(node);
      if (origin.kind !== "parameter" && CHECKS_EVERY_FIELD.test(target.name)) continue;
      node.checks++;
      const link = file.link(`${actorOf(at)} checks § for null`, origin.tree.start);
      if (origin.kind !== "name") file.graph.seed("tested", node, link);
      else if (!this.tested.has(node)) this.tested.set(node, link);
    }
    // A check's whole purpose is to be handed what may be null.
    if (!state || CHECKS.has(target.name) || hasAnnotation(target, /^Contract$/)) return;
    const components =
      target.flavor === "compact"
        ? target.parent?.members.filter((it) => it.flavor === "recordComponent")
        : undefined;
    for (const parameter of components ?? target.parameters) {
      if (isPrimitive(parameter)) continue;
      const node = file.own(parameter);
      if (tolerated.has(node)) continue;
      const only = soleOf(state.valuesOf(parameter));
      if (only && only.excludes & Excludes.NULL && file.sourceOf(only.origin) === node) {
        node.isDereferenced = (only.excludes & Excludes.USED) !== 0;
        const how = node.isDereferenced ? "dereferences § without a check" : "throws if § is null";
        node.requirement = file.link(`${actorOf(target)} ${how}`, only.origin.tree.start);
      } else this.handOver(node, state.callsWith(parameter) ?? [], parameter);
    }
  }

  /** A parameter that is always passed on is as non-null as what gets it. */
  private handOver(node: Node, calls: Values, parameter: DeclarationSyntax): void {
    const { file } = this;
    const origin = soleOf(calls)?.origin;
    if (origin?.kind !== "call" || !isCall(origin.tree)) return;
    const index = origin.arguments.findIndex(
      ([it]) => it?.origin.kind === "parameter" && it.origin.declaration === parameter,
    );
    const callee = file.code.calleeIf(origin.tree, origin.at, passesToSource);
    const source = callee && !callee.isElement[index] ? callee.parameters[index]?.source : undefined;
    if (!source || !callee) return;
    const receiver = file.nodeOf(source);
    const link = file.link(`§ is passed to ${labelOf(callee.member)}, which rejects null`, origin.tree.start);
    receiver.handovers = withEdge(receiver.handovers, edgeTo(node, link));
  }

  private fieldsOf(type: DeclarationSyntax): void {
    const { file } = this;
    const initialization = new Initialization(file.scope, type, this.exits);
    for (const field of type.members) {
      const node = field.kind === "field" && !isPrimitive(field) ? file.own(field) : undefined;
      if (!node || node.isClosed || isSuppressed(file.scope, field)) continue;
      const [leaving, test] = [initialization.leaves(field), this.tested.get(node)];
      if (leaving === type)
        file.graph.seed("unset", node, file.link("§ is never initialised", field.nameStart));
      else if (leaving)
        file.graph.seed("unset", node, file.link(`${actorOf(leaving)} leaves § null`, leaving.nameStart));
      // A needless check of a field that only ever gets new objects shows nothing.
      else if (test && !isFilledIn(file.scope, field) && !this.isSurelySet(field, node))
        file.graph.seed("tested", node, test);
    }
  }

  private isSurelySet({ body, flavor }: DeclarationSyntax, node: Node): boolean {
    return (
      !flavor && !this.receivers.has(node) && (!body || body.kind === "NewClass" || body.kind === "Literal")
    );
  }
}

/** Many a class is a list of constants. */
function mayShowNull(member: DeclarationSyntax): boolean {
  const { kind, body, members } = member;
  const isConstant =
    kind === "field" &&
    members.length === 0 &&
    body?.kind === "Literal" &&
    !body.templates &&
    !isNullLiteral(body);
  return !isConstant && isOutermostCode(member);
}

function passesToSource({ source, isGenerated, parameters }: Member): boolean {
  return (!!source || !!isGenerated) && parameters.some((it) => it.source);
}

/** Such evidence counts in suppressed code too, or suppressing a warning would bring new annotations. */
function speaksAgainstNull({ kind }: Event): boolean {
  return kind === "exit" || kind === "use";
}

/** Whether its result is a type variable of its class, whose arguments say whether it is nullable. */
export function isGeneric({ type, owner }: Member): boolean {
  return type.kind === "variable" && !!owner?.typeParameters.includes(type);
}
