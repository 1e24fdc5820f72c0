import type { BoundFile } from "../bind/file.js";
import { Additions } from "./additions.js";
import type { Departure, NamedRequest } from "./effect.js";
import { Plan } from "./plan.js";
import { Replacements } from "./replacements.js";

/** Merges one round's requests into operations. Throws a `Refusal` for what would not be legal. */
export function planFor(file: BoundFile, requests: readonly NamedRequest[]): Plan {
  const plan = new Plan(file);
  if (requests.length === 0) return plan;
  const additions = new Additions(plan);
  // What goes is settled first, so that nothing is merged into it.
  const departures = requests.filter((request): request is Departure => "annotation" in request);
  if (departures.length > 0) new Replacements(plan, additions).planAll(departures);
  for (const request of requests)
    if (request.action === "add" || request.action === "set")
      plan.attempt(request, () => additions.add(request));
  additions.finish();
  return plan;
}
