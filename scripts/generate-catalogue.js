// Writes data/ from real class files. Needs Maven, and JAVA_HOME set to a JDK 25.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openArchive } from "../src/libraries/archive.js";
import { readClassFile } from "../src/libraries/class-file/read.js";
import { typeInfoOf } from "../src/libraries/class-file/type-info.js";
import { qualifierOf } from "../src/model/names.js";
import { encodePackage } from "../src/libraries/catalogue-format.js";
import { outlineOf } from "../src/libraries/class-outline.js";
import { encodeOutline } from "../src/libraries/member-catalogue.js";
import { groupBy } from "../src/model/group-by.js";
import { fetchJar, unpackJdk } from "./catalogue/fetch.js";
import { jdkAdditions } from "./catalogue/jdk-additions.js";
import {
  builtInTypesOf,
  functionTypeOf,
  isVisibleToKotlin,
  typeAliasesOf,
} from "./catalogue/kotlin-metadata.js";
import { LIBRARIES, VERSIONS } from "./catalogue/libraries.js";
import { differencesOf } from "./catalogue/versions.js";

const JDK_RELEASE = 25;
const DATA = fileURLToPath(new URL("../data", import.meta.url));

/** By qualified name, hidden ones included. */
const types = new Map();
const packageNames = new Set();
/** By binary name. */
const outlines = new Map();

const jdk = process.env.JAVA_HOME && unpackJdk(process.env.JAVA_HOME);
if (parseInt(jdk?.version) !== JDK_RELEASE) {
  console.error(`Set JAVA_HOME to a JDK ${JDK_RELEASE}.`);
  process.exit(2);
}
for (const { path, exports } of jdk.modules) collect(path, (name) => exports.has(name));
for (const { coordinates, packages } of LIBRARIES)
  collect(fetchJar(coordinates), (name) => packages.test(name));
rmSync(DATA, { recursive: true, force: true });
writeTypes();
writeMembers();
writeVersions();
writeSources();

function collect(path, isWanted) {
  const archive = openArchive(path);
  const aliases = [];
  const builtIns = [];
  for (const name of archive.names.toSorted()) {
    const packageName = qualifierOf(name.replace(/\.\w+$/, "").replaceAll("/", "."));
    // @JvmPackageName puts some of a Kotlin package's aliases in another folder.
    if (!isWanted(packageName) && !name.startsWith("kotlin/")) continue;
    if (name.endsWith(".kotlin_builtins") && isWanted(packageName))
      builtIns.push(builtInTypesOf(archive.read(name)));
    if (!name.endsWith(".class")) continue;
    const file = readClassFile(archive.read(name), archive.pathOf(name));
    aliases.push(...typeAliasesOf(file).filter((alias) => isWanted(alias.packageName)));
    builtIns.push(functionTypeOf(file) ?? []);
    if (!isWanted(packageName)) continue;
    packageNames.add(packageName);
    const type = typeInfoOf(file);
    if (type && !name.startsWith("kotlin/") && !outlines.has(type.binaryName))
      outlines.set(type.binaryName, outlineOf(file, type.isInner ?? false));
    if (type) add(isVisibleToKotlin(file) ? type : { ...type, isHidden: true });
  }
  builtIns.flat().forEach(add);
  for (const { name, target } of aliases) types.set(name, aliasOf(name, target));
}

function add(type) {
  const known = types.get(type.name);
  if (!known || (known.isHidden && !type.isHidden)) types.set(type.name, type);
}

/** An alias keeps its own name, and has the binary name and all else of what it stands for. */
function aliasOf(name, target) {
  if (!types.has(target)) throw new Error(`${name} is an alias of ${target}, which is not catalogued`);
  return { ...types.get(target), name };
}

function packageOf(type) {
  const outer = types.get(qualifierOf(type.name));
  return outer ? packageOf(outer) : qualifierOf(type.name);
}

function isExposed(type) {
  const outer = types.get(qualifierOf(type.name));
  return !type.isHidden && (!outer || isExposed(outer));
}

/** The exposed types, and the hidden ones that they extend, without which a chain of supertypes would break. */
function catalogued() {
  const kept = new Set([...types.values()].filter(isExposed));
  const bridges = new Set();
  for (const type of kept) {
    const supertypes = type.supertypes.flatMap((name) => types.get(name) ?? []);
    const members = bridges.has(type) ? [...types.values()].filter((t) => isPublicMember(t, type)) : [];
    for (const supertype of supertypes) if (!kept.has(supertype)) bridges.add(supertype);
    for (const needed of [...supertypes, ...members]) kept.add(needed);
  }
  return [...kept].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function isPublicMember(type, outer) {
  return !type.isHidden && qualifierOf(type.name) === outer.name;
}

function writeTypes() {
  const kept = catalogued();
  const byPackage = groupBy(kept, packageOf);
  for (const name of packageNames) write(`types/${name}.txt`, encodePackage(name, byPackage.get(name) ?? []));
  console.log(`${kept.length} types in ${packageNames.size} packages`);
}

function writeMembers() {
  const kept = catalogued().filter(
    ({ name, binaryName }) => outlines.has(binaryName) && !name.startsWith("kotlin."),
  );
  for (const [packageName, members] of groupBy(kept, packageOf)) {
    const texts = members.map(({ binaryName }) => encodeOutline(binaryName, outlines.get(binaryName)));
    write(`members/${packageName}.txt`, texts.join(""));
  }
}

function writeVersions() {
  write("versions/java/added.list", jdkAdditions(process.env.JAVA_HOME).join(""));
  for (const [version, library] of Object.entries(VERSIONS)) {
    const { lacking, differing } = differencesOf(library, catalogued());
    write(`versions/${version}/lacking.list`, lacking.map((name) => `${name}\n`).join(""));
    for (const [name, own] of groupBy(differing, packageOf))
      write(`versions/${version}/${name}.txt`, encodePackage(name, own));
  }
}

function writeSources() {
  const jars = [...LIBRARIES, ...Object.values(VERSIONS)].map(({ coordinates }) => coordinates);
  const sources = [`JDK ${JDK_RELEASE}`, ...new Set(jars)];
  write("sources.txt", `# This folder is generated by \`npm run catalogue\` from:\n${sources.join("\n")}\n`);
}

function write(name, text) {
  const path = join(DATA, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
