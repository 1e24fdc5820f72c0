import type { NullLink } from "../../model/facts.js";

/** A field, a parameter or a result. It is plain data, so that the trees can be dropped file by file. */
export class Node {
  /** `` `cache` ``, `` `find()` ``. */
  label = "";
  /** Names its declaration in any parse of its file. Absent unless it can take an annotation. */
  key: string | undefined;
  declared: "nullable" | "nonNull" | undefined;
  /** A primitive, or what is of no interest. */
  isClosed = true;
  isKotlin = false;
  /** Shows that a parameter is non-null: all that a null leads to is an exception. */
  requirement: Link | undefined;
  /** Where Kotlin code relies on it, and would not compile if it were nullable. */
  reliance: Link | undefined;
  /** Why null can reach it. */
  cause: Cause | undefined;
  readonly edges: Edge[] = [];

  constructor(readonly path: string) {}
}

/** In its text, `§` stands for the node that it is about and `¤` for the one that the value comes from. */
export type Link = NullLink;

export interface Cause {
  readonly link: Link;
  readonly from?: Node;
}

export interface Edge {
  readonly to: Node;
  readonly link: Link;
}

/** The plainest kind comes first, since a node's reason is the first that reaches it. */
const RANKS = ["literal", "library", "unset", "tested", "documented"] as const;
export type Rank = (typeof RANKS)[number];

/** What may be null, and where that leads. */
export class Graph {
  private readonly nodes = new Map<string, Map<number, Node>>();
  private readonly seeds = new Map<Rank, Edge[]>(RANKS.map((rank) => [rank, []]));
  /** Fields that are always set and yet compared with null, each with the parameters that set it. */
  readonly testedFields = new Map<Node, Edge[]>();
  /** From a parameter to those that are always passed on to it. */
  readonly handovers = new Map<Node, Edge[]>();

  /** With `isLocal`, only what stands in a node's own file counts for it. */
  constructor(private readonly isLocal: boolean) {}

  nodeAt(path: string, offset: number): Node {
    let inFile = this.nodes.get(path);
    if (!inFile) this.nodes.set(path, (inFile = new Map<number, Node>()));
    let node = inFile.get(offset);
    if (!node) inFile.set(offset, (node = new Node(path)));
    return node;
  }

  nodesIn(path: string): Iterable<Node> {
    return this.nodes.get(path)?.values() ?? [];
  }

  seed(rank: Rank, to: Node, link: Link): void {
    if (!this.isLocal || link.path === to.path) this.seeds.get(rank)?.push({ to, link });
  }

  connect(from: Node, to: Node, link: Link): void {
    if (from !== to && (!this.isLocal || (from.path === to.path && link.path === to.path)))
      from.edges.push({ to, link });
  }

  /** Each node is reached once, so this ends; and it does not depend on what an earlier run has written. */
  solve(): void {
    const all = [...this.nodes.values()].flatMap((inFile) => [...inFile.values()]);
    this.spreadRequirements(all.filter((node) => node.requirement && node.declared !== "nullable"));
    for (const node of all)
      for (const { to, link } of node.edges)
        if (to.isKotlin && to.declared === "nonNull" && !node.isKotlin) node.reliance ??= link;
    const reached = all.filter(({ declared }) => declared === "nullable");
    for (const seed of [...this.seeds.values()].flat()) reach(reached, seed);
    spread(reached);

    const explained = new Set(
      all.flatMap((node) => (isNullable(node) ? node.edges.map(({ to }) => to) : [])),
    );
    for (const seed of [...(this.seeds.get("literal") ?? []), ...(this.seeds.get("library") ?? [])])
      explained.add(seed.to);
    const more: Node[] = [];
    for (const [field, parameters] of this.testedFields)
      if (!explained.has(field)) for (const parameter of parameters) reach(more, parameter);
    spread(more);
  }

  private spreadRequirements(required: Node[]): void {
    for (const node of required) {
      for (const { to, link } of this.handovers.get(node) ?? []) {
        if (to.requirement || to.declared === "nullable" || (this.isLocal && to.path !== node.path)) continue;
        to.requirement = link;
        required.push(to);
      }
    }
  }
}

export function isNullable(node: Node): boolean {
  return node.declared ? node.declared === "nullable" : !!node.cause && !node.requirement && !node.reliance;
}

function reach(reached: Node[], { to, link }: Edge, from?: Node): void {
  if (to.cause || to.isClosed || to.declared === "nullable") return;
  to.cause = { link, from };
  if (isNullable(to)) reached.push(to);
}

function spread(reached: Node[]): void {
  for (const node of reached) for (const edge of node.edges) reach(reached, edge, node);
}
