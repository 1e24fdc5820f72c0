// What class files do not say of Kotlin: `String` and `List` have no class, `ArrayList` is a type alias, and
// an internal class is public to the JVM. The field numbers are those of the compiler's metadata.proto.
import { qualifierOf, qualify } from "../../src/model/names.js";
import { elementsOf } from "../../src/model/values.js";
import { Message, secondMessage } from "./protobuf.js";

const FRAGMENT = { strings: 1, qualifiedNames: 2, classes: 4 };
const QUALIFIED_NAME = { parent: 1, shortName: 2, kind: 3 };
const CLASS = { flags: 1, supertypeIds: 2, name: 3, supertypes: 6, enumEntries: 13, typeTable: 30 };
const PACKAGE = { typeAliases: 5 };
const TYPE_ALIAS = { flags: 1, name: 2, expandedType: 6 };
const TYPE = { className: 6 };

const METADATA_KINDS = { class: 1, fileFacade: 2, multiFilePart: 5 };
const CLASS_KINDS = ["class", "interface", "enum", undefined, "annotation", "class", "class"];
const PACKAGE_NAME = 1;
const DEFAULT_FLAGS = 6;
const VISIBILITIES = { protected: 2, public: 3 };

/** False for an internal class and for a `…Kt` facade; true for any Java class. */
export function isVisibleToKotlin(file) {
  const metadata = metadataOf(file);
  return (
    !metadata || (metadata.kind === METADATA_KINDS.class && isVisible(metadata.body.number(CLASS.flags)))
  );
}

/** The public type aliases that a class file holds, each with the qualified name of what it stands for. */
export function typeAliasesOf(file) {
  const metadata = metadataOf(file);
  if (![METADATA_KINDS.fileFacade, METADATA_KINDS.multiFilePart].includes(metadata?.kind)) return [];
  return metadata.body
    .messages(PACKAGE.typeAliases)
    .filter((alias) => isVisible(alias.number(TYPE_ALIAS.flags)))
    .map((alias) => {
      const descriptor = metadata.strings[alias.message(TYPE_ALIAS.expandedType).number(TYPE.className)];
      return {
        packageName: metadata.packageName,
        name: qualify(metadata.packageName, metadata.strings[alias.number(TYPE_ALIAS.name)]),
        target: descriptor.replace(/^L|;$/g, "").replace(/[/$]/g, "."),
      };
    });
}

/** The compiler makes up `kotlin.Function0` and its siblings from the interfaces that implement them. */
export function functionTypeOf(file) {
  const [, simpleName] = /^kotlin\.jvm\.functions\.(Function\d+)$/.exec(file.binaryName) ?? [];
  if (!simpleName) return undefined;
  return {
    name: `kotlin.${simpleName}`,
    binaryName: file.binaryName,
    kind: "interface",
    supertypes: ["kotlin.Function"],
  };
}

/** The public types of a `.kotlin_builtins` file. */
export function builtInTypesOf(bytes) {
  const versionLength = 4 + 4 * bytes.readInt32BE(0);
  const fragment = new Message(bytes.subarray(versionLength));
  const strings = fragment.message(FRAGMENT.strings)?.strings(1) ?? [];
  const names = [];
  for (const entry of fragment.message(FRAGMENT.qualifiedNames)?.messages(1) ?? []) {
    const parent = names[entry.number(QUALIFIED_NAME.parent)];
    const shortName = strings[entry.number(QUALIFIED_NAME.shortName)];
    const name = qualify(parent?.name ?? "", shortName);
    const isNested = parent && !parent.isPackage;
    const isPackage = (entry.number(QUALIFIED_NAME.kind) ?? PACKAGE_NAME) === PACKAGE_NAME;
    names.push({ name, binaryName: isNested ? `${parent.binaryName}$${shortName}` : name, isPackage });
  }
  return fragment
    .messages(FRAGMENT.classes)
    .filter((declaration) => isVisible(declaration.number(CLASS.flags)))
    .flatMap((declaration) => builtInType(declaration, names, strings) ?? []);
}

function builtInType(declaration, names, strings) {
  const kind = CLASS_KINDS[((declaration.number(CLASS.flags) ?? DEFAULT_FLAGS) >> 6) & 7];
  if (!kind) return undefined;
  const { name, binaryName } = names[declaration.number(CLASS.name)];
  const table = declaration.message(CLASS.typeTable)?.messages(1);
  const supertypes = [
    ...declaration.messages(CLASS.supertypes),
    ...declaration.numbers(CLASS.supertypeIds).map((id) => table[id]),
  ].map((type) => names[type.number(TYPE.className)].name);
  const enumConstants = declaration.messages(CLASS.enumEntries).map((entry) => strings[entry.number(1)]);
  return {
    name,
    binaryName,
    kind,
    supertypes: supertypes.filter((supertype) => supertype !== "kotlin.Any"),
    ...(kind === "enum" && { enumConstants }),
  };
}

function metadataOf(file) {
  const members = file.annotations.find(({ name }) => name === "kotlin.Metadata")?.members;
  if (!members) return undefined;
  const strings = (member) => elementsOf(members.get(member)).map(({ value }) => value);
  return {
    kind: members.get("k")?.value ?? METADATA_KINDS.class,
    packageName: members.get("pn")?.value ?? qualifierOf(file.binaryName),
    strings: strings("d2"),
    // After a leading NUL, each character is one byte.
    get body() {
      return secondMessage(Buffer.from(strings("d1").join("").slice(1), "latin1"));
    },
  };
}

function isVisible(flags = DEFAULT_FLAGS) {
  return Object.values(VISIBILITIES).includes((flags >> 1) & 7);
}
