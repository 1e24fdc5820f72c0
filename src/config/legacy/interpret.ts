import { DEFAULTS } from "../../../transforms/entities/options.js";
import { withPath } from "../../files/read.js";
import { parseKotlinStatements } from "../../languages/kotlin/parse-statements.js";
import { readKotlinLiteral } from "../../languages/kotlin/literals.js";
import { InputError } from "../../model/errors.js";
import { qualifierOf, simpleName } from "../../model/names.js";
import { constantOf, evaluate } from "../../resolve/constants.js";
import { jvmNameOf } from "../../resolve/erasure.js";
import { resolveField } from "../../resolve/fields.js";
import { classLiteralType } from "../../resolve/read-values.js";
import { importedName, means, type FileScope, type Resolved } from "../../resolve/scope.js";
import { LineIndex } from "../../syntax/lines.js";
import { dottedName, part, partList, type DeclarationSyntax, type Tree } from "../../syntax/nodes.js";
import { BUILDERS, combine, FACTORIES, member } from "./library.js";
import {
  API,
  CONSTRUCTORS,
  itemsOf,
  text,
  textOf,
  type Complaint,
  type ConfigClass,
  type Thing,
} from "./objects.js";

const MAX_DEPTH = 200;
const MAX_STEPS = 100_000;
const MAX_SIZE = 65_535;

const DEFAULT_SETS = new Map<string, readonly string[]>([
  ["DefaultNonNullAnnotations", DEFAULTS.nonNullAnnotations],
  ["DefaultNullableAnnotations", DEFAULTS.nullableAnnotations],
  ["DefaultJpaClassAnnotations", DEFAULTS.jpaClassAnnotations],
  ["DefaultAnnotationsThatPrecludeColumnAnnotation", ["jakarta.persistence.ManyToOne"]],
]);

/** Works out what a config function returns, without running it. What it cannot follow is an `InputError`. */
export function interpret(scope: FileScope, method: DeclarationSyntax): Thing {
  return new Interpreter(scope, method, { depth: 0, steps: 0 }).result();
}

class Interpreter {
  private readonly locals = new Map<string, Thing>();
  /** Inside `buildMap { … }` or `apply { … }`, what a bare `put` is called on. */
  private receiver: Thing | undefined;

  constructor(
    private readonly scope: FileScope,
    private readonly at: DeclarationSyntax,
    private readonly effort: { depth: number; steps: number },
  ) {}

  result(): Thing {
    const { body, nameStart } = this.at;
    const returned = body && (body.kind === "Block" ? this.run(body) : this.evaluate(body));
    return returned ?? this.complaintAt(nameStart)("it returns nothing");
  }

  private complaintAt(offset: number): Complaint {
    return (message) => {
      const position = { path: this.scope.path, ...new LineIndex(this.scope.syntax.text).positionOf(offset) };
      throw new InputError(`cannot read this part of the AutoAnnotator config: ${message}`, position, [
        "The function is read, not run. Spell the value out, or write an autoannotate.config.yaml, which then takes its place.",
      ]);
    };
  }

  private run(block: Tree): Thing | undefined {
    const { language, text: source } = this.scope.syntax;
    const statements =
      language === "java"
        ? partList(block, "statement")
        : withPath(this.scope.path, () => parseKotlinStatements(source, block));
    for (const statement of statements) {
      const expression = part(statement, "expression") ?? part(statement, "initializer");
      if (!expression || !/^(?:Return|Variable|ExpressionStatement)$/.test(statement.kind)) {
        return this.complaintAt(statement.start)("only values, calls on them and a return are understood");
      }
      const thing = this.evaluate(expression);
      if (statement.kind === "Return") return thing;
      if (statement.kind === "Variable")
        this.locals.set(statement.declaration?.name ?? statement.text ?? "", thing);
    }
    return undefined;
  }

  private evaluate(tree: Tree): Thing {
    const fail = this.complaintAt(tree.start);
    if (++this.effort.depth > MAX_DEPTH || ++this.effort.steps > MAX_STEPS)
      fail("it is nested too deeply, or refers to itself");
    const thing = this.byKind(tree, fail) ?? fail("this kind of expression is not understood");
    const size =
      thing.kind === "items"
        ? thing.items.length
        : thing.kind === "value" && thing.value.kind === "string"
          ? thing.value.value.length
          : 0;
    if (size > MAX_SIZE) fail("it is too large");
    this.effort.depth--;
    return thing;
  }

  private byKind(tree: Tree, fail: Complaint): Thing | undefined {
    const inner = (name: string) => this.evaluate(part(tree, name) ?? fail("a part of it is missing"));
    switch (tree.kind) {
      case "Parenthesized":
      case "TypeCast":
        return this.constant(tree, fail) ?? inner("expression");
      case "Unary":
        return tree.text === "!!" ? inner("expression") : this.constant(tree, fail);
      case "Literal":
        return this.literal(tree, fail);
      case "Identifier":
      case "MemberSelect":
        return this.named(tree, fail);
      case "ClassLiteral":
      case "MemberReference":
        return this.reference(tree, fail);
      case "NewArray":
        return (
          tree.parts.initializer && {
            kind: "items",
            items: partList(tree, "initializer").map((it) => this.evaluate(it)),
            fail,
          }
        );
      case "Binary":
        return (
          this.binary(tree.text ?? "", inner("leftOperand"), inner("rightOperand"), fail) ??
          this.constant(tree, fail)
        );
      case "Assignment":
        return this.assign(tree, inner("expression"), fail);
      case "NewClass": {
        const type = part(tree, "identifier")?.type;
        const resolved = type && !part(tree, "classBody") && this.scope.resolveNamed(type, this.at);
        return resolved ? this.construct(resolved, partList(tree, "argument"), fail) : undefined;
      }
      case "MethodInvocation":
        return this.call(part(tree, "methodSelect"), partList(tree, "argument"), fail);
      default:
        return this.withLambda(tree, fail);
    }
  }

  private constant(tree: Tree, fail: Complaint): Thing | undefined {
    const value = evaluate(this.scope, this.at, tree);
    return value && { kind: "value", value, fail };
  }

  private literal(tree: Tree, fail: Complaint): Thing | undefined {
    if (this.scope.syntax.language === "java") return this.constant(tree, fail);
    const value = readKotlinLiteral(tree.text ?? "", (code) => {
      const local = this.locals.get(code);
      if (local)
        return local.kind === "value" && "value" in local.value ? String(local.value.value) : undefined;
      return constantOf(resolveField(this.scope, code, this.at, tree.start))?.value.toString();
    });
    return value && { kind: "value", value, fail };
  }

  private named(tree: Tree, fail: Complaint): Thing | undefined {
    const written = dottedName(tree);
    const target = part(tree, "expression");
    if (written === undefined || this.locals.has(written.split(".")[0] ?? "")) {
      if (!target) return this.locals.get(written ?? "");
      const owner = this.evaluate(target);
      return owner.kind === "instance"
        ? owner.fields.get(tree.text ?? "")
        : member(owner, tree.text ?? "", [], fail);
    }
    const field = resolveField(this.scope, written, this.at, tree.start);
    const defaults = field.owner.startsWith(API) || !field.source ? DEFAULT_SETS.get(field.name) : undefined;
    if (defaults) return { kind: "items", items: defaults.map((name) => text(name, fail)), fail };
    const { source, owner, name } = field;
    if (!source || source.declaration.flavor === "enumConstant") {
      return owner
        ? { kind: "value", value: constantOf(field) ?? { kind: "field", owner, name }, fail }
        : fail(`${name} is not known`);
    }
    const { modifiers, body, parent } = source.declaration;
    const isFixed =
      modifiers.includes("final") || modifiers.includes("val") || parent?.flavor === "interface";
    const thing =
      isFixed && body
        ? new Interpreter(source.scope, source.declaration, this.effort).evaluate(body)
        : undefined;
    return thing && !(thing.kind === "items" && thing.isMutable)
      ? thing
      : fail(`${name} can be changed elsewhere`);
  }

  private reference(tree: Tree, fail: Complaint): Thing | undefined {
    const name = classLiteralType(this.scope, this.at, tree);
    if (!name)
      return this.scope.syntax.language === "kotlin" && tree.text !== "class"
        ? { kind: "property", name: tree.text ?? "", fail }
        : undefined;
    const written = dottedName(part(tree, "qualifierExpression"));
    const resolved = written
      ? this.scope.resolve(written, this.at, tree.start)
      : tree.type && this.scope.resolveNamed(tree.type, this.at);
    if ((resolved?.candidates?.length ?? 0) > 2)
      fail("several wildcard imports could supply this class; import it by name");
    return { kind: "class", name, ownName: (written && resolved?.name) || name, fail };
  }

  private binary(operator: string, left: Thing, right: Thing, fail: Complaint): Thing | undefined {
    if (operator === "to") return { kind: "pair", key: left, value: right, fail };
    if (left.kind === "items")
      return /^[+-]$/.test(operator)
        ? combine(left, operator as "+" | "-", right, fail)
        : member(left, operator, [right], fail);
    if (operator !== "+" || left.kind !== "value" || left.value.kind !== "string") return undefined;
    const isWhole =
      right.kind === "value" &&
      (right.value.kind === "int" || right.value.kind === "long" || right.value.kind === "char");
    return text(
      left.value.value + (isWhole && "value" in right.value ? String(right.value.value) : textOf(right)),
      fail,
    );
  }

  private assign(tree: Tree, value: Thing, fail: Complaint): Thing | undefined {
    const variable = part(tree, "variable");
    const [map, key] = [part(variable, "expression"), partList(variable, "index")[0]];
    if (map && key && tree.text === "=")
      return member(this.evaluate(map), "put", [this.evaluate(key), value], fail);
    const name = variable?.kind === "Identifier" ? (variable.text ?? "") : "";
    const old = this.locals.get(name);
    const assigned =
      old && (tree.text === "=" ? value : this.binary(tree.text?.charAt(0) ?? "", old, value, fail));
    if (assigned) this.locals.set(name, assigned);
    return assigned;
  }

  private call(callee: Tree | undefined, written: readonly Tree[], fail: Complaint): Thing | undefined {
    const name = dottedName(callee);
    const target = part(callee, "expression");
    const args = () => written.map((argument) => this.evaluate(argument));
    if (name && callee && !this.locals.has(name.split(".")[0] ?? "")) {
      const resolve = (type: string) => this.scope.resolve(type, this.at, callee.start);
      if (/^\p{Lu}/u.test(simpleName(name))) return this.construct(resolve(name), written, fail);
      const factory = this.qualifiedCallees(name, resolve).flatMap(
        (qualified) => FACTORIES.get(qualified) ?? [],
      )[0];
      if (factory) return factory(args(), fail);
      if (!target)
        return (
          (this.receiver && member(this.receiver, name, args(), fail)) ??
          fail(`the function ${name} is not understood`)
        );
    }
    const owner = target && this.evaluate(target);
    if (owner?.kind === "instance" && callee?.text === "copy")
      return this.instance(owner.type, written, fail, owner.fields);
    return (
      (owner && member(owner, callee?.text ?? "", args(), fail)) ??
      fail(`the function ${name ?? callee?.text} is not understood`)
    );
  }

  private qualifiedCallees(name: string, resolve: (type: string) => Resolved): string[] {
    if (name.includes(".")) {
      const owner = resolve(qualifierOf(name));
      return [owner.name, ...(owner.candidates ?? [])].map((type) => `${type}.${simpleName(name)}`);
    }
    const { imports, language } = this.scope.syntax;
    const imported = imports.flatMap((it) =>
      it.isWildcard ? `${it.name}.${name}` : importedName(it) === name ? it.name : [],
    );
    const isOwn = this.scope.syntax.declarations.some((it) => it.kind === "method" && it.name === name);
    return isOwn ? [] : language === "kotlin" ? [...imported, name] : imported;
  }

  private construct(type: Resolved, written: readonly Tree[], fail: Complaint): Thing {
    const own = (Object.keys(CONSTRUCTORS) as ConfigClass[]).find((name) => means(type, `${API}.${name}`));
    if (own) return this.instance(own, written, fail);
    const factory = [jvmNameOf(type), ...(type.candidates ?? [])].flatMap(
      (name) => FACTORIES.get(`${name}.new`) ?? [],
    )[0];
    return (
      factory?.(
        written.map((argument) => this.evaluate(argument)),
        fail,
      ) ?? fail(`${type.name} is not understood`)
    );
  }

  private instance(
    type: ConfigClass,
    written: readonly Tree[],
    fail: Complaint,
    copied?: ReadonlyMap<string, Thing>,
  ): Thing {
    const parameters: readonly string[] = CONSTRUCTORS[type];
    const fields = new Map(copied);
    for (const [i, argument] of written.entries()) {
      const value = argument.kind === "NamedArgument" ? part(argument, "expression") : undefined;
      const name = value ? argument.text?.replace(/^clazz$/, "clazzName") : parameters[i];
      if (!name || !parameters.includes(name))
        return this.complaintAt(argument.start)(`${simpleName(type)} has no such parameter`);
      fields.set(name, this.evaluate(value ?? argument));
    }
    return { kind: "instance", type, fields, fail };
  }

  /** `buildMap { … }` and `mutableSetOf().apply { … }`. */
  private withLambda(tree: Tree, fail: Complaint): Thing | undefined {
    const [callee, lambda] = [part(tree, "expression"), part(tree, "lambda")];
    const target =
      callee?.kind === "MemberSelect" && callee.text === "apply" ? part(callee, "expression") : undefined;
    if (!lambda || (!target && !BUILDERS.has(dottedName(callee) ?? ""))) return undefined;
    const outer = this.receiver;
    const built: Thing = target ? this.evaluate(target) : { kind: "items", items: [], fail };
    itemsOf(built);
    this.receiver = built;
    if (this.run(lambda)) fail("a return inside a builder is not understood");
    this.receiver = outer;
    return built;
  }
}
