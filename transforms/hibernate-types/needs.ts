// Whether anything still needs a @TypeDef.
import type { SourceFile, SourceProject } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import { valueTypeOf } from "./attributes.js";
import { placeOf, type Obstacle } from "./names.js";
import type { Table } from "./table.js";
import { candidatesFor, defines, type TypeDef } from "./type-defs.js";
import { HOLDING_USES, usesIn, type TypeUsage } from "./uses.js";

/** Hibernate 5 looks these up for `@Temporal`, `@Lob` and `@Nationalized`, and for primitives. */
const IMPLIED =
  /^(?:date|time(?:stamp)?|calendar(?:_date)?|(?:materialized_)?(?:blob|n?clob)|nstring|ncharacter|boolean|byte|short|int|long|char|float|double)$/;

export class Needs {
  private readonly uses = new WeakMap<SourceProject, readonly TypeUsage[]>();

  constructor(private readonly table: Table) {}

  /** It is told from the project before the run, and so does not depend on which files the run has. */
  whyKept(typeDef: TypeDef): Obstacle | undefined {
    const { name, holder } = typeDef;
    if (name === undefined) return { obstacle: "its name is a constant whose value is not known" };
    if (IMPLIED.test(name)) return { obstacle: `Hibernate 5 also uses "${name}" where no @Type names it` };
    const uses = this.usesIn(holder.file.project);
    const staying = uses.find(
      (use) => ("obstacle" in use.fate || use.place.isIgnored) && dependsOn(use, typeDef),
    );
    if (staying) return { obstacle: `${staying.place.label} at ${placeOf(staying.place)} may still need it` };
    const xml = [holder, ...uses.map(({ place }) => place)]
      .flatMap(({ file }) => file.module.resources(/(?:\.hbm|orm)\.xml$/))
      .find(({ text }) => !!typeDef.defaultFor || text.includes(`"${name}"`) || text.includes(`'${name}'`));
    return xml && { obstacle: `the mappings in ${fileName(xml.path)} may still need it` };
  }

  /** The names of the files that would be left with a use. Reading them has `file` run again once they change. */
  filesLeftBehind(typeDef: TypeDef, file: SourceFile): string[] {
    const users = this.usesIn(file.project).filter((use) => isPending(use, typeDef));
    const left = [...new Set(users.map(({ place }) => place.file.path))].filter((path) => {
      const current = path === file.path ? file : file.neighbourAt(path);
      return !current || usesIn(current, this.table).some((use) => isPending(use, typeDef));
    });
    return left.map(fileName);
  }

  private usesIn(project: SourceProject): readonly TypeUsage[] {
    let uses = this.uses.get(project);
    if (!uses) {
      const files = new Map(project.annotatedWith(...HOLDING_USES).map(({ file }) => [file.path, file]));
      uses = [...files.values()].flatMap((file) => usesIn(file, this.table));
      this.uses.set(project, uses);
    }
    return uses;
  }
}

/** Whether the use has yet to be changed before the definition can go. */
function isPending(use: TypeUsage, typeDef: TypeDef): boolean {
  const isDone = !use.annotation && "specs" in use.fate && use.fate.specs.length === 0;
  return !isDone && dependsOn(use, typeDef);
}

function dependsOn({ place, typeName, annotation, fate }: TypeUsage, typeDef: TypeDef): boolean {
  if (typeName === undefined) return true;
  const isIt = ({ holder }: TypeDef) => holder.file.path === typeDef.holder.file.path;
  const isCandidate = (name: string) => defines(typeDef, name) && candidatesFor(name, place).some(isIt);
  // An attribute that keeps its @Type only to be exempt from the default has to keep it in the next run too.
  const javaType = annotation && "obstacle" in fate && valueTypeOf(place)?.jvmName;
  return isCandidate(typeName) || (!!javaType && isCandidate(javaType));
}
