// Entities, their inheritance, and the tables that hold their rows.
import type { Declaration } from "../../model/declarations.js";
import type { AnnotationSpec } from "../../model/values.js";
import { enumIn, hibernate, jpa, nestedIn, repeated, shown, textIn } from "./annotations.js";
import { nameOr, statedName, type Name } from "./naming.js";
import { accessOfId, lineageOf } from "./properties.js";
import { unknown } from "./unknown.js";

export interface Table {
  readonly name: Name;
  readonly schema: string | undefined;
  readonly catalog: string | undefined;
  /** Its key columns, given those of the root entity, in the same order. */
  key(ofRoot: readonly Name[]): readonly Name[];
}

export interface Discriminator {
  readonly column: Name;
  readonly values: readonly string[];
  readonly isNumeric: boolean;
}

/** Library classes that entities extend and that are no entities themselves. The first kind declares `id`. */
export const BASE_WITH_ID =
  /^(?:org\.springframework\.data\..*\.Abstract(?:Persistable|Auditable)|io\.quarkus\..*\.PanacheEntity)$/;
const BASE_WITHOUT_ID = /\.(?:AbstractAggregateRoot|PanacheEntityBase)$/;

export class Entity {
  readonly children: Entity[] = [];
  parent: Entity | undefined;
  readonly lineage: readonly Declaration[];

  constructor(readonly type: Declaration) {
    this.lineage = lineageOf(type);
  }

  get root(): Entity {
    return this.parent?.root ?? this;
  }

  get name(): string {
    const { type } = this;
    const binaryName = (it: Declaration): string =>
      it.parent ? `${binaryName(it.parent)}$${it.name}` : it.name;
    return textIn(jpa(type, "Entity"), "name") ?? binaryName(type);
  }

  get strategy(): string {
    const stated = this.root.lineage.map((it) => enumIn(jpa(it, "Inheritance"), "strategy"));
    return stated.find(Boolean) ?? "SINGLE_TABLE";
  }

  get isAbstract(): boolean {
    const { modifiers, file } = this.type;
    return modifiers.has("abstract") || (modifiers.has("sealed") && file.language === "kotlin");
  }

  /** Whether it extends a library class whose name matches. */
  extends(base: RegExp): boolean {
    return this.lineage.at(-1)?.supertypes.some(({ name }) => base.test(name)) ?? false;
  }

  /** The table that has a row for each instance. */
  get table(): Table {
    const { parent, type } = this;
    if (parent && this.strategy === "SINGLE_TABLE") return parent.table;
    const view = hibernate(type, "Subselect");
    if (view) unknown(`${type.name} has ${shown(view)} in place of a table`);
    const stated = jpa(type, "Table");
    if (!parent && !stated) this.checkIsRoot();
    const renamings = parent && this.strategy === "JOINED" ? repeated(type, "PrimaryKeyJoinColumn") : [];
    return tableOf(
      stated,
      () => this.name,
      (key) => renamed(parent?.table.key(key) ?? key, renamings),
    );
  }

  /** With no `@Id` in sight, a superclass without source may be an entity, and then it has the table. */
  private checkIsRoot(): void {
    const top = this.lineage.at(-1);
    const unseen = top?.supertypes.find(
      ({ declaration, name }) => !declaration && !/^(?:java|kotlin)\./.test(name),
    );
    if (unseen && !accessOfId(this.lineage) && !this.extends(BASE_WITH_ID) && !this.extends(BASE_WITHOUT_ID))
      unknown(`${top?.name} extends ${unseen.name}, which has no source here and may be an entity`);
  }

  /** The table that the `table` of a column names. */
  tableNamed(written: string): Table {
    const isIt = ({ text }: Name) => text.toLowerCase() === statedName(written).text.toLowerCase();
    const secondary = repeated(this.type, "SecondaryTable").find((it) =>
      isIt(statedName(textIn(it, "name") ?? "")),
    );
    if (secondary)
      return tableOf(
        secondary,
        () => written,
        (key) => renamed(this.table.key(key), nestedIn(secondary, "pkJoinColumns")),
      );
    if (isIt(this.table.name)) return this.table;
    return this.parent?.tableNamed(written) ?? unknown(`no @SecondaryTable is named ${written}`);
  }

  /** What tells its rows, and those of its subclasses, from the others in a shared table. */
  get discriminator(): Discriminator | undefined {
    if (!this.parent || this.strategy !== "SINGLE_TABLE") return undefined;
    const { type } = this.root;
    if (hibernate(type, "DiscriminatorFormula")) unknown(`${type.name} has a @DiscriminatorFormula`);
    const column = jpa(type, "DiscriminatorColumn");
    const kind = enumIn(column, "discriminatorType") ?? "STRING";
    const values = this.family
      .filter(({ isAbstract }) => !isAbstract)
      .map((it) => it.discriminatorValue(kind));
    if (values.length === 0)
      unknown(`${this.type.name} is abstract, and no entity of the project extends it`);
    return { column: nameOr(textIn(column, "name"), () => "DTYPE"), values, isNumeric: kind === "INTEGER" };
  }

  /** Itself and all entities below it. */
  get family(): Entity[] {
    return [this, ...this.children.flatMap(({ family }) => family)];
  }

  private discriminatorValue(kind: string): string {
    const { name } = this.type;
    const value = textIn(jpa(this.type, "DiscriminatorValue"), "value");
    if (value === undefined)
      return kind === "STRING" ? this.name : unknown(`${name} has no @DiscriminatorValue`);
    const isPlain = kind === "INTEGER" ? /^-?\d+$/.test(value) : !/^(?:not )?null$/.test(value);
    return isPlain ? value : unknown(`the discriminator of ${name} is "${value}"`);
  }
}

export function tableOf(
  stated: AnnotationSpec | undefined,
  implicit: () => string,
  key: Table["key"],
): Table {
  const name = nameOr(textIn(stated, "name"), implicit);
  return { name, schema: textIn(stated, "schema"), catalog: textIn(stated, "catalog"), key };
}

/** A key after `@PrimaryKeyJoinColumn`s. */
function renamed(key: readonly Name[], renamings: readonly AnnotationSpec[]): readonly Name[] {
  if (renamings.length === 0) return key;
  return key.map((column) => {
    const refersToIt = (it: AnnotationSpec) =>
      statedName(textIn(it, "referencedColumnName") ?? "").text.toLowerCase() === column.text.toLowerCase();
    const renaming = key.length === 1 ? renamings[0] : renamings.find(refersToIt);
    const name = textIn(renaming ?? unknown(`no @PrimaryKeyJoinColumn refers to ${column.text}`), "name");
    return name ? statedName(name) : column;
  });
}
