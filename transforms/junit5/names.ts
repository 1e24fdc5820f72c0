import type { Annotation, Declaration } from "../../src/api/authoring.js";

export const JUPITER = "org.junit.jupiter.api";

export const TEST = "org.junit.Test";
export const BEFORE = "org.junit.Before";
export const AFTER = "org.junit.After";
export const BEFORE_CLASS = "org.junit.BeforeClass";
export const AFTER_CLASS = "org.junit.AfterClass";
export const IGNORE = "org.junit.Ignore";
export const CATEGORY = "org.junit.experimental.categories.Category";
export const RUN_WITH = "org.junit.runner.RunWith";
export const RULES = ["org.junit.Rule", "org.junit.ClassRule"];

/** What makes JUnit 4 call a method. */
export const METHOD_ROLES = [TEST, BEFORE, AFTER, BEFORE_CLASS, AFTER_CLASS];
export const STATIC_ROLES = [BEFORE_CLASS, AFTER_CLASS];
export const MOVABLE = [...METHOD_ROLES, IGNORE, CATEGORY, RUN_WITH];

export const SUCCESSORS: ReadonlyMap<string, string> = new Map([
  [TEST, `${JUPITER}.Test`],
  [BEFORE, `${JUPITER}.BeforeEach`],
  [AFTER, `${JUPITER}.AfterEach`],
  [BEFORE_CLASS, `${JUPITER}.BeforeAll`],
  [AFTER_CLASS, `${JUPITER}.AfterAll`],
  [IGNORE, `${JUPITER}.Disabled`],
]);

export function isJUnit4({ name }: Annotation): boolean {
  return /^org\.junit\.(?:[A-Z]|(?:experimental|runners?|validator)\.)/.test(name);
}

export function isJupiter({ name }: Annotation): boolean {
  return name.startsWith("org.junit.jupiter.");
}

/** These are aliases of JUnit 4's annotations or of Jupiter's, as the build decides. */
export function isKotlinTest({ name }: Annotation): boolean {
  return name.startsWith("kotlin.test.");
}

/** Jupiter's annotation counts too, so that a hierarchy that was moved in part can be finished. */
export function hasRole(declaration: Declaration, role: string): boolean {
  return declaration.find(role, SUCCESSORS.get(role) ?? role) !== undefined;
}
