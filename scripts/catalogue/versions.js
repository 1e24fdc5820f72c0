import { openArchive } from "../../src/libraries/archive.js";
import { readClassFile } from "../../src/libraries/class-file/read.js";
import { typeInfoOf } from "../../src/libraries/class-file/type-info.js";
import { widened } from "../../src/libraries/versions/widen.js";
import { qualifierOf } from "../../src/model/names.js";
import { fetchJar } from "./fetch.js";

/**
 * How one version of a library departs from the `catalogued` types: the names of the top-level types that it lacks,
 * and its own form of each type that allows something more.
 */
export function differencesOf({ coordinates, packages }, catalogued) {
  const archive = openArchive(fetchJar(coordinates));
  const lacking = [];
  const differing = [];
  for (const type of catalogued.filter(({ binaryName }) => packages.test(qualifierOf(binaryName)))) {
    const entry = `${type.binaryName.replaceAll(".", "/")}.class`;
    const bytes = archive.read(entry);
    const own = bytes && typeInfoOf(readClassFile(bytes, archive.pathOf(entry)));
    if (!own && type.name === type.binaryName) lacking.push(type.name);
    if (own && widened(type, own) !== type) differing.push(own);
  }
  return { lacking, differing };
}
