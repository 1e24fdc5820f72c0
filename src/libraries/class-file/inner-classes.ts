import type { Attributes } from "./attributes.js";
import type { ByteReader } from "./byte-reader.js";
import type { InnerClass } from "./class-file.js";
import { optional, type ConstantPool } from "./constant-pool.js";

const MAX_CLASS_DEPTH = 64;

/** The InnerClasses attribute, which alone tells a nested class from one with a `$` in its name. */
export class InnerClasses {
  readonly entries: readonly InnerClass[];
  private readonly byName = new Map<string, { entry: InnerClass; place: ByteReader }>();

  constructor(attributes: Attributes, pool: ConstantPool) {
    this.entries = attributes.table("InnerClasses", (body) => {
      const place = body.at(body.offset);
      const entry = {
        binaryName: pool.className(body),
        outer: optional(body, () => pool.className(body)),
        simpleName: optional(body, () => pool.utf8(body)),
        access: body.u2(),
      };
      this.byName.set(entry.binaryName, { entry, place });
      return entry;
    });
  }

  readonly sourceName = this.nameInSource.bind(this);

  private nameInSource(binaryName: string): string {
    let outermost = binaryName;
    let members = "";
    for (let depth = 0; ; depth++) {
      const found = this.byName.get(outermost);
      if (!found?.entry.outer || !found.entry.simpleName) return outermost + members;
      if (depth === MAX_CLASS_DEPTH) {
        found.place.fail(`${binaryName} is nested in itself, or more than ${MAX_CLASS_DEPTH} deep`);
      }
      members = `.${found.entry.simpleName}${members}`;
      outermost = found.entry.outer;
    }
  }
}
