import fc from "fast-check";
import { JAVA_PLACES } from "./java-places.js";
import { KOTLIN_PLACES } from "./kotlin-places.js";

export const PLACES = [...JAVA_PLACES, ...KOTLIN_PLACES];

/**
 * Pairs places with definitions and actions. The fixed pairs hold for any seed. kotlinc is slow, so a place
 * in Kotlin gets a sample of the single targets, where one in Java gets them all.
 */
export function generateProbes({ widest, cramped, plain, mixed }, seed) {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: PLACES.length * 200, unbiased: true });
  const pick = (list) => list[numbers.pop() % list.length];
  const some = (list, count) => Array.from({ length: count }, () => pick(list));
  const repeatable = mixed.filter(({ container }) => container);

  return PLACES.flatMap((place) => {
    const isJava = place.file.endsWith(".java");
    const native = (list) => list.filter(({ language }) => (language === "java") === isJava);
    const probe = (action, more) => (definition) => ({
      place,
      action,
      definition,
      isOnClasspath: pick([false, true]),
      isAtOnce: pick([false, true]),
      ...more?.(definition),
    });
    const replacing = (olds) =>
      probe("replace", (definition) => ({
        old: pick(olds.filter((it) => it !== definition)),
        spelling: pick(spellingsOf(place)),
      }));
    if (!place.rule) {
      return [
        ...widest.map(replacing(native(cramped))),
        ...some(plain, 6).map(replacing(native(widest))),
        ...some(mixed, 3).map(replacing([...widest, ...some(mixed, 2)])),
      ];
    }
    // Each sort of property comes nine times, so these places get fewer.
    const few = place.rule.useSite ? 1 : 2;
    return [
      ...[...native(widest), ...(isJava ? native(plain) : []), ...some(plain, few), ...some(mixed, few)].map(
        probe("add"),
      ),
      ...[...(place.rule.useSite ? [] : native(cramped)), ...some(repeatable, 1)].map(probe("repeat")),
      ...some(mixed, few).map(replacing([...widest, ...some(mixed, 2)])),
    ];
  });
}

/** The ways to write an annotation at a place by hand. Each takes `A1` or `A1(7)`, and gives the source. */
export function spellingsOf({ file, text, useSites }) {
  const at = (hole, prefix) => (annotation) => ({
    file,
    text: text.replace(hole, `@${prefix}d.${annotation} `).replace(/[§¶]/g, ""),
  });
  const prefixes = useSites?.map((useSite) => `${useSite}:`) ?? [""];
  return [...prefixes.map((prefix) => at("§", prefix)), ...(text.includes("¶") ? [at("¶", "")] : [])];
}
