import { DEFAULTS } from "../../../transforms/entities/options.js";
import { InputError } from "../../model/errors.js";
import { qualifierOf, simpleName } from "../../model/names.js";
import { constantOf, evaluate } from "../../resolve/constants.js";
import { jvmNameOf } from "../../resolve/erasure.js";
import { resolveField } from "../../resolve/fields.js";
import { classLiteralType } from "../../resolve/read-values.js";
import { importedName, means, type FileScope, type Resolved } from "../../resolve/scope.js";
import { LineIndex } from "../../syntax/lines.js";
import { DeclarationSyntax } from "../../syntax/nodes.js";
import { dottedName, lastName, statementsOf, type Tree, type TreeOf } from "../../syntax/trees.js";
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
  return Interpreter.of(scope, method, { depth: 0, steps: 0, parsed: new Map() }).result();
}

interface Effort {
  depth: number;
  steps: number;
  readonly parsed: Map<string, FileScope>;
}

class Interpreter {
  private readonly locals = new Map<string, Thing>();
  /** Inside `buildMap { … }` or `apply { … }`, what a bare `put` is called on. */
  private receiver: Thing | undefined;

  constructor(
    private readonly scope: FileScope,
    private readonly at: DeclarationSyntax,
    private readonly effort: Effort,
  ) {}

  /** The declaration may come from a parse that left the code out. */
  static of(outline: FileScope, declaration: DeclarationSyntax, effort: Effort): Interpreter {
    const scope = effort.parsed.get(outline.path) ?? outline.withCode();
    effort.parsed.set(outline.path, scope);
    const { kind, nameStart } = declaration;
    const at = scope.syntax.declarations.find((it) => it.kind === kind && it.nameStart === nameStart);
    return new Interpreter(scope, at ?? declaration, effort);
  }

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
    for (const statement of statementsOf(block)) {
      const expression = valueOf(statement);
      if (!expression)
        return this.complaintAt(statement.start)("only values, calls on them and a return are understood");
      const thing = this.evaluate(expression);
      if (statement.kind === "Return") return thing;
      if (statement.kind === "Variable") this.locals.set(statement.declaration.name, thing);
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
    switch (tree.kind) {
      case "Parenthesized":
      case "TypeCast":
        return this.constant(tree, fail) ?? this.evaluate(tree.expression);
      case "Unary":
        return tree.operator === "!!" || tree.operator === "*"
          ? this.evaluate(tree.expression)
          : this.constant(tree, fail);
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
          tree.initializers && {
            kind: "items",
            items: tree.initializers.map((it) => this.evaluate(it)),
            fail,
          }
        );
      case "Binary":
        return (
          this.binary(
            tree.operator,
            this.evaluate(tree.leftOperand),
            this.evaluate(tree.rightOperand),
            fail,
          ) ?? this.constant(tree, fail)
        );
      case "Assignment":
      case "CompoundAssignment":
        return this.assign(tree, this.evaluate(tree.expression), fail);
      case "NewClass": {
        const resolved =
          tree.identifier && !tree.classBody && this.scope.resolveNamed(tree.identifier.type, this.at);
        return resolved ? this.construct(resolved, tree.arguments, fail) : undefined;
      }
      case "MethodInvocation":
        return tree.hasTrailingLambda
          ? this.withLambda(tree, fail)
          : this.call(tree.methodSelect, tree.arguments, fail);
      default:
        return undefined;
    }
  }

  private constant(tree: Tree, fail: Complaint): Thing | undefined {
    const value = evaluate(this.scope, this.at, tree);
    return value && { kind: "value", value, fail };
  }

  private literal(tree: TreeOf<"Literal">, fail: Complaint): Thing | undefined {
    const value = this.scope.dialect.readLiteral(tree.text, (code) => {
      const local = this.locals.get(code);
      if (local)
        return local.kind === "value" && "value" in local.value ? String(local.value.value) : undefined;
      return constantOf(resolveField(this.scope, code, this.at, tree.start))?.value.toString();
    });
    return value && { kind: "value", value, fail };
  }

  private named(tree: TreeOf<"Identifier" | "MemberSelect">, fail: Complaint): Thing | undefined {
    const written = dottedName(tree);
    const target = tree.kind === "MemberSelect" ? tree.expression : undefined;
    if (written === undefined || this.locals.has(written.split(".")[0] ?? "")) {
      if (!target) return this.locals.get(written ?? "");
      const owner = this.evaluate(target);
      return owner.kind === "instance" ? owner.fields.get(tree.name) : member(owner, tree.name, [], fail);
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
      isFixed && body ? Interpreter.of(source.scope, source.declaration, this.effort).result() : undefined;
    return thing && !(thing.kind === "items" && thing.isMutable)
      ? thing
      : fail(`${name} can be changed elsewhere`);
  }

  private reference(tree: TreeOf<"ClassLiteral" | "MemberReference">, fail: Complaint): Thing | undefined {
    const name = classLiteralType(this.scope, this.at, tree);
    if (!name)
      return this.scope.dialect.hasProperties && tree.kind === "MemberReference" && tree.name !== "class"
        ? { kind: "property", name: tree.name, fail }
        : undefined;
    const written = tree.kind === "MemberReference" ? dottedName(tree.qualifierExpression) : undefined;
    const resolved = written
      ? this.scope.resolve(written, this.at, tree.start)
      : tree.kind === "ClassLiteral"
        ? this.scope.resolveNamed(tree.type, this.at)
        : undefined;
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

  private assign(
    { variable, operator }: TreeOf<"Assignment" | "CompoundAssignment">,
    value: Thing,
    fail: Complaint,
  ): Thing | undefined {
    const [map, key] = variable.kind === "ArrayAccess" ? [variable.expression, variable.indexes[0]] : [];
    if (map && key && operator === "=")
      return member(this.evaluate(map), "put", [this.evaluate(key), value], fail);
    const name = variable.kind === "Identifier" ? variable.name : "";
    const old = this.locals.get(name);
    const assigned = old && (operator === "=" ? value : this.binary(operator.charAt(0), old, value, fail));
    if (assigned) this.locals.set(name, assigned);
    return assigned;
  }

  private call(callee: Tree, written: readonly Tree[], fail: Complaint): Thing | undefined {
    const name = dottedName(callee);
    const target = callee.kind === "MemberSelect" ? callee.expression : undefined;
    const args = () => written.map((argument) => this.evaluate(argument));
    if (name && !this.locals.has(name.split(".")[0] ?? "")) {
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
    if (owner?.kind === "instance" && lastName(callee) === "copy")
      return this.instance(owner.type, written, fail, owner.fields);
    return (
      (owner && member(owner, lastName(callee) ?? "", args(), fail)) ??
      fail(`the function ${name ?? lastName(callee)} is not understood`)
    );
  }

  private qualifiedCallees(name: string, resolve: (type: string) => Resolved): string[] {
    if (name.includes(".")) {
      const owner = resolve(qualifierOf(name));
      return [owner.name, ...(owner.candidates ?? [])].map((type) => `${type}.${simpleName(name)}`);
    }
    const { imports } = this.scope.syntax;
    const imported = imports.flatMap((it) =>
      it.isWildcard ? `${it.name}.${name}` : importedName(it) === name ? it.name : [],
    );
    const isOwn = this.scope.syntax.declarations.some((it) => it.kind === "method" && it.name === name);
    return isOwn ? [] : this.scope.dialect.hasTopLevelMembers ? [...imported, name] : imported;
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
      const isNamed = argument.kind === "NamedArgument";
      const name = isNamed ? argument.name.replace(/^clazz$/, "clazzName") : parameters[i];
      if (!name || !parameters.includes(name))
        return this.complaintAt(argument.start)(`${simpleName(type)} has no such parameter`);
      fields.set(name, this.evaluate(isNamed ? argument.expression : argument));
    }
    return { kind: "instance", type, fields, fail };
  }

  /** `buildMap { … }` and `mutableSetOf().apply { … }`. */
  private withLambda(call: TreeOf<"MethodInvocation">, fail: Complaint): Thing | undefined {
    const {
      methodSelect: callee,
      arguments: [lambda],
    } = call;
    const target = callee.kind === "MemberSelect" && callee.name === "apply" ? callee.expression : undefined;
    if (lambda?.kind !== "LambdaExpression" || (!target && !BUILDERS.has(dottedName(callee) ?? "")))
      return undefined;
    const outer = this.receiver;
    const built: Thing = target ? this.evaluate(target) : { kind: "items", items: [], fail };
    itemsOf(built);
    this.receiver = built;
    if (this.run(lambda.body)) fail("a return inside a builder is not understood");
    this.receiver = outer;
    return built;
  }
}

/** Nothing for a statement that steers the flow. */
function valueOf(statement: Tree): Tree | undefined {
  if (statement.kind === "Return" || statement.kind === "ExpressionStatement") return statement.expression;
  if (statement.kind === "Variable") return statement.declaration.body;
  return /^(?:MethodInvocation|(?:Compound)?Assignment|Binary|Identifier)$/.test(statement.kind)
    ? statement
    : undefined;
}
