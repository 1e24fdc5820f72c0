import { dirname } from "node:path";
import type * as EditorConfig from "editorconfig";
import { LAYOUTS, type Formatter, type Layout } from "../model/layout.js";
import { remembered } from "../model/remembered.js";
import { conventionsIn, scriptsIn } from "./build-files/gradle-scripts.js";
import { lineageOf } from "./build-files/pom.js";
import { languageOf, upwardFrom, type Directories } from "./directories.js";
import { onDemand } from "./on-demand.js";

/** The first that matches wins, so a style comes before its formatter, and palantir before what it forked. */
const MENTIONS: readonly (readonly [Formatter, RegExp, style?: RegExp])[] = [
  ["spring-javaformat", /spring[.-]?javaformat/i],
  ["palantir-java-format", /palantir[.-]?java-?format/i],
  ["google-java-format-aosp", /google-?java-?format|fmt-maven-plugin/i, /\baosp\b/i],
  ["google-java-format", /google-?java-?format|fmt-maven-plugin/i],
  ["ktfmt-kotlinlang", /ktfmt/i, /kotlinlangStyle|dropboxStyle|<style>\s*(?:kotlinlang|dropbox)/i],
  ["ktfmt-google", /ktfmt/i, /googleStyle|<ktfmt>(?:(?!<\/ktfmt>)[^]){0,400}<style>\s*google/i],
  ["ktfmt", /ktfmt/i],
  ["ktlint", /ktlint|kotlinter/i],
];

/** A code generator may depend on a formatter without being formatted by it. */
const LIBRARIES =
  /<dependency>[^]*?(?:<\/dependency>|(?![^]))|^[ \t]*(?:\w*[iI]mplementation|api|compileOnly|dependency)\b.*/gm;

type Properties = Readonly<Record<string, string | undefined>>;

/** Finds the formatter that a project runs on a source: in its build, or else in `.editorconfig`. */
export class DeclaredLayouts {
  private readonly builds = new Map<string, readonly string[]>();
  private readonly mentions = new Map<string, { formatter: Formatter; script: string } | undefined>();
  private readonly editorConfigCache = new Map<string, EditorConfig.ProcessedFileConfig>();

  constructor(private readonly directories: Directories) {}

  /** `stated` is what the config says. */
  of(path: string, stated: readonly (Formatter | "none")[]): Layout | undefined {
    const language = languageOf(path);
    const fits = (name: Formatter) => LAYOUTS[name].language === language;
    const chosen = stated.filter((name) => name !== "none").find(fits);
    if (!chosen && stated.includes("none")) return undefined;
    const root = this.directories.markedRootOf(dirname(path));
    const module = root && this.directories.moduleOf(path, root);
    const mention = module
      ? remembered(this.mentions, `${language} ${module}`, () => mentionIn(this.buildOf(module, root), fits))
      : undefined;
    const properties = language === "kotlin" ? this.editorConfigOf(path) : {};
    const formatter = chosen ?? mention?.formatter ?? formatterNamedBy(properties);
    if (!formatter) return undefined;
    const layout: Layout = LAYOUTS[formatter];
    const script = mention?.script ?? "";
    if (layout.family === "ktlint") return ktlintLayout(properties, script);
    const width = layout.family === "ktfmt" ? /maxWidth\W{1,6}(?:set\()?(\d+)/i.exec(script)?.[1] : undefined;
    return width ? { ...layout, lineLength: Number(width) } : layout;
  }

  /** The texts of the build files that have a say in a module, the nearest first. */
  private buildOf(module: string, root: string): readonly string[] {
    const { directories } = this;
    const folders = [...upwardFrom(module)].filter((folder) => folder.length >= root.length);
    const inFolder = (folder: string) =>
      remembered(this.builds, folder, () => [
        ...scriptsIn(directories, folder).map(({ text }) => text),
        ...conventionsIn(directories, folder),
      ]);
    const poms = lineageOf(directories, module, root).map(({ main, profiles }) => main + profiles);
    return [...poms, ...folders.flatMap(inFolder)];
  }

  private editorConfigOf(path: string): Properties {
    const isThere = [...upwardFrom(dirname(path))].some((it) =>
      this.directories.list(it).has(".editorconfig"),
    );
    const parsed = isThere ? onDemand("editorconfig").parseSync(path, { cache: this.editorConfigCache }) : {};
    return Object.fromEntries(Object.entries(parsed).map(([key, value]) => [key, String(value)]));
  }
}

function mentionIn(scripts: readonly string[], fits: (name: Formatter) => boolean) {
  for (const script of scripts.map((text) => text.replace(LIBRARIES, ""))) {
    const [formatter] =
      MENTIONS.find(
        ([name, tool, style]) => fits(name) && tool.test(script) && (style?.test(script) ?? true),
      ) ?? [];
    if (formatter) return { formatter, script };
  }
  return undefined;
}

function formatterNamedBy(properties: Properties): Formatter | undefined {
  const keys = Object.keys(properties);
  return (["ktfmt", "ktlint"] as const).find((name) => keys.some((key) => key.startsWith(`${name}_`)));
}

function ktlintLayout(properties: Properties, script: string): Layout {
  // Spotless takes its overrides from the build, and has a default style of its own.
  const setting = (key: string) =>
    new RegExp(`\\b${key}["']?\\s*(?:to\\b|[:>])\\s*["']?(\\w+)`).exec(script)?.[1] ?? properties[key];
  const style =
    setting("ktlint_code_style") ?? (/spotless/i.test(script) ? "intellij_idea" : "ktlint_official");
  const isAndroid = style === "android_studio";
  const isOfficial = style === "ktlint_official";
  const length = setting("max_line_length") ?? (isOfficial ? 140 : isAndroid ? 100 : "off");
  const hasCommas = (setting("ij_kotlin_allow_trailing_comma") ?? String(!isAndroid)) === "true";
  const order = properties.ij_kotlin_imports_layout
    ?.split(",")
    .map((it) => it.trim().replace(/(?<=\.)\*+$/, ""));
  return {
    ...LAYOUTS.ktlint,
    isOfficial,
    lineLength: Number(length) > 0 ? Number(length) : Infinity,
    continuation: Number(setting("indent_size")) || LAYOUTS.ktlint.continuation,
    trailingCommas: hasCommas ? "managed" : undefined,
    importOrder: order ?? (isAndroid ? ["*"] : LAYOUTS.ktlint.importOrder),
  };
}
