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
  /** For a field or a helper's parameter: the parameters that are handed to it as they are. */
  readonly suspects: Edge[] = [];
  /** The parameters that are passed for it on every way through their methods. */
  readonly handovers: Edge[] = [];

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
    this.seeds.get(rank)?.push({ to, link });
  }

  connect(from: Node, to: Node, link: Link): void {
    if (from !== to) from.edges.push({ to, link });
  }

  /** Each node is reached once, so this ends. What is inferred spreads as what is declared does, so a second run agrees. */
  solve(): void {
    const all = [...this.nodes.values()].flatMap((inFile) => [...inFile.values()]);
    spreadRequirements(all.filter((node) => node.requirement && node.declared !== "nullable"));
    for (const node of all)
      for (const { to, link } of node.edges)
        if (to.isKotlin && to.declared === "nonNull" && !node.isKotlin) node.reliance ??= link;
    const reached = all.filter(({ declared }) => declared === "nullable");
    for (const seed of [...this.seeds.values()].flat()) reach(reached, seed);
    spread(reached);
    this.explainChecks(reached);
  }

  /** Where code allows for a null that nothing in the project brings, it expects one from the callers outside. */
  private explainChecks(nullable: readonly Node[]): void {
    const seeded = (...ranks: Rank[]) =>
      ranks.flatMap((rank) => this.seeds.get(rank) ?? []).map(({ to }) => to);
    const explained = new Set([
      ...seeded("literal", "library", "unset"),
      ...nullable.flatMap(({ edges }) => edges.map(({ to }) => to)),
    ]);
    const open = new Set(seeded("tested", "documented"));
    const reached: Node[] = [];
    for (const node of open) {
      for (const suspect of explained.has(node) || !isNullable(node) ? [] : node.suspects) {
        reach(reached, suspect, node);
        open.add(suspect.to);
      }
    }
    spread(reached);
  }
}

function spreadRequirements(required: Node[]): void {
  for (const node of required) {
    for (const { to, link } of node.handovers) {
      if (to.requirement || to.declared === "nullable") continue;
      to.requirement = link;
      required.push(to);
    }
  }
}

function isNullable(node: Node): boolean {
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
