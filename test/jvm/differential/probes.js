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
        ...some(plain, 3).map(replacing(native(widest))),
        ...some(mixed, 3).map(replacing([...widest, ...some(mixed, 2)])),
      ];
    }
    const fixed = native(widest).map(probe("add"));
    const random = [
      ...[pick(plain), pick(mixed)].map(probe("add")),
      probe("repeat")(pick(repeatable)),
      replacing([...widest, pick(mixed)])(pick(mixed)),
    ];
    // Each sort of property comes with eight use-site targets, so these places get fewer.
    if (place.rule.useSite) return [...fixed, ...new Set(some(random, 2))];
    return [
      ...fixed,
      ...random,
      ...(isJava ? [...native(plain).map(probe("add")), ...native(cramped).map(probe("repeat"))] : []),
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
