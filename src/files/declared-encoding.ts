import { isUtf8 } from "node:buffer";
import { dirname } from "node:path";
import type * as EditorConfig from "editorconfig";
import { InputError } from "../model/errors.js";
import { remembered } from "../model/remembered.js";
import { onDemand } from "./on-demand.js";
import { antSettings } from "./build-encoding/ant.js";
import { gradleSettings } from "./build-encoding/gradle.js";
import { mavenSettings } from "./build-encoding/maven.js";
import type { EncodingSetting } from "./build-encoding/setting.js";
import { upwardFrom, type Directories } from "./directories.js";
import { encodingNamed, isSameEncoding } from "./encoding.js";

const SOURCE_SET = /^.*[\\/]src[\\/](\w+)[\\/](?:java|kotlin)[\\/]/;

/** Finds the encoding that a project declares for a source: in `.editorconfig`, or else in a build file. */
export class DeclaredEncodings {
  private readonly modules = new Map<string, string | undefined>();
  private readonly bySourceSet = new Map<string, readonly EncodingSetting[]>();
  private readonly specific = new Map<string, boolean>();
  private readonly editorConfigCache = new Map<string, EditorConfig.ProcessedFileConfig>();

  constructor(private readonly directories: Directories) {}

  /** The best guess, for reading. Where the build names several, the bytes choose. */
  of(path: string, bytes: Buffer): string | undefined {
    const configured = this.fromEditorConfig(path);
    if (configured) return configured;
    const named = (this.fromBuild(path) ?? []).flatMap(({ name, path }) => (name ? { name, path } : []));
    const legacy = named.find(({ name }) => isSpecific(name));
    const unicode = named.find(({ name }) => !isSpecific(name));
    const chosen = legacy && unicode ? (isUtf8(bytes) ? unicode : legacy) : named[0];
    return chosen && checked(chosen.name, chosen.path);
  }

  /** Whether the compiler surely reads the source in this encoding. A build that names none takes the machine's. */
  confirms(path: string, encoding: string): boolean {
    const settings = this.fromBuild(path);
    if (!settings) return encoding === (this.fromEditorConfig(path) ?? "utf-8");
    if (settings.length === 0) return encoding === this.fromEditorConfig(path);
    const agrees = ({ name }: EncodingSetting) => {
      const known = name && encodingNamed(name);
      return known ? isSameEncoding(known, encoding) : false;
    };
    return settings.some(({ applies }) => applies === "yes") && settings.every(agrees);
  }

  /** `charset = utf-8` is boilerplate that says no more than the default, so it yields to what javac is told. */
  private fromEditorConfig(path: string): string | undefined {
    // Nearly every project says UTF-8 throughout, and then the library need not be loaded.
    if (!this.hasSpecificCharset(dirname(path))) return undefined;
    const editorConfig = onDemand("editorconfig");
    const { charset } = editorConfig.parseSync(path, { cache: this.editorConfigCache });
    return typeof charset === "string" && isSpecific(charset) ? checked(charset, ".editorconfig") : undefined;
  }

  private hasSpecificCharset(directory: string): boolean {
    return remembered(this.specific, directory, () => {
      const own = this.directories
        .readText(directory, ".editorconfig")
        .matchAll(/^[ \t\uFEFF]*charset\s*[=:]\s*(\S+)/gim);
      const parent = dirname(directory);
      return (
        [...own].some(([, name = ""]) => isSpecific(name.toLowerCase())) ||
        (parent !== directory && this.hasSpecificCharset(parent))
      );
    });
  }

  /** Nothing where no build has a say. kotlinc reads UTF-8 whatever the build tells javac. */
  private fromBuild(path: string): readonly EncodingSetting[] | undefined {
    const module = path.endsWith(".kt") ? undefined : this.moduleOf(dirname(path));
    if (!module) return undefined;
    const sourceSet = SOURCE_SET.exec(path)?.[1] ?? "main";
    const key = `${sourceSet} ${module}`;
    const settings = this.bySourceSet.get(key) ?? this.settingsOf(module, sourceSet);
    this.bySourceSet.set(key, settings);
    return settings;
  }

  private moduleOf(directory: string): string | undefined {
    if (!this.modules.has(directory)) {
      const root = this.directories.markedRootOf(directory);
      const above = () => (root && root !== directory ? this.moduleOf(dirname(directory)) : undefined);
      this.modules.set(directory, this.directories.hasBuildFile(directory) ? directory : above());
    }
    return this.modules.get(directory);
  }

  /** The nearest first. Those for other source sets are a last hint. */
  private settingsOf(module: string, sourceSet: string): EncodingSetting[] {
    const { directories } = this;
    const root = directories.markedRootOf(module) ?? module;
    const folders = [...upwardFrom(module)].filter((folder) => folder.length >= root.length);
    const nearestPom = folders.find((folder) => directories.list(folder).has("pom.xml"));
    const all = folders.flatMap((folder) => [
      ...(folder === nearestPom ? mavenSettings(directories, folder, root) : []),
      ...gradleSettings(directories, folder, sourceSet, folder === module),
      ...antSettings(directories, folder),
    ]);
    const relevant = all.filter(({ applies }) => applies !== "no");
    return relevant.length > 0 ? relevant : all;
  }
}

function isSpecific(charset: string): boolean {
  return charset !== "unset" && !/^utf[-_]?8/i.test(charset);
}

function checked(name: string, where: string): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  throw new InputError(`${where} declares the encoding ${name}, which is not supported`, {}, [
    "Name an equivalent one with --encoding.",
  ]);
}
