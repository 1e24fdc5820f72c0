import { dirname, join } from "node:path";
import type * as EditorConfig from "editorconfig";
import { InputError } from "../model/errors.js";
import { onDemand } from "../on-demand.js";
import { BUILD_FILES, upwardFrom, type Directories } from "./directories.js";
import { encodingNamed } from "./encoding.js";

const IN_POM = [
  /<artifactId>\s*maven-compiler-plugin\s*<(?:(?!<\/plugin>)[^])*?<encoding>\s*([^<\s]+)\s*</,
  /<maven\.compiler\.encoding>\s*([^<\s]+)\s*</,
  /<project\.build\.sourceEncoding>\s*([^<\s]+)\s*</,
];
const IN_GRADLE = [/\b(?:options|compileJava)\s*(?:\*?\.|\{)\s*encoding\s*(?:=|\()?\s*["']([\w.:-]+)["']/];
const IN_ANT = [/<javac\b[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/];
const MAX_PROPERTY_DEPTH = 10;
const COMMENTS = /<!--[^]*?(?:-->|(?![^]))|^[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|(?![^])))/gm;
/** Gradle's Javadoc task has an `options.encoding` of its own. */
const JAVADOC_TASK = /\bjavadoc\b(?:[>)"' ]*(?:\.configure\w*\s*)?\{[^{}]*|\.options\b.*)/gi;

/** Finds the encoding that a project declares for a source: in `.editorconfig`, or else in a build file. */
export class DeclaredEncodings {
  private readonly byBuild = new Map<string, string | undefined>();
  private readonly charsets = new Map<string, ReadonlySet<string>>();
  private readonly editorConfigCache = new Map<string, EditorConfig.ProcessedFileConfig>();

  constructor(private readonly directories: Directories) {}

  of(path: string): string | undefined {
    // kotlinc reads UTF-8 whatever the build tells javac.
    return this.fromEditorConfig(path) ?? (path.endsWith(".kt") ? undefined : this.fromBuild(dirname(path)));
  }

  /** `charset = utf-8` is boilerplate that says no more than the default, so it yields to what javac is told. */
  private fromEditorConfig(path: string): string | undefined {
    // Nearly every project says UTF-8 throughout, and then the library need not be loaded.
    if (![...this.charsetsAbove(dirname(path))].some(isSpecific)) return undefined;
    const editorConfig = onDemand("editorconfig");
    const { charset } = editorConfig.parseSync(path, { cache: this.editorConfigCache });
    return typeof charset === "string" && isSpecific(charset) ? checked(charset, ".editorconfig") : undefined;
  }

  private charsetsAbove(directory: string): ReadonlySet<string> {
    let charsets = this.charsets.get(directory);
    if (!charsets) {
      const above =
        dirname(directory) === directory ? new Set<string>() : this.charsetsAbove(dirname(directory));
      const own = [
        ...this.directories
          .readText(directory, ".editorconfig")
          .matchAll(/^[ \t\uFEFF]*charset\s*[=:]\s*(\S+)/gim),
      ];
      charsets =
        own.length === 0 ? above : new Set([...above, ...own.map(([, name = ""]) => name.toLowerCase())]);
      this.charsets.set(directory, charsets);
    }
    return charsets;
  }

  private fromBuild(directory: string): string | undefined {
    if (!this.byBuild.has(directory)) {
      const root = this.directories.markedRootOf(directory);
      const own = root && this.fromBuildFilesIn(directory);
      this.byBuild.set(
        directory,
        own ?? (root && root !== directory ? this.fromBuild(dirname(directory)) : undefined),
      );
    }
    return this.byBuild.get(directory);
  }

  private fromBuildFilesIn(directory: string): string | undefined {
    for (const name of BUILD_FILES) {
      const text = this.directories.readText(directory, name).replace(COMMENTS, "").replace(JAVADOC_TASK, "");
      for (const pattern of name === "pom.xml" ? IN_POM : name === "build.xml" ? IN_ANT : IN_GRADLE) {
        const declared = this.expanded(pattern.exec(text)?.[1], directory);
        if (declared) return checked(declared, join(directory, name));
      }
    }
    return undefined;
  }

  /** Follows Maven's `${property}` through this pom and those above it. */
  private expanded(value: string | undefined, start: string, depth = 0): string | undefined {
    if (!value?.includes("$")) return value;
    const property = /^\$\{([\w.-]+)\}$/.exec(value)?.[1];
    if (!property || depth === MAX_PROPERTY_DEPTH) return undefined;
    for (const directory of upwardFrom(start)) {
      const pom = this.directories.readText(directory, "pom.xml").replace(COMMENTS, "");
      const defined = pom.split(`<${property}>`)[1]?.split("<")[0]?.trim();
      if (defined) return this.expanded(defined, start, depth + 1);
    }
    return undefined;
  }
}

function isSpecific(charset: string): boolean {
  return charset !== "unset" && !/^utf-?8/i.test(charset);
}

function checked(name: string, where: string): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  throw new InputError(`${where} declares the encoding ${name}, which is not supported`, {}, [
    "Name an equivalent one with --encoding.",
  ]);
}
