import type { Directories } from "../../files/directories.js";
import type { Declaration, TypeUse } from "../../model/declarations.js";
import { remembered } from "../../model/remembered.js";
import { jpa } from "./annotations.js";
import { Application } from "./application.js";
import { Entity } from "./hierarchy.js";
import { embeddedIn, holderOf, type Holder } from "./holders.js";
import { idOf } from "./properties.js";
import { setupOf, type Setup } from "./setup.js";
import type { Survey } from "./survey.js";
import { unknown } from "./unknown.js";

/** The entities of one project, and what they embed. */
export class Model {
  /** By the folder of the module, those that have been asked for. */
  readonly setups = new Map<string, Setup>();
  private readonly entities = new Map<string, Entity>();
  private readonly entityHolders = new Map<Entity, Holder>();
  private readonly holders: Holder[];
  private readonly holdersByType = new Map<string, Holder[]>();

  constructor(
    private readonly directories: Directories,
    readonly survey: Survey,
  ) {
    for (const type of survey.entities) this.entities.set(idOf(type), new Entity(type));
    const entities = [...this.entities.values()];
    for (const entity of entities) {
      const above = entity.lineage.slice(1).flatMap((it) => this.entityOf(it) ?? []);
      // Classes that extend each other in a circle have lineages of one length, and get no parent.
      entity.parent = above.find(({ lineage }) => lineage.length < entity.lineage.length);
      entity.parent?.children.push(entity);
    }
    this.holders = entities.filter(hasRows).flatMap((it) => withEmbedded(this.holderOf(it)));
  }

  entityOf(type: Declaration): Entity | undefined {
    return this.entities.get(idOf(type));
  }

  holderOf(entity: Entity): Holder {
    return remembered(this.entityHolders, entity, () => holderOf(entity));
  }

  /** The places that hold instances of a type. No stored value is in two of them. */
  holdersOf(type: Declaration): Holder[] {
    const id = idOf(type);
    const isInterface = type.modifiers.has("interface");
    const isInstance = (lineage: readonly Declaration[]) =>
      isInterface ? lineage[0]?.isSubtypeOf(type.qualifiedName) : lineage.some((it) => idOf(it) === id);
    const isInParent = ({ via, entity: { parent, strategy } }: Holder) =>
      !via && parent && strategy !== "TABLE_PER_CLASS" && isInstance(parent.lineage);
    return remembered(this.holdersByType, id, () =>
      this.holders.filter((it) => isInstance(it.lineage) && !isInParent(it)),
    );
  }

  setupOf({ type }: Entity): Setup {
    const { module } = type.file;
    return remembered(this.setups, module.directory, () =>
      setupOf(
        new Application(this.directories, this.survey, module),
        !type.find("jakarta.persistence.Entity"),
      ),
    );
  }

  /** XML wins over annotations, so they tell nothing about a class that it maps. */
  checkIsAnnotated(holder: Holder): void {
    const setup = this.setupOf(holder.entity);
    for (const type of [
      ...holder.lineage,
      ...(holder.via ? [] : holder.entity.family.map((it) => it.type)),
    ]) {
      const file = setup.mappingFileOf(type);
      if (file) unknown(`${file} maps ${type.name}`);
    }
    if (holder.via) this.checkIsAnnotated(holder.via.holder);
  }

  /** The converter that applies itself to every attribute of a type. */
  converterOf(type: TypeUse | undefined): Declaration | undefined {
    return this.survey.converters.find((converter) => {
      const applies = jpa(converter, "Converter")?.members.get("autoApply");
      if (!applies || (applies.kind === "boolean" && !applies.value)) return false;
      return converter.supertypes.some((it) => type && it.arguments[0]?.jvmName === type.jvmName);
    });
  }
}

function hasRows({ isAbstract, strategy }: Entity): boolean {
  return !isAbstract || strategy !== "TABLE_PER_CLASS";
}

/** A subclass leaves what it inherits to its parent, unless it has its own copy of the columns. */
function withEmbedded(holder: Holder): Holder[] {
  const { entity, attributes } = holder;
  const own = attributes.filter(({ mapper }) => mapper === entity || entity.strategy === "TABLE_PER_CLASS");
  return [holder, ...own.flatMap(embeddedIn).flatMap(withEmbedded)];
}
