import { sep } from "node:path";
import { BoundFile } from "../../bind/file.js";
import { walkSources } from "../../files/walk.js";
import type { Sources } from "../../files/sources.js";
import type { Declaration } from "../../model/declarations.js";
import type { Project } from "../../resolve/project.js";
import { jpa } from "./annotations.js";

/** What a project's main sources hold that bears on where values are stored. */
export interface Survey {
  readonly root: string;
  /** The folders that have a build file. */
  readonly modules: readonly string[];
  readonly entities: readonly Declaration[];
  readonly converters: readonly Declaration[];
  /** The sources that may set up names in code, with their texts. */
  readonly setups: ReadonlyMap<string, string>;
  /** The sources that may hold entities and do not parse. */
  readonly unreadable: readonly string[];
}

const MAY_MAP = /\.persistence\.(?:\*|Entity\b|Converter\b)/;
const MAY_SET_UP = /naming_?strategy|LocalContainerEntityManagerFactoryBean/i;
const COMMENT_OR_IMPORT = /^[ \t]*(?:\/\/|\/?\*|import\s).*/gm;

export function surveyOf(project: Project, { directories }: Sources, root: string): Survey {
  const modules = [root];
  const classes: Declaration[] = [];
  const unreadable: string[] = [];
  const setups = new Map<string, string>();
  walkSources(directories, root, {
    enter(folder) {
      if (directories.hasBuildFile(folder)) modules.push(folder);
      return !isTest(folder + sep, root);
    },
    source(path) {
      const text = project.textOf(path);
      if (MAY_SET_UP.test(text)) setups.set(path, text.replace(COMMENT_OR_IMPORT, ""));
      if (!MAY_MAP.test(text)) return;
      const scope = project.load(path);
      if (scope) classes.push(...new BoundFile(scope).declarations.filter(({ kind }) => kind === "class"));
      else unreadable.push(path);
    },
  });
  const marked = (name: string) => classes.filter((type) => jpa(type, name));
  return { root, modules, entities: marked("Entity"), converters: marked("Converter"), setups, unreadable };
}

/** A test's entities have no tables in the application's database. */
export function isTest(path: string, root: string): boolean {
  return /[\\/]src[\\/](?:test\w*|\w+Test|it)[\\/]/.test(path.slice(root.length));
}
