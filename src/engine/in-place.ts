import { isTypeOnly, type BoundAnnotation } from "../bind/annotation.js";
import type { Destination, Place } from "../bind/place.js";
import { landingOf } from "../bind/targets.js";
import { skipBlanks } from "../syntax/lines.js";
import type { Replacement } from "./effect.js";

/** Whether the new annotation belongs at the very spot of the old one. If not, one goes and the other is added. */
export function staysInPlace(request: Replacement, { place }: Destination): boolean {
  const { annotation, useSite, spec } = request;
  if (place.slot !== annotation.site) return false;
  if (useSite && useSite !== annotation.useSite && place.file.dialect.hasProperties) return false;
  if (place.file.dialect.modifiersReachType) return !movesToType(annotation, spec.name, place);
  return !!annotation.useSite || !annotation.isOnDeclaration || !landsElsewhere(request);
}

/** JLS 9.7.4: declaration annotations stand before the modifiers, type annotations right before the type. */
function movesToType(old: BoundAnnotation, name: string, place: Place): boolean {
  const { file, site } = place;
  if (site === old.site || old.isTypeOnly || !isTypeOnly(file.definitionOf(name))) return false;
  return skipBlanks(file.scope.syntax.text, old.syntax.end) !== site?.anchor;
}

function landsElsewhere({ place: { file, syntax }, annotation, spec }: Replacement): boolean {
  if (syntax.kind !== "field" && syntax.kind !== "property") return false;
  const definition = file.definitionOf(spec.name);
  const landing = landingOf(syntax, definition);
  return !!definition && (!landing || (!!annotation.definition && annotation.landing !== landing));
}
