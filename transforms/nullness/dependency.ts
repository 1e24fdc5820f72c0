import { familyNamed, type FamilyName } from "./families.js";
import type { Place } from "./positions.js";

export function reportMissingDependency(place: Place, family: FamilyName): void {
  const { dependency, inBuild, nonNull } = familyNamed(family);
  const { module } = place.file;
  if (module.buildMentions(inBuild) || module.uses(nonNull.slice(0, nonNull.lastIndexOf(".")))) return;
  place.report("warning", `this module has no dependency on ${family}, and the result needs it`, {
    details: [`Add the dependency ${dependency}.`],
    once: `${family} in ${module.directory}`,
  });
}
