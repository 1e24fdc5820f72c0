import { simpleName } from "../../model/names.js";
import { codeOf } from "../../resolve/code/code.js";
import type { Resolver } from "../../resolve/code/resolver.js";
import type { FileScope } from "../../resolve/scope.js";
import type { Member, Source } from "../../resolve/symbols/class-symbol.js";
import { LineIndex } from "../../syntax/lines.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { memberReadBy } from "../flows.js";
import { Excludes, type Origin, type Values } from "../values.js";
import { isPrimitive } from "./declared.js";
import { Node, type Graph, type Link } from "./graph.js";
import type { LibraryNullness } from "./libraries.js";

/** Adds to the graph on behalf of one file. */
export class FileGraph {
  readonly code: Resolver;
  private readonly lines: LineIndex;

  constructor(
    readonly graph: Graph,
    readonly scope: FileScope,
    readonly libraries: LibraryNullness,
  ) {
    this.code = codeOf(scope);
    this.lines = new LineIndex(scope.syntax.text);
  }

  own({ nameStart }: DeclarationSyntax): Node {
    return this.graph.nodeAt(this.scope.path, nameStart);
  }

  nodeOf({ scope, declaration }: Source): Node {
    return this.graph.nodeAt(scope.path, declaration.nameStart);
  }

  link(text: string, offset: number): Link {
    return { text, path: this.scope.path, line: this.lines.lineOf(offset) };
  }

  /** Whatever of the values may be null makes `to` nullable. `text` says how they get there. */
  flow(values: Values, to: Node, text: string): void {
    for (const { origin, excludes } of values) {
      if (excludes & Excludes.NULL) continue;
      const offset =
        origin.tree.kind === "MethodInvocation" ? origin.tree.methodSelect.end : origin.tree.start;
      if (origin.kind === "constant") {
        if (origin.value === null)
          this.graph.seed("literal", to, this.link(text.replace("¤", "null"), offset));
        continue;
      }
      const from = this.originOf(origin);
      if (from instanceof Node) this.graph.connect(from, to, this.link(text, offset));
      else if (from && this.libraries.ofResult(from) === "nullable")
        this.graph.seed(
          "library",
          to,
          this.link(
            text.replace("¤", () => `the nullable ${labelOf(from)}`),
            offset,
          ),
        );
    }
  }

  /** The node that a value is read from. */
  sourceOf(origin: Origin): Node | undefined {
    const from = this.originOf(origin, hasSource);
    return from instanceof Node ? from : undefined;
  }

  private readonly mayGiveNull = this.isOfInterest.bind(this);

  private isOfInterest(member: Member): boolean {
    return hasSource(member) || this.libraries.ofResult(member) === "nullable";
  }

  /** The node that a value is read from, or else the library's member. */
  private originOf(origin: Origin, test = this.mayGiveNull): Node | Member | undefined {
    if (origin.kind === "constant") return undefined;
    if (origin.kind === "parameter") return this.own(origin.declaration);
    const member = memberReadBy(this.code, origin, test);
    if (!member?.source) return member;
    return isPrimitive(member.source.declaration) ? undefined : this.nodeOf(member.source);
  }
}

const hasSource = ({ source }: Member) => source !== undefined;

export function mayBeNull(values: Values): boolean {
  for (const { origin, excludes } of values) {
    if (excludes & Excludes.NULL) continue;
    if (
      origin.kind === "constant"
        ? origin.value === null
        : origin.kind !== "parameter" || !isPrimitive(origin.declaration)
    )
      return true;
  }
  return false;
}

export function labelOf({ owner, name, kind }: Member): string {
  return `\`${owner?.name ? `${simpleName(owner.name)}.` : ""}${name}${kind === "field" ? "" : "()"}\``;
}

/** The member whose code something is. */
export function memberAround(at: DeclarationSyntax): DeclarationSyntax {
  let member = at;
  while ((member.kind === "local" || member.kind === "parameter" || !member.name) && member.parent)
    member = member.parent;
  return member;
}

export function actorOf(at: DeclarationSyntax): string {
  const member = memberAround(at);
  return member.kind === "method" || member.kind === "constructor"
    ? `\`${member.name}()\``
    : `the initialiser of \`${member.name}\``;
}
