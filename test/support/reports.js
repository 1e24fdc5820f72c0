// Projects that give a report something of every kind.
import { javaEntity } from "./samples.js";

/** One change, one skip, one file that does not parse, and one of which there is nothing to say. */
export const MIXED = {
  "src/Broken.java": "import jakarta.persistence.Entity;\n@Entity class Broken { int ; }\n",
  "src/Ignored.java": javaEntity("Ignored").replace(
    "    @NotNull",
    "    // autoannotate-ignore\n    @NotNull",
  ),
  "src/Item.java": javaEntity(),
  "src/Plain.java": "class Plain {}\n",
};

/** For `insert --from notes.jaif`: an entry to insert, one that is there, and one with no place. */
export const INSERTION = {
  "p/A.java": "package p;\n\nclass A {\n    int fresh;\n    @Deprecated int old;\n}\n",
  "notes.jaif": `package java.lang:
annotation @Deprecated:

package p:
class A:
    field fresh: @java.lang.Deprecated
    field old: @java.lang.Deprecated
    field gone: @java.lang.Deprecated
`,
};

/** A transform, for `--transform ./say.mjs`, that gives `text` as a reason, a skip and a warning. */
export function saying(text) {
  return {
    "say.mjs": `const text = ${JSON.stringify(text)};
export default {
  name: "say",
  run(file) {
    const [type, ...fields] = file.declarations.filter(({ kind }) => kind === "class" || kind === "field");
    type.skip(text);
    type.report("warning", text, { details: ["more"] });
    for (const field of fields) field.add({ name: "java.lang.Deprecated", members: new Map() }, { reason: text });
  },
};
`,
  };
}
