// What the source shows of the beans in a test's application context.
import type { Annotation, Declaration, SourceFile } from "../../src/api/authoring.js";
import { ancestorsOf, closure, descendantsOf } from "../relatives.js";
import { classesNamedBy, findMerged, isSprings, mergedAnnotationsOf } from "./annotations.js";

const APPLICATIONS = ["SpringBootApplication", "SpringBootConfiguration"];
const CONFIGURATIONS = [...APPLICATIONS, "Configuration"];
const SCANNED = [
  ...CONFIGURATIONS,
  ...["Component", "Service", "Repository", "Controller", "RestController"],
  ...["ControllerAdvice", "RestControllerAdvice"],
];
const COMPONENTS = [...SCANNED, "AutoConfiguration", "TestConfiguration", "TestComponent"];

/** Those that give a test its context, in place of the application. */
const CONTEXTS = ["SpringBootTest", "ContextConfiguration", "SpringJUnitConfig", "SpringJUnitWebConfig"];
const IMPORTS = ["Import", "ImportAutoConfiguration", "EnableConfigurationProperties"];
const SLICES = ["WebMvcTest", "WebFluxTest", "GraphQlTest", "RestClientTest"];

/** Whether Spring makes a bean of the class. A test class is none. */
export function isBean(type: Declaration): boolean {
  if (findMerged(type, ...COMPONENTS) || type.members.some(isBeanMethod)) return true;
  return type.file.project
    .usesOf(type.qualifiedName)
    .some(({ declaration }) => registeredBy(declaration.annotations).includes(type.qualifiedName));
}

/** The project's components and `@Bean` methods of that type. */
export function providersOf(name: string, file: SourceFile): Declaration[] {
  const type = file.classNamed(name);
  const classes = type ? [type, ...descendantsOf(type)] : [];
  const methods = (type ? classes.map((it) => it.qualifiedName) : [name])
    .flatMap((it) => file.project.usesOf(it))
    .map(({ declaration }) => declaration);
  return [...classes.filter((it) => findMerged(it, ...SCANNED)), ...methods.filter((it) => makes(it, name))];
}

/** False also where the source does not tell. */
export function hasBean(test: Declaration, name: string): boolean {
  const family = closure([test], (it) => [...ancestorsOf(it), ...enclosingTestOf(it)]);
  const annotations = family.flatMap(mergedAnnotationsOf);
  const nested = family
    .flatMap(({ members }) => members)
    .filter((it) => it.kind === "class" && findMerged(it, ...CONFIGURATIONS, "TestConfiguration"));
  const contexts = annotations.filter((it) => isSprings(it, ...CONTEXTS));
  const isChosen = registeredBy(contexts).length > 0;
  const isBootTest = contexts.some((it) => isSprings(it, "SpringBootTest"));
  // With classes of its own choice, only Spring Boot still takes a nested @TestConfiguration.
  const own = nested.filter((it) => !isChosen || (isBootTest && findMerged(it, "TestConfiguration")));

  const sourcesOf = (given: readonly Annotation[]) =>
    registeredBy(given).flatMap((it) => test.file.classNamed(it) ?? []);
  const registered = closure([...own, ...sourcesOf(annotations)], (it) => sourcesOf(mergedAnnotationsOf(it)));
  const methods = registered.flatMap((it) => [it, ...ancestorsOf(it)]).flatMap(({ members }) => members);
  if (registeredBy(annotations).includes(name) || registered.some((it) => it.isSubtypeOf(name))) return true;
  if (methods.some((it) => makes(it, name) && !isConditional(it))) return true;

  const isWholeApplication =
    isBootTest &&
    (registered.some((it) => findMerged(it, "SpringBootApplication")) ||
      !(isChosen || nested.some((it) => findMerged(it, ...CONFIGURATIONS))));
  return isWholeApplication && providersOf(name, test.file).some(isFoundByScan);
}

function isFoundByScan(provider: Declaration): boolean {
  const type = provider.kind === "class" ? provider : provider.parent;
  if (!type || !findMerged(type, ...SCANNED) || isConditional(type) || isConditional(provider)) return false;
  // Spring Boot's scan passes over the classes inside a test.
  return !type.parent || findMerged(type.parent, ...SCANNED) !== undefined;
}

function registeredBy(annotations: readonly Annotation[]): string[] {
  return annotations
    .filter((it) => isSprings(it, ...CONTEXTS, ...IMPORTS, ...SLICES))
    .flatMap((it) => classesNamedBy(it, "value", "classes", "controllers", "components"));
}

function enclosingTestOf(type: Declaration): Declaration[] {
  return type.parent && type.find("org.junit.jupiter.api.Nested") ? [type.parent] : [];
}

function isBeanMethod(member: Declaration): boolean {
  return member.kind === "method" && findMerged(member, "Bean") !== undefined;
}

function makes(member: Declaration, name: string): boolean {
  return isBeanMethod(member) && (member.type?.is(name) === true || member.type?.isSubtypeOf(name) === true);
}

function isConditional(provider: Declaration): boolean {
  return mergedAnnotationsOf(provider).some(({ name }) => /(?:^|\.)(?:Profile|Conditional\w*)$/.test(name));
}
