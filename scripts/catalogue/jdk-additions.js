import { join } from "node:path";
import { openArchive } from "../../src/libraries/archive.js";
import { Access } from "../../src/libraries/class-file/class-file.js";
import { namesOfMethodDescriptor } from "../../src/libraries/class-file/descriptors.js";
import { readClassFile } from "../../src/libraries/class-file/read.js";

const VISIBLE = Access.PUBLIC | Access.PROTECTED;
const NOT_OVERRIDABLE = Access.STATIC | Access.FINAL | Access.SYNTHETIC;

/** The lines of `data/versions/java/added.list`: what each release gave the classes that were there before it. */
export function jdkAdditions(javaHome) {
  const releases = releasesIn(openArchive(join(javaHome, "lib", "ct.sym")));
  const newest = releases.at(-1).classes;
  return [...newest.values()]
    .filter(({ access }) => access & Access.PUBLIC && !(access & Access.FINAL))
    .flatMap(({ binaryName, sourceName }) => {
      const history = releases
        .filter(({ classes }) => classes.has(binaryName))
        .map(({ release, classes }) => ({ release, features: featuresOf(binaryName, classes) }));
      return [...history.at(-1).features].flatMap((feature) => {
        const first = history.find(({ features }) => features.has(feature));
        return first === history[0] ? [] : `${sourceName(binaryName)} ${feature} ${first.release}\n`;
      });
    })
    .sort();
}

/** `ct.sym` is what `javac --release` reads. A folder's name lists its releases, as digits in base 36. */
function releasesIn(archive) {
  const byRelease = [];
  for (const name of archive.names.filter((it) => /^\w+\/[^/]+\/javax?\/.*\.sig$/.test(it))) {
    const file = readClassFile(archive.read(name), archive.pathOf(name));
    for (const digit of name.split("/")[0])
      (byRelease[parseInt(digit, 36)] ??= new Map()).set(file.binaryName, file);
  }
  return byRelease.flatMap((classes, release) => ({ release, classes }));
}

/** The methods that a class declares for others to override, and all its supertypes. */
function featuresOf(binaryName, classes) {
  const { methods, sourceName } = classes.get(binaryName);
  const signatures = methods
    .filter(({ name, access }) => name !== "<init>" && access & VISIBLE && !(access & NOT_OVERRIDABLE))
    .map(({ name, descriptor }) => `${name}(${namesOfMethodDescriptor(descriptor).parameters.join()})`);
  const features = [...signatures, ...supertypesOf(binaryName, classes).map(sourceName)];
  return new Set(features.map((it) => it.replaceAll("$", ".")));
}

function supertypesOf(binaryName, classes) {
  const { superclass, interfaces = [] } = classes.get(binaryName) ?? {};
  return [superclass ?? [], interfaces].flat().flatMap((name) => [name, ...supertypesOf(name, classes)]);
}
