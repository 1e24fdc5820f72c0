import { basename } from "node:path";
import type { NullLink } from "../../model/facts.js";
import type { Cause, Node } from "./graph.js";

/** A reason with more links than this leaves out those in the middle. */
const MOST_LINKS = 3;

export function placeOf({ path, line }: NullLink): string {
  return `${basename(path)}:${line}`;
}

export function statementOf(link: NullLink): string {
  return `${link.text.replace("§", "it")} at ${placeOf(link)}`;
}

function causesOf(start: Node): { node: Node; cause: Cause }[] {
  const causes = [];
  for (let node: Node | undefined = start; node?.cause; node = node.cause.from)
    causes.push({ node, cause: node.cause });
  return causes;
}

const textOf = ({ link, from }: Cause) => link.text.replace("¤", () => from?.label ?? "");

export function chainOf(start: Node): NullLink[] {
  return causesOf(start).map(({ node, cause }) => ({
    text: textOf(cause).replace("§", () => node.label),
    path: cause.link.path,
    line: cause.link.line,
  }));
}

/** "it returns `cache`, which `clear()` sets to null at Store.java:41" */
export function reasonOf(start: Node): string {
  const causes = causesOf(start);
  const last = causes.at(-1);
  if (!last) return "";
  const clauseOf = ({ cause }: typeof last, i: number) =>
    i === 0 ? textOf(cause).replace("§", "it") : `which ${textOf(cause).replace(/^§ | §/, "")}`;
  const clauses =
    causes.length > MOST_LINKS
      ? [clauseOf(causes[0] ?? last, 0), `which goes back to ${last.node.label}`, clauseOf(last, 1)]
      : causes.map(clauseOf);
  return `${clauses.join(", ")} at ${placeOf(last.cause.link)}`;
}
