import { describeDefinition } from "./definitions.js";

/** The outcomes in which the compilers agree with us, or a `replace` had no legal input. Any other is a fault. */
export const SOUND = [
  "written and seen",
  "written and accepted",
  "illegal",
  "illegal container",
  "inert",
  "void",
];

/** Holds what we did against the compilers' `verdicts`. Gives the outcome, and the source that shows it. */
export function judge({ place, definition, old }, attempt, verdicts) {
  const { premise, written, byHand, values, single, contained } = attempt;
  const shows = (source, { name }) => takesEffect(verdicts.get(source), place, name, values);
  if (premise && !shows(premise, old)) return { outcome: "void" };
  if (attempt.hasFailed) return { outcome: "the tool fails", source: premise };
  if (attempt.isGuessing) return { outcome: "the definition is not found", source: written };
  if (written) {
    const { error, sightings } = verdicts.get(written);
    const about = (outcome) => ({ outcome, source: written });
    if (error) return about("written, but does not compile");
    if (contained && verdicts.get(contained).error)
      return { outcome: "repeated, but the container cannot stand there", source: contained };
    if (!shows(written, definition)) return about("written, but not seen there");
    if (sightings.some((it) => it.annotation === old?.name && place.seen?.includes(it.where)))
      return about("replaced, but still seen");
    return about(place.seen ? "written and seen" : "written and accepted");
  }
  const working = byHand.find((source) => shows(source, definition));
  // JLS 9.7.5 wants the container legal wherever the annotation applies. kotlinc does not check that, and
  // javac not on record components or on lambda and catch parameters. Both do check a written container.
  if (working && contained && !showsWherever(verdicts.get(contained), verdicts.get(single)))
    return { outcome: "illegal container" };
  if (working) return { outcome: "not written, but works by hand", source: working };
  return { outcome: byHand.every((source) => verdicts.get(source).error) ? "illegal" : "inert" };
}

function takesEffect({ error, sightings }, { seen }, name, values) {
  if (error) return false;
  if (!seen) return true;
  return seen.some((where) => {
    const there = sightings.filter((it) => it.where === where && it.annotation === name);
    // Outside reflection only the names are read, and Kotlin's metadata lists each name once.
    if (where === "metadata") return there.length > 0;
    if (there.some(({ value }) => value === undefined)) return there.length >= values.length;
    return values.every((value) => there.some((it) => it.value === value));
  });
}

function showsWherever(verdict, other) {
  const places = new Set(verdict.sightings.map(({ where }) => where));
  return !verdict.error && other.sightings.every(({ where }) => where === "metadata" || places.has(where));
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
