import { describeDefinition } from "./definitions.js";

/** The outcomes in which the compilers agree with us, or a `replace` had no legal input. Any other is a fault. */
export const SOUND = ["written and seen", "written and accepted", "illegal", "inert", "void"];

/** Holds what we did against the compilers' `verdicts`. Gives the outcome, and the source that shows it. */
export function judge({ place, definition, old }, attempt, verdicts) {
  const { premise, written, byHand, values } = attempt;
  const shows = (source, { name }) => takesEffect(verdicts.get(source), place, name, values);
  if (premise && !shows(premise, old)) return { outcome: "void" };
  if (attempt.hasFailed) return { outcome: "the tool fails", source: premise };
  if (attempt.isGuessing) return { outcome: "the definition is not found", source: written };
  if (written) {
    const { error, sightings } = verdicts.get(written);
    const about = (outcome) => ({ outcome, source: written });
    if (error) return about("written, but does not compile");
    if (!shows(written, definition)) return about("written, but not seen there");
    if (sightings.some((it) => it.annotation === old?.name && place.seen?.includes(it.where)))
      return about("replaced, but still seen");
    return about(place.seen ? "written and seen" : "written and accepted");
  }
  const working = byHand.find((source) => shows(source, definition));
  if (working) return { outcome: "not written, but works by hand", source: working };
  return { outcome: byHand.every((source) => verdicts.get(source).error) ? "illegal" : "inert" };
}

function takesEffect({ error, sightings }, { seen }, name, values) {
  if (error) return false;
  if (!seen) return true;
  return seen.some((where) => {
    const there = sightings.filter((it) => it.where === where && it.annotation === name);
    // Outside reflection, only the names are read.
    if (there.some(({ value }) => value === undefined)) return there.length >= values.length;
    return values.every((value) => there.some((it) => it.value === value));
  });
}

/** All that it takes to reproduce a fault. */
export function describeFault(
  { place, definition, old, isOnClasspath },
  attempt,
  { outcome, source },
  verdicts,
) {
  const { error, sightings = [] } = verdicts.get(source) ?? {};
  const shown = (text) => text.replace(/\s+/g, " ").trim();
  return [
    `${outcome}: ${shown(attempt.premise?.text ?? place.text)}`,
    `rule: ${JSON.stringify(attempt.rule)}`,
    ...[old, definition].filter(Boolean).map(describeDefinition),
    `definitions: ${isOnClasspath ? "on the classpath" : "in source"}`,
    attempt.said && `we said: ${attempt.said}`,
    source && `compiled: ${shown(source.text)}`,
    source &&
      (error ?? `seen at: ${[...new Set(sightings.map(({ where }) => where))].join(", ") || "nothing"}`),
  ]
    .filter(Boolean)
    .join("\n    ");
}
