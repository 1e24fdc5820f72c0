// Where `@MockitoBean` and `@MockitoSpyBean` would fail, or do nothing. Each text completes "it stays, because …".
import type { Annotation, Declaration, Value } from "../../src/api/authoring.js";
import { ancestorsOf, closure, descendantsOf } from "../relatives.js";
import { classesNamedBy, findMerged } from "./annotations.js";
import { hasBean, isBean, providersOf } from "./beans.js";

export const MOCK_BEAN = "org.springframework.boot.test.mock.mockito.MockBean";
export const SPY_BEAN = "org.springframework.boot.test.mock.mockito.SpyBean";

export function whyItStays(annotation: Annotation, place: Declaration): string | undefined {
  const holder = place.kind === "class" ? place : place.parent;
  if (!holder) return undefined;
  const named = classesNamedBy(annotation, "value", "classes");
  const types = place.kind === "class" ? named : place.type ? [place.type.jvmName] : [];
  const users = usersOf(holder);
  return (
    (place.kind === "class" ? onClass(place) : onField(place, named)) ??
    outsideTest(users) ??
    withOwnListeners(users) ??
    ofOtherScope(types, place) ??
    (annotation.is(SPY_BEAN) ? ofSpy(annotation, types, users) : undefined)
  );
}

/** The class, and those that get its mocks by extending it or by being annotated with it. */
function usersOf(holder: Declaration): Declaration[] {
  const annotatedWith = ({ file, qualifiedName }: Declaration) =>
    file.project
      .usesOf(qualifiedName)
      .flatMap(({ declaration }) => (declaration.find(qualifiedName) ? declaration : []));
  return closure([holder], (it) => (it.modifiers.has("annotation") ? annotatedWith(it) : descendantsOf(it)));
}

function onClass({ modifiers }: Declaration): string | undefined {
  if (!modifiers.has("interface") || modifiers.has("annotation")) return undefined;
  return "Spring Boot ignores it on an interface, where Spring would begin to heed it";
}

function onField({ modifiers, parent, type }: Declaration, named: readonly string[]): string | undefined {
  if (modifiers.has("static") || parent?.modifiers.has("object"))
    return "Spring refuses a static field. Make it an instance field";
  if (named.some((name) => !type?.is(name) || type.arguments.length > 0))
    return "it names a class other than the field's type, which Spring allows only on the test class";
  return undefined;
}

function outsideTest(users: readonly Declaration[]): string | undefined {
  const bean = users.find(isBean);
  return (
    bean &&
    `${bean.name} is a configuration class or a component, and Spring looks only at test classes. Move it to the tests that need it`
  );
}

function withOwnListeners(users: readonly Declaration[]): string | undefined {
  const culprit = closure(users, ancestorsOf).find((it) => {
    const listeners = findMerged(it, "TestExecutionListeners");
    return listeners && nameOf(listeners.members.get("mergeMode")) !== "MERGE_WITH_DEFAULTS";
  });
  return (
    culprit &&
    `the @TestExecutionListeners of ${culprit.name} replace the default ones, which inject and reset Spring's mocks. Add mergeMode = MERGE_WITH_DEFAULTS`
  );
}

function ofOtherScope(types: readonly string[], { file }: Declaration): string | undefined {
  const provider = types.flatMap((name) => providersOf(name, file)).find(isNoSingleton);
  return provider && `${provider.label} has a @Scope, and Spring 6.2 replaces only singletons`;
}

/** A scoped proxy is itself a singleton. */
function isNoSingleton(provider: Declaration): boolean {
  const scope = findMerged(provider, "Scope");
  const name = nameOf(scope?.evaluate("value") ?? scope?.evaluate("scopeName"));
  const isProxied = /TARGET_CLASS|INTERFACES/.test(nameOf(scope?.members.get("proxyMode")) ?? "");
  return name !== undefined && !/singleton$/i.test(name) && !isProxied;
}

function ofSpy(spy: Annotation, types: readonly string[], users: readonly Declaration[]): string | undefined {
  if (!spy.isDefault("proxyTargetAware")) return "@MockitoSpyBean has no member proxyTargetAware";
  const classes = users.filter(({ modifiers }) => !modifiers.has("annotation") && !modifiers.has("abstract"));
  // A base class leaves it to its subclasses to choose a context.
  const tests = classes.filter((it) => it.subclasses.length === 0 || it.members.some(isTestMethod));
  for (const name of types) {
    const test = (tests.length > 0 ? tests : users).find((it) => !mustExist(name, it) && !hasBean(it, name));
    if (test)
      return `the source shows no bean of the class ${name.replace(/.*\./, "")} in the context of ${test.name}. @SpyBean then creates one, and @MockitoSpyBean fails. Put the class into an @Import on the test, or make the change yourself if the bean is there`;
  }
  return undefined;
}

/** `@SpyBean` cannot have created a bean of an abstract type. */
function mustExist(name: string, { file }: Declaration): boolean {
  const modifiers = file.classNamed(name)?.modifiers;
  return modifiers !== undefined && (modifiers.has("interface") || modifiers.has("abstract"));
}

function isTestMethod({ kind, annotations }: Declaration): boolean {
  return kind === "method" && annotations.some(({ name }) => name.endsWith("Test"));
}

function nameOf(value: Value | undefined): string | undefined {
  return value?.kind === "field" ? value.name : value?.kind === "string" ? value.value : undefined;
}
