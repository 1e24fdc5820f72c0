import { walkSources } from "../files/walk.js";
import { dialectOf } from "../languages/dialects.js";
import { remembered } from "../model/remembered.js";
import type { Project } from "../resolve/project.js";
import { WordIndex } from "./word-index.js";

/** A name that more files than this have, such as `setName`, belongs to many classes. */
const FEW_FILES = 8;

const literally = (name: string) => name.replace(/\W/g, ".");

/** Tells from their text alone which files are worth parsing for a question. It errs towards too many. */
export class Screen {
  private words?: WordIndex;
  private readonly families = new Map<string, readonly string[]>();
  private readonly namings = new Map<string, ReadonlySet<string>>();
  private readonly emptyCalls = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly project: Project,
    private readonly root: string,
  ) {}

  naming(className: string): string[] {
    return this.index.filesWith(className, "named");
  }

  /** A Kotlin class names its supertypes as it names any type. */
  extending(className: string): string[] {
    const inKotlin = this.naming(className).filter((path) => dialectOf(path).hasProperties);
    return [...new Set([...this.index.filesWith(className, "extended"), ...inKotlin])];
  }

  /** The simple names of a class and of all below it. */
  familyOf(className: string): readonly string[] {
    return remembered(this.families, className, () => {
      const names = new Set([className]);
      for (const name of names) {
        const header = new RegExp(
          String.raw`\b(?:class|interface|enum|record|object)\s+(\w+)(?=(?:(?!\bclass\b)[^{;])*?(?:\bextends|\bimplements|[:,])\s*[\w.]*\b${literally(name)}\b)`,
          "g",
        );
        for (const path of this.extending(name))
          for (const [, subclass = ""] of this.project.textOf(path).matchAll(header)) names.add(subclass);
      }
      return [...names];
    });
  }

  overriding(className: string, method: string): string[] {
    const family = this.familyOf(className);
    const below = new Set(
      family.flatMap((name) => [...this.extending(name), ...this.index.filesWith(name, "applied", "called")]),
    );
    return this.index
      .filesWith(method, "applied", "called")
      .filter((path) => below.has(path) && this.project.mayDeclareMethod(path, method));
  }

  calling(name: string): string[] {
    return this.index.filesWith(name, "applied", "called");
  }

  /** The files that may pass arguments to a class's constructor. */
  constructing(className: string): string[] {
    return [...new Set([...this.index.filesWith(className, "applied"), ...this.extending(className)])];
  }

  /** The files that may make an instance of a class, or declare a subclass. */
  instantiating(className: string): string[] {
    const name = literally(className);
    const making = new RegExp(String.raw`\b${name}\s*(?:[(<]|::\s*new|\.\s*builder)|::${name}\b`);
    const extending = new Set(this.extending(className));
    return this.naming(className).filter(
      (path) => extending.has(path) || making.test(this.project.textOf(path)),
    );
  }

  /**
   * The files that may call a member of a class with arguments, or assign to it. For a common name, a Java file must
   * also name the class or a subclass, or else pass `null` or a blank literal.
   */
  applying(className: string, member: string, isAssignable: boolean): string[] {
    // Kotlin also assigns to a Java setter, and to a named argument.
    const assigning = this.index
      .filesWith(member, "assigned")
      .filter((path) => isAssignable || dialectOf(path).hasProperties);
    const paths = [...new Set([...this.index.filesWith(member, "applied"), ...assigning])];
    if (paths.length <= FEW_FILES || !className) return paths;
    const naming = remembered(
      this.namings,
      className,
      () => new Set(this.familyOf(className).flatMap((name) => this.naming(name))),
    );
    return paths.filter(
      (path) => naming.has(path) || dialectOf(path).hasProperties || this.givenNothingIn(path).has(member),
    );
  }

  private givenNothingIn(path: string): ReadonlySet<string> {
    return remembered(this.emptyCalls, path, () => {
      const text = this.project.textOf(path);
      const ends = Array.from(text.matchAll(/[(=]\s*(?:"\s*"|null)\s*[);]/g), ({ index }) => index);
      return new Set(
        ends.map((end) => /\.\s*(\w+)\s*$/.exec(text.slice(Math.max(0, end - 80), end))?.[1] ?? ""),
      );
    });
  }

  get isIndexed(): boolean {
    return this.words !== undefined;
  }

  private get index(): WordIndex {
    if (!this.words) {
      const { sources, given } = this.project;
      sources?.keepMore();
      const words = (this.words = new WordIndex());
      for (const [path, text] of given) words.add(path, Buffer.from(text));
      const source = (path: string) =>
        given.has(path) || words.add(path, sources?.peek(path) ?? Buffer.alloc(0));
      if (sources) walkSources(sources.directories, this.root, { source });
    }
    return this.words;
  }
}
