// Projects of any size, with the same classes in Java or in Kotlin.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FILES_PER_PACKAGE = 25;
const PACKAGES_PER_MODULE = 20;
const HEADER = `/*\n${" * A licence header, of the length that most projects give theirs.\n".repeat(12)} */\n`;
const IMPORTS = [
  "jakarta.persistence.Column",
  "jakarta.persistence.Entity",
  "java.time.LocalDate",
  "java.util.List",
];

const LANGUAGES = {
  java: {
    ending: "java",
    end: ";",
    open: (name) => `public class ${name} {`,
    member: (i) => `
    @Column(name = "text_${i}", length = 100)
    private String text${i};

    /** Counts the names that are longer than the text. */
    public int countLonger${i}(List<String> names, LocalDate day) {
        int count = 0;
        for (String name : names) {
            if (text${i} != null && name.length() > text${i}.length() + day.getDayOfMonth()) {
                count += Math.max(1, name.indexOf("part ${i}"));
            }
        }
        return count;
    }
`,
  },
  kotlin: {
    ending: "kt",
    end: "",
    open: (name) => `class ${name} {`,
    member: (i) => `
    @Column(name = "text_${i}", length = 100)
    private var text${i}: String? = null

    /** Counts the names that are longer than the text. */
    fun countLonger${i}(names: List<String>, day: LocalDate): Int {
        var count = 0
        for (name in names) {
            if (text${i} != null && name.length > text${i}!!.length + day.dayOfMonth) {
                count += Math.max(1, name.indexOf("part ${i}"))
            }
        }
        return count
    }
`,
  },
};

/** Writes `files` classes with `members` fields and methods each; every `entityEvery`th is an entity. Gives the bytes. */
export function generateProject(root, { language = "java", files, members = 12, entityEvery = 20 }) {
  const { ending, end, open, member } = LANGUAGES[language];
  const body = Array.from({ length: members }, (_, i) => member(i)).join("");
  const imports = IMPORTS.map((name) => `import ${name}${end}\n`).join("");
  const pom = "<project><artifactId>jakarta.validation-api</artifactId></project>\n";
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, "pom.xml"), pom);
  let bytes = 0;
  for (let i = 0; i < files; i++) {
    const group = Math.floor(i / FILES_PER_PACKAGE);
    const module = join(root, `module${Math.floor(group / PACKAGES_PER_MODULE)}`);
    const folder = join(module, "src", "main", language, "com", "acme", `part${group}`);
    if (i % FILES_PER_PACKAGE === 0) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(module, "pom.xml"), pom);
    }
    const marker = i % entityEvery === 0 ? "@Entity\n" : "";
    const own = marker ? imports : imports.replace(/.*Entity.*\n/, "");
    const text = `${HEADER}package com.acme.part${group}${end}\n\n${own}\n${marker}${open(`Type${i}`)}${body}}\n`;
    writeFileSync(join(folder, `Type${i}.${ending}`), text);
    bytes += text.length;
  }
  return bytes;
}
