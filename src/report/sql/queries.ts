import { jpa } from "./annotations.js";
import type { Constraint, Demand } from "./constraints.js";
import type { Attribute, Holder } from "./holders.js";
import type { Model } from "./model.js";
import { Select } from "./select.js";
import { isTest } from "./survey.js";
import { comment } from "./text.js";
import { Unknown, unknown } from "./unknown.js";
import { violationsOf } from "./violations.js";

/** A query, or the comment that stands in for one. */
export interface Entry {
  readonly text: string;
  readonly isQuery: boolean;
}

/** One for each place that stores the constrained value. `where` is its position in the source. */
export function entriesFor(constraint: Constraint, where: string, model: Model): Entry[] {
  const { type, property, label, demand } = constraint;
  const titleAt = (path: string) => `${path}${property ? `.${property.name}` : ""} ${label}`;
  const lacking = (path: string, reason: string): Entry => ({
    text: comment(where) + comment(`No query for ${titleAt(path)}, because ${reason}.`),
    isQuery: false,
  });
  if (isTest(type.file.path, model.survey.root)) return [lacking(type.name, "it is in test code")];
  if (demand instanceof Unknown) return [lacking(type.name, demand.message)];
  const holders = model.holdersOf(type);
  if (holders.length === 0) {
    const isMapped = jpa(type, "Entity", "MappedSuperclass", "Embeddable");
    return [
      lacking(type.name, isMapped ? "no entity of the project stores it" : "no annotation maps its class"),
    ];
  }
  return holders.map((holder): Entry => {
    try {
      const text =
        comment(where) +
        queryFor(titleAt(holder.path), demand, attributeOf(constraint, holder, model), model);
      return { text, isQuery: true };
    } catch (error) {
      if (!(error instanceof Unknown)) throw error;
      return lacking(holder.path, error.message);
    }
  });
}

function attributeOf({ property }: Constraint, holder: Holder, model: Model): Attribute {
  model.checkIsAnnotated(holder);
  const attribute = holder.attributes.find(
    (it) => it.property.name === property?.name || it.name === property?.name,
  );
  return attribute ?? unknown("it is not a persistent attribute");
}

function queryFor(title: string, demand: Demand, attribute: Attribute, model: Model): string {
  const select = new Select(attribute.holder, model);
  const query = select.counting(title, violationsOf(demand, attribute, select, model));
  const { catalog } = select.table;
  const unvalidated = demand.isOnColumn ? undefined : withoutCascade(attribute.holder);
  const notes = [
    ...(catalog ? [`The table is in the catalog ${catalog}.`] : []),
    ...(unvalidated ? [`${unvalidated.path} has no @Valid, so saving the entity does not validate it.`] : []),
  ];
  return notes.map(comment).join("") + query;
}

/** The embedded value at which validation stops on its way down from the entity. */
function withoutCascade(holder: Holder): Holder | undefined {
  if (!holder.via) return undefined;
  const { field, getter } = holder.via.property;
  const places = [field, getter].flatMap((it) => (it ? [it, ...(it.type?.arguments ?? [])] : []));
  const cascades = places.some((it) => it.find("jakarta.validation.Valid", "javax.validation.Valid"));
  return withoutCascade(holder.via.holder) ?? (cascades ? undefined : holder);
}
