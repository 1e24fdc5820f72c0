// How a module's JPA provider is set up, as far as its build, its resources and its code show.
import { basename } from "node:path";
import { declaredBuildOf } from "../../files/build-files/declared-build.js";
import { PARENT, valuesOf } from "../../files/build-files/pom.js";
import { BUILD_FILES, type Directories } from "../../files/directories.js";
import type { Declaration } from "../../model/declarations.js";
import { simpleName } from "../../model/names.js";
import { shownPath } from "../diagnostics.js";
import { resourcesOf, type Resources } from "./resources.js";
import type { Survey } from "./survey.js";

/** Hibernate 7 changed what Spring Boot's snake case does to digits and to quoted names. */
export type Strategy = "as written" | "snake case 6" | "snake case 7";

export interface Setup {
  /** Each that may be in force. A name is known if they agree on it. */
  readonly strategies: readonly Strategy[];
  /** Why there are several. */
  readonly doubt: string;
  readonly whyNoNames: string | undefined;
  readonly whyNoImplicitNames: string | undefined;
  readonly quotesAll: boolean;
  readonly quotesKeywords: boolean;
  readonly schema: string | undefined;
  /** What was assumed, in sentences. */
  readonly assumptions: readonly string[];
  /** The XML file that maps a class, if one does. */
  mappingFileOf(type: Declaration): string | undefined;
}

const SPRING_BOOT = /spring-boot|springframework\.boot|\bspring\.boot\b/;
const SNAKE_CASE =
  /^org\.(?:hibernate|springframework)\..*\.(?:CamelCaseToUnderscoresNamingStrategy|PhysicalNamingStrategySnakeCaseImpl|SpringPhysicalNamingStrategy)$/;
const AS_WRITTEN = "org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl";
const USUAL_IMPLICIT =
  /^(?:default|jpa|org\.(?:hibernate|springframework)\..*\.(?:ImplicitNamingStrategyJpaCompliantImpl|SpringImplicitNamingStrategy))$/;
const XML_DEFAULTS = /<(?:schema|access|delimited-identifiers|xml-mapping-metadata-complete|converter)[\s/>]/;
const XML_CLASS =
  /<(?:entity|mapped-superclass|embeddable|(?:joined-|union-)?(?:sub)?class)\s(?:[^<>]*\s)?(?:class)\s*=\s*["']([^"']*)|<(?:joined-|union-)?(?:sub)?class\s(?:[^<>]*\s)?name\s*=\s*["']([^"']*)/g;

export function setupOf(directories: Directories, survey: Survey, entity: Declaration): Setup {
  const { module } = entity.file;
  const shown = (path: string) => shownPath(directories.cwd, path);
  const users = usersOf(directories, survey, module.directory);
  const modules = [module.directory, ...users];
  const builds = (pattern: RegExp) =>
    module.buildMentions(pattern) || users.some((it) => pattern.test(buildTextOf(directories, it)));
  const inCode = (pattern: RegExp) =>
    [...survey.setups].flatMap(([path, text]) =>
      modules.includes(directories.moduleOf(path, survey.root)) && pattern.test(text) ? shown(path) : [],
    )[0];
  const resources = resourcesOf(directories, modules);
  const setting = (key: RegExp) => settingIn(resources, key, shown);

  const physical = setting(/(?:naming\.physical|physicalnaming|(?<!implicit)naming\.?)strategy$/);
  const implicit = setting(/(?:naming\.implicit|implicitnaming)strategy$/);
  const quoting = setting(/hibernate\.globallyquotedidentifiers$/);
  const keywords = setting(/hibernate\.autoquotekeyword$/);
  const schema = setting(/hibernate(?:orm\.database)?\.defaultschema$/);

  const isBoot = builds(SPRING_BOOT) && !builds(/eclipselink|org\.eclipse\.persistence|openjpa/i);
  const snake = snakeCasesFor(directories, modules, survey.root, entity);
  const ownFactory = isBoot ? inCode(/(?:\bnew|=)\s+LocalContainerEntityManagerFactoryBean\s*\(/) : undefined;
  const usual: Strategy[] = !isBoot ? ["as written"] : ownFactory ? [...snake, "as written"] : snake;
  const strategies = new Set(
    physical.values.flatMap((it): Strategy[] => (!it ? usual : SNAKE_CASE.test(it) ? snake : ["as written"])),
  );

  const custom = physical.values.find((it) => it && it !== AS_WRITTEN && !SNAKE_CASE.test(it));
  const customImplicit = implicit.values.find((it) => it && !USUAL_IMPLICIT.test(it));
  const physicalInCode = inCode(/physical_?naming_?strategy|CamelCaseToUnderscoresNamingStrategy/i);
  const implicitInCode = inCode(/implicit_?naming_?strategy/i);
  const xmlDefaults = resources.mappings.find(({ xml }) => XML_DEFAULTS.test(xml));
  const [unreadable] = resources.unreadable;
  const whyNoNames = [
    custom && `${physical.source} sets the naming strategy ${custom}`,
    physicalInCode && `${physicalInCode} has a naming strategy in code`,
    xmlDefaults && `${shown(xmlDefaults.path)} sets defaults for all mappings`,
    unreadable && `${shown(unreadable)} is not valid YAML, and may set a naming strategy`,
    quoting.values.some((it) => /true/i.test(it) !== quoting.isOn) &&
      `the profiles disagree on quoting (${quoting.source})`,
    builds(/micronaut-data/) && !physical.source && "Micronaut Data has a naming strategy of its own",
  ].find((it) => typeof it === "string" && it !== "") as string | undefined;
  const whyNoImplicitNames = customImplicit
    ? `${implicit.source} sets the implicit naming strategy ${customImplicit}`
    : implicitInCode && `${implicitInCode} has an implicit naming strategy in code`;

  const doubt =
    physical.values.length > 1
      ? `the naming strategy depends on the profile (${physical.source})`
      : ownFactory && strategies.has("as written")
        ? `${ownFactory} makes its own EntityManagerFactory, which may lack Spring Boot's naming`
        : "the build does not show whether Hibernate is older than version 7";
  const evidence = physical.source
    ? `${physical.source} says so`
    : `the build ${isBoot ? "has" : "shows no"} Spring Boot with Hibernate`;
  const [onlySchema] = schema.values.length === 1 ? schema.values.filter((it) => /^[^$]+$/.test(it)) : [];
  const assumptions = [
    whyNoNames ? `No names are known, because ${whyNoNames}.` : namingAssumed(strategies, evidence, doubt),
    quoting.isOn && `All names are quoted, because ${quoting.source} says so.`,
    keywords.isOn &&
      `Reserved words are quoted, because ${keywords.source} says so. Hibernate may quote more.`,
    onlySchema && `The default schema is ${onlySchema}, because ${schema.source} says so.`,
    schema.source &&
      !onlySchema &&
      `The default schema varies (${schema.source}); select it before you run this.`,
  ].filter((it): it is string => Boolean(it));

  const mapped = new Map(
    resources.mappings.flatMap(({ path, xml }) =>
      Array.from(
        xml.matchAll(XML_CLASS),
        ([, a, b]) => [simpleName((a ?? b ?? "").replaceAll("$", ".")), shown(path)] as const,
      ),
    ),
  );
  return {
    strategies: [...strategies],
    doubt,
    whyNoNames,
    whyNoImplicitNames,
    quotesAll: quoting.isOn,
    quotesKeywords: keywords.isOn,
    schema: onlySchema,
    assumptions,
    mappingFileOf: ({ name }) => mapped.get(name),
  };
}

function namingAssumed(strategies: ReadonlySet<Strategy>, evidence: string, doubt: string): string {
  if (!strategies.has("as written"))
    return `Spring Boot's naming (snake case) is assumed, because ${evidence}.`;
  return strategies.size === 1
    ? `JPA's naming (names as written) is assumed, because ${evidence}.`
    : `Only names that JPA and Spring Boot agree on are known, because ${doubt}.`;
}

/** The values that a setting can have, where the empty one stands for the default. */
function settingIn({ settings }: Resources, key: RegExp, shown: (path: string) => string) {
  const found = settings.filter((it) => key.test(it.key) && /hibernate/.test(it.key));
  const unset = found.every(({ isConditional }) => isConditional) ? [""] : [];
  const values = [...new Set([...found.map(({ value }) => value), ...unset])];
  const source = [...new Set(found.map(({ path }) => shown(path)))].join(", ");
  return { values, source, isOn: values.every((it) => /^true$/i.test(it)) };
}

/** The modules that depend on this one. Entities often lie in one module, and the settings in the application's. */
function usersOf(directories: Directories, { modules }: Survey, module: string): string[] {
  const [artifact] = valuesOf("artifactId", directories.readText(module, "pom.xml").replace(PARENT, ""));
  const name = (artifact ?? basename(module)).replace(/\W/g, "\\$&");
  const dependency = new RegExp(`<artifactId>${name}</|project\\([^)]*:${name}["']|\\bprojects\\.${name}\\b`);
  return modules.filter((it) => it !== module && dependency.test(buildTextOf(directories, it)));
}

function buildTextOf(directories: Directories, module: string): string {
  const text = BUILD_FILES.map((name) => directories.readText(module, name)).join("\n");
  return text.replace(/<dependencyManagement>[^]*?(?:<\/dependencyManagement>|(?![^]))/, "");
}

function snakeCasesFor(
  directories: Directories,
  modules: readonly string[],
  root: string,
  entity: Declaration,
): Strategy[] {
  if (entity.find("javax.persistence.Entity")) return ["snake case 6"];
  const artifacts = modules.flatMap((it) => declaredBuildOf(directories, it, root).levels.flat());
  const majorsOf = (pattern: RegExp) =>
    artifacts.flatMap(({ id, version }) =>
      pattern.test(id) && /^\d/.test(version) ? parseInt(version) : [],
    );
  const stated = majorsOf(/^org\.hibernate(?:\.orm)?:hibernate-core$/).map((it) => it >= 7);
  const isNew = stated.length > 0 ? stated : majorsOf(/^org\.springframework\.boot\b/).map((it) => it >= 4);
  return (isNew.length > 0 ? isNew : [false, true]).map((it) => (it ? "snake case 7" : "snake case 6"));
}
