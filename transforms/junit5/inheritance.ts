import type { Declaration } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import { tagsOf } from "./categories.js";
import { ancestorsOf } from "../relatives.js";
import { membersOf } from "./hierarchy.js";
import { CATEGORY, hasRole, METHOD_ROLES, STATIC_ROLES } from "./names.js";
import { nameOf, obstacleAt, type Obstacle } from "./obstacle.js";

/** The JDK, and the classes that a test extends only to call their static methods. */
const HARMLESS_SUPERCLASS = new RegExp(
  `^(?:${[
    String.raw`java\..*`,
    String.raw`(?:org\.junit|junit\.framework)\.Assert`,
    String.raw`org\.(?:junit\.jupiter|assertj\.core)\.api\.Assertions`,
    String.raw`org\.hamcrest\.(?:Core)?Matchers`,
    String.raw`org\.mockito\.(?:BDD)?Mockito`,
  ].join("|")})$`,
);

/** What a class inherits that Jupiter would not see, or would see otherwise. */
export function* inheritanceObstacles(type: Declaration): Generator<Obstacle> {
  const ancestors = ancestorsOf(type);
  for (const it of [type, ...ancestors]) {
    const superclass = it.superclassType;
    if (superclass?.is("junit.framework.TestCase")) yield obstacleAt(it, "extends JUnit 3's TestCase");
    else if (superclass && !superclass.declaration && !HARMLESS_SUPERCLASS.test(superclass.jvmName))
      yield obstacleAt(
        it,
        `extends ${superclass.name}, which has no source here and may have JUnit 4 annotations`,
      );
    const suite = membersOf(it).find((member) => isWithoutParameters(member, "suite"));
    if (suite) yield obstacleAt(suite, "tells JUnit 4 what to run, and Jupiter ignores it");
  }

  const inherited = ancestors.flatMap(membersOf);
  for (const role of METHOD_ROLES) {
    for (const above of inherited.filter((it) => hasRole(it, role))) {
      const method = membersOf(type).find((it) => isWithoutParameters(it, above.name));
      if (!method || above.modifiers.has("private")) continue;
      const what = `the @${simpleName(role)} method ${nameOf(above)}`;
      if (STATIC_ROLES.includes(role))
        yield obstacleAt(method, `hides ${what}, and the engines differ in which of the two they call`);
      else if (!hasRole(method, role))
        yield obstacleAt(method, `overrides ${what} without the annotation, so Jupiter would not call it`);
    }
  }

  const categorised = type.find(CATEGORY) && ancestors.find((it) => it.find(CATEGORY));
  if (categorised && tagsOf(categorised).some((tag) => !tagsOf(type).includes(tag)))
    yield obstacleAt(type, `replaces the @Category of ${categorised.name}, whereas tags add up`);
}

function isWithoutParameters({ kind, name, parameters }: Declaration, wanted: string): boolean {
  return kind === "method" && name === wanted && parameters.length === 0;
}
