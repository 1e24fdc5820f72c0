// The graph of some files as numbers, which cross between threads far faster than objects.
import { edgeTo, withEdge, type Edge, type Graph, type Link, type Node } from "./graph.js";

export interface Piece {
  readonly numbers: Int32Array;
  readonly texts: readonly (string | undefined)[];
  readonly sound: ReadonlySet<string>;
}

const LISTS = ["edges", "suspects", "handovers"] as const;
const DIRECTIONS = [undefined, "down", "up"] as const;

export function pieceOf(graph: Graph): Piece {
  const numbers: number[] = [];
  const texts = new Map<string | undefined, number>([[undefined, 0]]);
  const text = (value: string | undefined) => {
    let index = value === undefined ? 0 : texts.get(value);
    if (index === undefined) texts.set(value, (index = texts.size));
    numbers.push(index);
  };
  const link = (value: Link | undefined) => {
    text(value?.text);
    if (!value) return;
    text(value.path);
    numbers.push(value.line);
  };
  const nodes = new Map(graph.all.map((node, i) => [node, i]));
  const edges = (list: readonly Edge[]) => {
    numbers.push(list.length);
    for (const edge of list) {
      numbers.push(nodes.get(edge.to) ?? 0, DIRECTIONS.indexOf(edge.direction));
      link(edge);
    }
  };
  numbers.push(nodes.size);
  for (const { path, offset } of nodes.keys()) {
    text(path);
    numbers.push(offset);
  }
  for (const node of nodes.keys()) {
    numbers.push(node.uses, node.checks, Number(node.isDereferenced));
    for (const it of [node.requirement, node.firstUse, node.reliance, node.cause?.link]) link(it);
    for (const list of LISTS) edges(node[list]);
    text(node.name || undefined);
    if (!node.name) continue;
    if (typeof node.key === "number") numbers.push(node.key);
    else {
      numbers.push(-1);
      text(node.key);
    }
    text(node.declared);
    numbers.push(
      Number(node.isClosed),
      Number(node.isKotlin),
      Number(node.isPromised),
      Number(node.isResult),
    );
  }
  for (const seeds of graph.seeds.values()) edges(seeds);
  return { numbers: Int32Array.from(numbers), texts: [...texts.keys()], sound: graph.sound };
}

/** Pieces that are absorbed in the order of their files give the graph that one pass over those files would. */
export function absorb(graph: Graph, { numbers, texts, sound }: Piece): void {
  for (const path of sound) graph.sound.add(path);
  let at = 0;
  const number = () => numbers[at++] ?? 0;
  const text = () => texts[number()];
  const link = (): Link | undefined => {
    const own = text();
    return own === undefined ? undefined : { text: own, path: text() ?? "", line: number() };
  };
  const nodes = Array.from({ length: number() }, () => graph.nodeAt(text() ?? "", number()));
  const edges = (known: readonly Edge[]) => {
    let list = known;
    for (let left = number(); left > 0; left--) {
      const to = nodes[number()];
      const direction = DIRECTIONS[number()];
      const own = link();
      if (to && own) list = withEdge(list, edgeTo(to, own, direction));
    }
    return list;
  };
  for (const node of nodes) {
    node.uses += number();
    node.checks += number();
    const isDereferenced = number();
    const requirement = link();
    const firstUse = link();
    const reliance = link();
    const cause = link();
    if (requirement) [node.requirement, node.isDereferenced] = [requirement, isDereferenced === 1];
    node.firstUse ??= firstUse;
    node.reliance ??= reliance;
    node.cause ??= cause && { link: cause };
    for (const list of LISTS) node[list] = edges(node[list]);
    // Only the piece with the declaration's own file knows the rest.
    const name = text();
    if (!name) continue;
    node.name = name;
    const counted = number();
    node.key = counted < 0 ? text() : counted;
    node.declared = text() as Node["declared"];
    node.isClosed = number() === 1;
    node.isKotlin = number() === 1;
    node.isPromised = number() === 1;
    node.isResult = number() === 1;
  }
  for (const seeds of graph.seeds.values()) edges(seeds);
}
