import { simpleName } from "../../model/names.js";
import { codeOf } from "../../resolve/code/code.js";
import type { Resolver } from "../../resolve/code/resolver.js";
import type { FileScope } from "../../resolve/scope.js";
import type { Member, Source } from "../../resolve/symbols/class-symbol.js";
import { LineIndex } from "../../syntax/lines.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { memberReadBy } from "../flows.js";
import { Excludes, type Origin, type Values } from "../values.js";
import type { Graph, Link, Node } from "./graph.js";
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
      if (from && "edges" in from) this.graph.connect(from, to, this.link(text, offset));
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

  /** The node that a value is read from, or else the library's member. */
  originOf(origin: Origin): Node | Member | undefined {
    if (origin.kind === "constant") return undefined;
    if (origin.kind === "parameter") return this.own(origin.declaration);
    const member = memberReadBy(this.code, origin);
    return member?.source ? this.nodeOf(member.source) : member;
  }
}

export function mayBeNull(values: Values): boolean {
  return values.some(
    ({ origin, excludes }) =>
      !(excludes & Excludes.NULL) && (origin.kind !== "constant" || origin.value === null),
  );
}

export function labelOf({ owner, name, kind }: Member): string {
  return `\`${owner?.name ? `${simpleName(owner.name)}.` : ""}${name}${kind === "field" ? "" : "()"}\``;
}

/** The member whose code something is. */
export function actorOf(at: DeclarationSyntax): string {
  let member = at;
  while ((member.kind === "local" || member.kind === "parameter" || !member.name) && member.parent)
    member = member.parent;
  return member.kind === "method" || member.kind === "constructor"
    ? `\`${member.name}()\``
    : `the initialiser of \`${member.name}\``;
}
