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
    ...cause.link,
    text: textOf(cause).replace("§", () => node.label),
  }));
}

/** "it returns `cache`, which `clear()` sets to null at Store.java:41" */
export function reasonOf(start: Node): string {
  const causes = causesOf(start);
  const clauses = causes.map(({ cause }, i) =>
    i === 0 ? textOf(cause).replace("§", "it") : `which ${textOf(cause).replace(/^§ | §/, "")}`,
  );
  const last = causes.at(-1);
  if (!last) return "";
  const shown =
    clauses.length > MOST_LINKS
      ? [clauses[0], `which goes back to ${last.node.label}`, clauses.at(-1)]
      : clauses;
  return `${shown.join(", ")} at ${placeOf(last.cause.link)}`;
}
