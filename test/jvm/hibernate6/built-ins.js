// Entities with an attribute for each built-in name and each Java type in the preset's table.
import { readFileSync } from "node:fs";
import { parse } from "yaml";

const { hibernateTypes } = parse(
  readFileSync(new URL("../../../presets/hibernate6.yaml", import.meta.url), "utf8"),
);
const namesIn = (key) => key.split(",").map((name) => name.trim());

export const BUILT_INS = Object.entries(hibernateTypes)
  // PostgreSQL has no nvarchar, so Hibernate 5 cannot write an nstring there.
  .filter(([key]) => key.includes("org.hibernate.type.") && !key.startsWith("nstring"))
  .flatMap(([key, entry]) =>
    namesIn(key).flatMap((name) =>
      Object.keys(entry)
        .flatMap(namesIn)
        .map((type) => ({ name, type })),
    ),
  )
  .map((it, i) => ({ ...it, field: `${it.name.replace(/.*\./, "").replace("-", "_").toLowerCase()}${i}` }));

const IN_KOTLIN = { "byte[]": "ByteArray", "char[]": "CharArray", Integer: "Int", Character: "Char" };

function inKotlin(type) {
  if (/^[a-z]+$/.test(type)) {
    const zero = { boolean: "false", char: "' '", float: "0f", double: "0.0" }[type] ?? "0";
    return `${type[0].toUpperCase()}${type.slice(1)} = ${zero}`;
  }
  const name = type.replace("java.lang.", "");
  return `${IN_KOTLIN[name] ?? name}? = null`;
}

const entity = (header, declare, end) => `package model${end}

import javax.persistence.Entity${end}
import org.hibernate.annotations.Type${end}

@Entity
${header} {
${BUILT_INS.map((it) => `    @Type(type = "${it.name}")\n    ${declare(it)}${end}\n`).join("\n")}}
`;

export const BUILT_IN_ENTITIES = {
  "model/JavaBuiltIns.java": entity(
    "public class JavaBuiltIns extends Base",
    (it) => `${it.type} ${it.field}`,
    ";",
  ),
  "model/KotlinBuiltIns.kt": entity(
    "class KotlinBuiltIns : Base()",
    (it) => `var ${it.field}: ${inKotlin(it.type)}`,
    "",
  ),
};
