import { basename } from "node:path";
import { groupBy } from "../model/group-by.js";
import type { Finding } from "../model/results.js";

const MOST_LISTED = 10;

/** Joins the findings of each group into its first, which then says where the others are. */
export function grouped(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, (finding) => finding.group ?? finding).values()].map(([first, ...others]) => {
    if (others.length === 0) return { ...first, group: undefined };
    const places = others.slice(0, MOST_LISTED).map(({ path = "", line }) => `${basename(path)}:${line}`);
    const rest = others.length > MOST_LISTED ? ` and ${others.length - MOST_LISTED} more places` : "";
    const details = [...(first.details ?? []), `The same goes for ${places.join(", ")}${rest}.`];
    return { ...first, details, group: undefined };
  });
}
