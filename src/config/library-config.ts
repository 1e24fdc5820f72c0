import { dirname } from "node:path";
import { classpathEntries } from "../files/paths.js";
import type { LibraryConfig } from "../libraries/project-libraries.js";
import type { Overrides, Setup } from "./transforms.js";

const TYPE_NAME = /(?:[a-z]\w*\.)*[A-Z]\w*/g;
/** What `hibernateTypes` writes besides the annotations in its table. */
const WRITTEN_FOR_TYPES = ["Type", "MapKeyType", "MapKeyJdbcTypeCode"].map(
  (it) => `org.hibernate.annotations.${it}`,
);

/** What the config in `file` and the rules of the command line say of libraries. */
export function libraryConfigOf(config: Setup, file: string, rules: Overrides["rules"]): LibraryConfig {
  const types = config.hibernateTypes && [config.hibernateTypes, WRITTEN_FOR_TYPES];
  return {
    classpath: classpathEntries([config.classpath ?? []].flat(), dirname(file)),
    namedTypes: new Set(stringsIn([config.rules, config.entities, types, rules]).join(" ").match(TYPE_NAME)),
  };
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(stringsIn) : [];
}
