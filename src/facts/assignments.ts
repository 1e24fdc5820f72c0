import type { Source } from "../resolve/symbols/class-symbol.js";
import { nameIn, type FileFlows } from "./flows.js";
import { idOf, namesThatReach, slotOf } from "./slots.js";

/** A callback's own work is near; what lies deeper is some other object's business. */
const MAX_CALL_DEPTH = 3;

/** Whether a method, or one that it calls, assigns to a field. What cannot be resolved counts by its name. */
export function reachesAssignment(
  method: Source,
  field: Source,
  fileOf: (path: string) => FileFlows | undefined,
): boolean {
  const id = idOf(slotOf(field));
  const isField = (source: Source | undefined) => !!source && idOf(slotOf(source)) === id;
  const names = namesThatReach(field.declaration, true);
  const visits = new Map([[idOf(slotOf(method)), { slot: slotOf(method), depth: 0 }]]);
  for (const { slot, depth } of visits.values()) {
    const file = fileOf(slot.path);
    const member = file?.declarationsOf(slot)[0];
    if (!file || !member) continue;
    for (const event of file.eventsAround(member)) {
      if (event.tree.start < member.start || event.tree.end > member.end) continue;
      const fitsByName = names.includes(nameIn(event) ?? "");
      if (event.kind === "store" && fitsByName) {
        const meaning = file.code.meaningOf(event.tree, event.at);
        if (
          !meaning ||
          (meaning.kind === "field" && [meaning.member.source, file.code.assignedBy(meaning)].some(isField))
        )
          return true;
      }
      if (event.kind !== "call") continue;
      const callee = file.code.calleeOf(event.tree, event.at)?.member;
      if (
        callee
          ? callee.parameters.some(({ source }) => isField(source))
          : fitsByName && event.arguments.length === 1
      )
        return true;
      const next = callee?.kind === "method" && !callee.isGenerated && callee.source && slotOf(callee.source);
      if (next && depth < MAX_CALL_DEPTH && !visits.has(idOf(next)))
        visits.set(idOf(next), { slot: next, depth: depth + 1 });
    }
  }
  return false;
}
