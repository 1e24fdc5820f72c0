// How a module's JPA provider is set up, as far as its build, its resources and its code show.
import type { Declaration } from "../../model/declarations.js";
import { simpleName } from "../../model/names.js";
import type { Application } from "./application.js";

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
const XML_DEFAULTS = /<(?:schema|access|xml-mapping-metadata-complete|converter)[\s/>]/;
const XML_CLASSES = [
  /<(?:entity|mapped-superclass|embeddable)\s(?:[^<>]*\s)?class\s*=\s*["']([^"']*)/g,
  /<(?:class|(?:joined-|union-)?subclass)\s(?:[^<>]*\s)?name\s*=\s*["']([^"']*)/g,
];
const PHYSICAL = /(?:naming\.physical|physicalnaming)strategy$/;
const QUOTING = /hibernate\.globallyquotedidentifiers$/;

/** `isJavax` tells that Hibernate is older than version 6, whatever the build shows. */
export function setupOf(application: Application, isJavax: boolean): Setup {
  const { strategies, doubt, assumption } = namingOf(application, isJavax);
  const delimiting = application.resources.mappings.find(({ xml }) => xml.includes("<delimited-identifiers"));
  // JPA leaves open what that does to the case of implied names, and to a naming strategy.
  const whyCaseIsOpen =
    delimiting &&
    `${application.shown(delimiting.path)} quotes all names, and their case is the provider's choice`;
  const whyNoNames =
    whyNoNamesIn(application) ?? (strategies.every((it) => it === "as written") ? undefined : whyCaseIsOpen);
  const quoting = application.hibernateSetting(QUOTING);
  const keywords = application.hibernateSetting(/hibernate\.autoquotekeyword$/);
  const schemas = application.hibernateSetting(/hibernate(?:orm\.database)?\.defaultschema$/);
  const schema = schemas.values.find((it) => schemas.values.length === 1 && /^[^$]+$/.test(it));

  const assumptions = [whyNoNames ? `No names are known, because ${whyNoNames}.` : assumption];
  const quoter = quoting.isOn ? quoting.source : delimiting && application.shown(delimiting.path);
  if (quoter) assumptions.push(`All names are quoted, because ${quoter} says so.`);
  if (keywords.isOn)
    assumptions.push(
      `Reserved words are quoted, because ${keywords.source} says so. Hibernate may quote more.`,
    );
  if (schema) assumptions.push(`The default schema is ${schema}, because ${schemas.source} says so.`);
  else if (schemas.source)
    assumptions.push(`The default schema varies (${schemas.source}); select it before you run this.`);

  const mappingFiles = mappingFilesIn(application);
  return {
    strategies,
    doubt,
    whyNoNames,
    whyNoImplicitNames: whyNoImplicitNamesIn(application) ?? whyCaseIsOpen,
    quotesAll: quoter !== undefined,
    quotesKeywords: keywords.isOn,
    schema,
    assumptions,
    mappingFileOf: ({ name }) => mappingFiles.get(name),
  };
}

function namingOf(application: Application, isJavax: boolean) {
  const { values, source } = application.hibernateSetting(PHYSICAL);
  const isBoot =
    application.buildMentions(SPRING_BOOT) &&
    !application.buildMentions(/eclipselink|org\.eclipse\.persistence|openjpa/i);
  const ownFactory = application.sourceWith(/(?:\bnew|=)\s+LocalContainerEntityManagerFactoryBean\s*\(/);
  const snake: Strategy[] = isJavax ? ["snake case 6"] : snakeCasesIn(application);
  const usual: Strategy[] = !isBoot ? ["as written"] : ownFactory ? [...snake, "as written"] : snake;
  const strategies = [
    ...new Set(
      values.flatMap((it): Strategy[] => (!it ? usual : SNAKE_CASE.test(it) ? snake : ["as written"])),
    ),
  ];

  const evidence = source
    ? `${source} says so`
    : `the build ${isBoot ? "has" : "shows no"} Spring Boot with Hibernate`;
  if (strategies.length === 1 || !strategies.includes("as written")) {
    const naming = strategies.includes("as written")
      ? "JPA's naming (names as written)"
      : "Spring Boot's naming (snake case)";
    const doubt = "the build does not show whether Hibernate is older than version 7";
    return { strategies, doubt, assumption: `${naming} is assumed, because ${evidence}.` };
  }
  const doubt = source
    ? `the naming strategy depends on the profile (${source})`
    : `${ownFactory} makes its own EntityManagerFactory, which may lack Spring Boot's naming`;
  return {
    strategies,
    doubt,
    assumption: `Only names that JPA and Spring Boot agree on are known, because ${doubt}.`,
  };
}

function snakeCasesIn(application: Application): Strategy[] {
  const stated = application
    .majorVersionsOf(/^org\.hibernate(?:\.orm)?:hibernate-core$/)
    .map((it) => it >= 7);
  const managed = application.majorVersionsOf(/^org\.springframework\.boot\b/).map((it) => it >= 4);
  const isSeven = [stated, managed].find(({ length }) => length > 0) ?? [false, true];
  return isSeven.map((it) => (it ? "snake case 7" : "snake case 6"));
}

function whyNoNamesIn(application: Application): string | undefined {
  const { values, source } = application.hibernateSetting(PHYSICAL);
  const custom = values.find((it) => it && it !== AS_WRITTEN && !SNAKE_CASE.test(it));
  if (custom) return `${source} sets the naming strategy ${custom}`;
  const code = application.sourceWith(/physical_?naming_?strategy|CamelCaseToUnderscoresNamingStrategy/i);
  if (code) return `${code} has a naming strategy in code`;
  if (!source && application.buildMentions(/micronaut-data/))
    return "Micronaut Data has a naming strategy of its own";
  const { mappings, unreadable } = application.resources;
  const defaults = mappings.find(({ xml }) => XML_DEFAULTS.test(xml));
  if (defaults) return `${application.shown(defaults.path)} sets defaults for all mappings`;
  if (unreadable[0])
    return `${application.shown(unreadable[0])} is not valid YAML, and may set a naming strategy`;
  const quoting = application.hibernateSetting(QUOTING);
  const isOff = quoting.values.every((it) => /^(?:false)?$/i.test(it));
  return quoting.isOn || isOff
    ? undefined
    : `quoting depends on the profile or the environment (${quoting.source})`;
}

function whyNoImplicitNamesIn(application: Application): string | undefined {
  const { values, source } = application.hibernateSetting(/(?:naming\.implicit|implicitnaming)strategy$/);
  const custom = values.find((it) => it && !USUAL_IMPLICIT.test(it));
  if (custom) return `${source} sets the implicit naming strategy ${custom}`;
  const code = application.sourceWith(/implicit_?naming_?strategy/i);
  return code && `${code} has an implicit naming strategy in code`;
}

/** By simple names, since an XML file can have a default package. */
function mappingFilesIn(application: Application): Map<string, string> {
  const files = new Map<string, string>();
  for (const { path, xml } of application.resources.mappings)
    for (const [, name = ""] of XML_CLASSES.flatMap((pattern) => [...xml.matchAll(pattern)]))
      files.set(simpleName(name.replaceAll("$", ".")), application.shown(path));
  return files;
}
