import { keyOf, type Column } from "./columns.js";
import type { Table } from "./hierarchy.js";
import type { Holder } from "./holders.js";
import type { Model } from "./model.js";
import { identifierOf, statedName, type Name } from "./naming.js";
import type { Setup } from "./setup.js";
import { label, literal } from "./text.js";

/** A query that counts rows of one holder. It joins the other tables whose columns are asked for. */
export class Select {
  readonly table: Table;
  private readonly setup: Setup;
  private readonly joins = new Map<string, { alias: string; on: string }>();

  constructor(
    private readonly holder: Holder,
    private readonly model: Model,
  ) {
    this.setup = model.setupOf(holder.entity);
    this.table = holder.collectionTable?.() ?? holder.entity.table;
  }

  column({ table, name }: Column): string {
    return `${this.aliasOf(table)}.${this.identifier(name)}`;
  }

  /** The statement that counts the rows which meet all conditions. */
  counting(title: string, conditions: readonly string[]): string {
    return [
      `SELECT ${label(title)} AS new_constraint, COUNT(*) AS rejected_rows`,
      `FROM ${this.nameOf(this.table)} t`,
      // A missing row of a secondary table stands for nulls.
      ...[...this.joins].map(([name, { alias, on }]) => `LEFT JOIN ${name} ${alias} ON ${on}`),
      `WHERE ${[...this.ownRows(), ...conditions].join("\n  AND ")};\n`,
    ].join("\n");
  }

  private ownRows(): string[] {
    const discriminator = this.holder.collectionTable ? undefined : this.holder.entity.discriminator;
    if (!discriminator) return [];
    const { column, values, isNumeric } = discriminator;
    return [`t.${this.identifier(column)} IN (${(isNumeric ? values : values.map(literal)).join(", ")})`];
  }

  private aliasOf(table: Table): string {
    const name = this.nameOf(table);
    if (name === this.nameOf(this.table)) return "t";
    const known = this.joins.get(name);
    if (known) return known.alias;
    const alias = `t${this.joins.size + 2}`;
    const key = keyOf(this.holder.entity, this.model);
    const [own = [], other = []] = [this.table, table].map((it) =>
      it.key(key).map((part) => this.identifier(part)),
    );
    this.joins.set(name, { alias, on: own.map((it, i) => `${alias}.${other[i]} = t.${it}`).join(" AND ") });
    return alias;
  }

  /** Without the catalog: on H2 and PostgreSQL that is the database of the connection. */
  private nameOf({ name, schema = this.setup.schema }: Table): string {
    return [...(schema ? [statedName(schema)] : []), name].map((it) => this.identifier(it)).join(".");
  }

  private identifier(name: Name): string {
    return identifierOf(name, this.setup);
  }
}
