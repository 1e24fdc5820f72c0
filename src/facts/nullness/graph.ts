import type { NullLink } from "../../model/facts.js";
import { NONE } from "../../syntax/nodes.js";
import type { DeclarationKey } from "../slots.js";

/** A field, a parameter or a result. It is plain data, so that the trees can be dropped file by file. */
export class Node {
  /** Empty until its own file has been read. */
  name = "";
  isResult = false;
  /** Names its declaration in any parse of its file. Absent unless it can take an annotation. */
  key: DeclarationKey | undefined;
  declared: "nullable" | "nonNull" | undefined;
  /** A primitive, or what is of no interest. */
  isClosed = true;
  isKotlin = false;
  /** Its doc comment rules out null, so a check of it is only defensive. */
  isPromised = false;
  /** Shows that a parameter is non-null: all that a null leads to is an exception. */
  requirement: Link | undefined;
  /** Whether a dereference, and not a check, makes it so. */
  isDereferenced = false;
  /** In how many places the main code dereferences it without a check, and in how many it allows for null. */
  uses = 0;
  checks = 0;
  firstUse: Link | undefined;
  /** A null is written for it in so many words, or the method that it overrides takes one. */
  isPlain = false;
  /** Where Kotlin code relies on it, and would not compile if it were nullable. */
  reliance: Link | undefined;
  /** It is handed to what is checked for null. */
  isSuspected = false;
  /** How many of the parameters that override it are nullable. */
  votes = 0;
  /** Why null can reach it. */
  cause: Cause | undefined;
  edges: readonly Edge[] = NONE;
  /** For a field or a helper's parameter: the parameters that are handed to it as they are. */
  suspects: readonly Edge[] = NONE;
  /** The parameters that are passed for it on every way through their methods. */
  handovers: readonly Edge[] = NONE;

  constructor(
    readonly path: string,
    readonly offset: number,
  ) {}

  get label(): string {
    return this.isResult ? `\`${this.name}()\`` : `\`${this.name}\``;
  }
}

/** In its text, `§` stands for the node that it is about and `¤` for the one that the value comes from. */
export type Link = NullLink;

export interface Cause {
  readonly link: Link;
  readonly from?: Node;
}

export interface Edge extends Link {
  readonly to: Node;
  /** From a parameter `down` to the one that overrides it, or `up` to the one that it overrides. */
  readonly direction: "down" | "up" | undefined;
}

export function edgeTo(to: Node, { text, path, line }: Link, direction?: Edge["direction"]): Edge {
  return { text, path, line, to, direction };
}

/** Most nodes have no edge or one, and an array that starts empty takes room for seventeen. */
export function withEdge(edges: readonly Edge[], edge: Edge): readonly Edge[] {
  if (edges === NONE) return [edge];
  (edges as Edge[]).push(edge);
  return edges;
}

const isDownward = ({ direction }: Edge) => direction === "down";

/** The plainest kind comes first, since a node's reason is the first that reaches it. */
const RANKS = ["literal", "library", "unset", "tested", "documented"] as const;
export type Rank = (typeof RANKS)[number];

/** Fewer unchecked uses than this may well be oversights, which an annotation should bring to light. */
const MIN_USES = 3;

/** What may be null, and where that leads. */
export class Graph {
  private readonly nodes = new Map<string, Map<number, Node>>();
  /** The files that were read with all their code. */
  readonly sound = new Set<string>();
  readonly seeds = new Map<Rank, Edge[]>(RANKS.map((rank) => [rank, []]));

  nodeAt(path: string, offset: number): Node {
    let inFile = this.nodes.get(path);
    if (!inFile) this.nodes.set(path, (inFile = new Map<number, Node>()));
    let node = inFile.get(offset);
    if (!node) inFile.set(offset, (node = new Node(path, offset)));
    return node;
  }

  nodesIn(path: string): Iterable<Node> {
    return this.nodes.get(path)?.values() ?? [];
  }

  get all(): Node[] {
    const all: Node[] = [];
    for (const inFile of this.nodes.values()) for (const node of inFile.values()) all.push(node);
    return all;
  }

  seed(rank: Rank, to: Node, link: Link): void {
    this.seeds.get(rank)?.push(edgeTo(to, link));
  }

  connect(from: Node, to: Node, link: Link, direction?: Edge["direction"]): void {
    if (from !== to) from.edges = withEdge(from.edges, edgeTo(to, link, direction));
  }

  /** Each node is reached once, so this ends. What is inferred spreads as what is declared does, so a second run agrees. */
  solve(): void {
    const { all } = this;
    const required = settleRequirements(all);
    for (const node of all) noteObjections(node, required);
    for (const { to } of this.seeds.get("literal") ?? []) to.isPlain = true;
    this.seeds.set("tested", this.seeds.get("tested")?.filter(({ to }) => !to.isPromised) ?? []);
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
    // One step only: further back, maintainers disagree more often than not.
    for (const node of [...open].filter((it) => !explained.has(it) && isNullable(it)))
      for (const suspect of node.suspects) {
        suspect.to.isSuspected = true;
        reach(reached, suspect, node);
      }
    spread(reached);
  }
}

/** A parameter that is always passed on for a non-null one is non-null itself. Gives those that will stay so. */
function settleRequirements(all: readonly Node[]): ReadonlySet<Node> {
  // The check of such a parameter may yet give way to what the overridden method takes.
  const yielding = new Set<Node>();
  for (const node of all) {
    for (const { to, direction } of node.edges) {
      if (direction !== "down") continue;
      // What one implementation dereferences, no caller of the interface may leave out.
      if (to.requirement && to.isDereferenced)
        to.handovers = withEdge(to.handovers, edgeTo(node, to.requirement));
      else yielding.add(to);
    }
  }
  const required = new Set(all.filter((node) => node.requirement && node.declared !== "nullable"));
  for (const node of required) {
    if (yielding.has(node)) required.delete(node);
    for (const link of yielding.has(node) ? [] : node.handovers) {
      const { to } = link;
      if (to.requirement || to.declared === "nullable") continue;
      to.requirement = link;
      required.add(to);
    }
  }
  return required;
}

/** To hand a value to what takes no null is to rely on it. */
function noteObjections(node: Node, required: ReadonlySet<Node>): void {
  for (const edge of node.edges) {
    const { to } = edge;
    if (to.requirement && required.has(to) && !isDownward(edge)) node.uses++;
    if (to.isKotlin && to.declared === "nonNull" && !node.isKotlin) node.reliance ??= edge;
  }
}

function isNullable(node: Node): boolean {
  return node.declared
    ? node.declared === "nullable"
    : !!node.cause && !node.requirement && !node.reliance && !isTrusted(node);
}

/** Whether the code mostly takes it for non-null. Then a null on its way there is more likely ruled out than overlooked. */
export function isTrusted({ uses, checks, isPlain }: Node): boolean {
  return !isPlain && uses >= MIN_USES && uses > checks;
}

function reach(reached: Node[], link: Edge, from?: Node): void {
  const { to, direction } = link;
  if (to.isClosed || isNullable(to)) return;
  // An override may take more than the others do. One that checks for null expects it from the interface's callers.
  const isExpected = !!from && (from.checks > 0 || from.isSuspected);
  if (direction === "up" && !isExpected && ++to.votes * 2 < to.edges.filter(isDownward).length) return;
  // An override must take what the overridden method does, if only to throw.
  if (direction === "down" && !to.isDereferenced)
    Object.assign(to, { requirement: undefined, cause: undefined, isPlain: true });
  to.cause ??= { link, from };
  if (isNullable(to)) reached.push(to);
}

function spread(reached: Node[]): void {
  for (const node of reached) for (const edge of node.edges) reach(reached, edge, node);
}
