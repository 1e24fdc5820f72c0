import type { AnnotationSpec } from "../../../model/values.js";
import type { Entry, Location, Scene, Step, TypeLookup } from "../../scene.js";
import { readAstPath, readCastType } from "./ast-paths.js";
import { AnnotationParser } from "./read-annotations.js";
import { readExpression, readLocal, readMethodKey, readTypePath } from "./read-steps.js";
import { Scanner } from "./scanner.js";

/** Reads an annotation file of the Annotation File Utilities: one entry for each annotation, in order. */
export function readJaif(text: string, path: string, lookup: TypeLookup): Scene {
  return new JaifReader(new Scanner(text.replace(/^\uFEFF/, ""), path), lookup).file();
}

const TYPE_PARAMETERS = ["typeparam", "bound"] as const;
const INSERTIONS = ["insert-annotation", "insert-typecast"] as const;
const CODE = [
  "local",
  "typecast",
  "instanceof",
  "new",
  "call",
  "reference",
  "lambda",
  ...INSERTIONS,
] as const;
const MEMBERS = ["field", "staticinit", "instanceinit", "method"] as const;
const IN_CLASS = [...TYPE_PARAMETERS, "extends", "implements", ...INSERTIONS, ...MEMBERS] as const;
const IN_METHOD = [...TYPE_PARAMETERS, "return", "receiver", "parameter", ...CODE] as const;
const IN_FIELD = ["type", ...CODE] as const;
const LAMBDA_HEAD: readonly Keyword[] = ["parameter", ...INSERTIONS];

type Keyword = (typeof IN_CLASS | typeof IN_METHOD | typeof IN_FIELD)[number];

interface Use {
  readonly annotation: AnnotationSpec;
  readonly origin: Entry["origin"];
}

const within = (owner: Location, step: Step): Location => ({ ...owner, steps: [...owner.steps, step] });

/** Nothing closes a scope: a line belongs to the innermost open one that can have it. */
class JaifReader {
  private readonly entries: Entry[] = [];
  private readonly parser: AnnotationParser;

  constructor(
    private readonly scanner: Scanner,
    lookup: TypeLookup,
  ) {
    this.parser = new AnnotationParser(scanner, lookup);
  }

  file(): Scene {
    const { scanner } = this;
    let packageName: string | undefined;
    while (!scanner.atEnd) {
      if (scanner.eatWord("package")) packageName = this.packageLine();
      else if (packageName === undefined) throw scanner.expected("`package`");
      else if (scanner.eatWord("annotation")) this.parser.definition(packageName);
      else if (scanner.eatWord("class")) this.classDefinition(packageName);
      else throw scanner.expected("`package`, `annotation`, `class` or a part of the declaration above");
    }
    return this.entries;
  }

  private packageLine(): string {
    const { scanner } = this;
    if (scanner.eat(":") || scanner.atEnd || scanner.peek(/(?:class|package)\s|annotation\s+@/y)) {
      if (scanner.at("@")) throw scanner.error("the default package cannot have annotations");
      return "";
    }
    const packageName = scanner.qualifiedName("the name of a package, or `:`");
    this.annotated({ packageName, className: "", steps: [] });
    return packageName;
  }

  private classDefinition(packageName: string): void {
    const name = this.scanner.word("the name of a class");
    const location = { packageName, className: name === "package-info" ? "" : name, steps: [] };
    this.annotated(location);
    this.parts(location, IN_CLASS);
  }

  private parts(owner: Location, allowed: readonly Keyword[]): void {
    for (let keyword; (keyword = this.keywordOf(allowed));) this.part(owner, keyword);
  }

  private keywordOf(allowed: readonly Keyword[]): Keyword | undefined {
    const word = this.scanner.peekWord();
    return allowed.find((keyword) => keyword === word);
  }

  private part(owner: Location, kind: Keyword): void {
    const { scanner } = this;
    const start = scanner.offset;
    const indent = scanner.indent();
    scanner.eat(kind);
    switch (kind) {
      case "field": {
        const field = within(owner, { kind, name: scanner.word("the name of a field") });
        this.variable(field);
        return this.parts(field, IN_FIELD);
      }
      case "method": {
        const method = within(owner, readMethodKey(scanner, owner.className));
        this.annotated(method);
        return this.parts(method, IN_METHOD);
      }
      case "staticinit":
      case "instanceinit": {
        scanner.expect("*");
        const block = within(owner, { kind, index: this.index() });
        scanner.expect(":");
        return this.parts(block, CODE);
      }
      case "typeparam": {
        const parameter = within(owner, { kind: "typeParameter", index: this.index() });
        this.annotated(parameter);
        return this.innerTypes(parameter);
      }
      case "bound": {
        const index = this.index();
        scanner.expect("&");
        return this.type(within(owner, { kind, index, bound: this.index() }));
      }
      case "type":
        return this.type(owner);
      case "extends":
      case "return":
      case "receiver":
        return this.type(within(owner, { kind }));
      case "implements":
        return this.type(within(owner, { kind, index: this.index() }));
      case "parameter":
        scanner.eat("#");
        return this.variable(within(owner, { kind, index: this.index() }));
      case "local":
        return this.variable(within(owner, readLocal(scanner)));
      case "typecast":
      case "instanceof":
      case "new":
        return this.type(within(owner, readExpression(scanner, kind)));
      case "call":
      case "reference": {
        const expression = within(owner, readExpression(scanner, kind));
        // The Annotation File Utilities write a call's first type argument on the line of the call.
        this.type(kind === "call" ? within(expression, { kind: "typeArgument", index: 0 }) : expression);
        return this.typeArguments(expression);
      }
      case "lambda":
        return scanner.nested(() => this.lambda(within(owner, readExpression(scanner, kind)), indent));
      case "insert-annotation":
        return this.type(within(owner, { kind: "ast", path: readAstPath(scanner) }));
      case "insert-typecast":
        return this.insertedCast(owner, start);
    }
  }

  /**
   * The grammar does not say where a lambda ends. The parameters and insertions that follow it directly are
   * its own, as they are to the Annotation File Utilities; for the rest, the indent decides.
   */
  private lambda(lambda: Location, indent: number): void {
    this.scanner.expect(":");
    this.parts(lambda, LAMBDA_HEAD);
    for (let keyword; (keyword = this.keywordOf(IN_METHOD)) && this.scanner.indent() > indent;) {
      this.part(lambda, keyword);
    }
  }

  private insertedCast(owner: Location, start: number): void {
    const { scanner, entries } = this;
    const origin = scanner.origin(start);
    const path = readAstPath(scanner);
    const uses = this.uses();
    const cast = within(owner, { kind: "ast", path, castType: readCastType(scanner) });
    const location = { ...cast, typePath: [] };
    const countBefore = entries.length;
    for (const use of uses) entries.push({ location, ...use });
    this.innerTypes(cast);
    if (entries.length === countBefore) entries.push({ location, origin });
  }

  private typeArguments(expression: Location): void {
    while (this.scanner.eatWord("typearg")) {
      this.scanner.eat("#");
      this.type(within(expression, { kind: "typeArgument", index: this.index() }));
    }
  }

  private variable(location: Location): void {
    this.annotated(location);
    this.innerTypes(location);
    while (this.scanner.eatWord("type")) this.type(location);
  }

  private type(location: Location): void {
    this.annotated({ ...location, typePath: [] });
    this.innerTypes(location);
  }

  private innerTypes(location: Location): void {
    while (this.scanner.eatWord("inner-type")) {
      this.annotated({ ...location, typePath: readTypePath(this.scanner) });
    }
  }

  private annotated(location: Location): void {
    for (const use of this.uses()) this.entries.push({ location, ...use });
  }

  /** The colon, and the annotations after it. */
  private uses(): Use[] {
    const { scanner } = this;
    const uses: Use[] = [];
    scanner.expect(":");
    while (scanner.at("@")) {
      const origin = scanner.origin();
      uses.push({ annotation: this.parser.annotation(), origin });
    }
    return uses;
  }

  private index(): number {
    return this.scanner.integer("an index from 0");
  }
}
