// Tells what compilers and Lombok make by themselves. Each answer is the reason to leave it out.
import { simpleName } from "../../../model/names.js";
import {
  Access,
  type Annotated,
  type ClassFile,
  type Field,
  type Method,
} from "../../../libraries/class-file/class-file.js";

const KOTLIN_INTERNAL = /^kotlin\.(Metadata$|jvm\.internal\.|coroutines\.jvm\.internal\.)/;
const JETBRAINS_NULLNESS = /^org\.jetbrains\.annotations\.(NotNull|Nullable)$/;
const JAVA_META = /^java\.lang\.annotation\.(Documented|Repeatable|Retention|Target)$/;
const DEFAULT_IMPLS = "$DefaultImpls";
const BY_LOMBOK = "Lombok generated what it is on";

export function isKotlin(file: ClassFile): boolean {
  // Shrinkers strip the metadata.
  return has(file, "kotlin.Metadata") || file.sourceFile?.endsWith(".kt") === true;
}

export function whyClassIsGenerated(file: ClassFile): string | undefined {
  if (file.access & Access.MODULE) return "it is on a module";
  if (simpleName(file.binaryName) === "package-info") return undefined;
  if (interfaceOfDefaults(file)) return "it is in the copy that kotlinc makes of an interface's methods";
  if (file.access & Access.SYNTHETIC) return "it is in a synthetic class";
  if (has(file, "kotlin.jvm.internal.RepeatableContainer")) return "it is on a container that kotlinc made";
  return has(file, "lombok.Generated") ? BY_LOMBOK : undefined;
}

export function whyFieldIsGenerated(field: Field): string | undefined {
  if (field.access & Access.SYNTHETIC) return "it is on a synthetic field";
  return has(field, "lombok.Generated") ? BY_LOMBOK : undefined;
}

export function whyMethodIsGenerated(method: Method): string | undefined {
  if (method.access & Access.BRIDGE) return "it is on a bridge method";
  const standsForSource = isPropertyHolder(method) || method.name.startsWith("lambda$");
  if (method.access & Access.SYNTHETIC && !standsForSource) return "it is on a synthetic method";
  return has(method, "lombok.Generated") ? BY_LOMBOK : undefined;
}

/** Apart from `whyMethodIsGenerated`, because the code of such a constructor holds the initialisers. */
export function whySignatureIsGenerated(method: Method, file: ClassFile): string | undefined {
  if (method.name !== "<init>") return undefined;
  const own = file.innerClasses.find((entry) => entry.binaryName === file.binaryName);
  return own && !own.simpleName ? "it is on the constructor of an anonymous class" : undefined;
}

export function whyAnnotationIsGenerated(name: string, file: ClassFile): string | undefined {
  if (KOTLIN_INTERNAL.test(name)) return "kotlinc adds it for its own use";
  if (!isKotlin(file)) return undefined;
  if (JETBRAINS_NULLNESS.test(name)) return "kotlinc derives it from the type";
  return JAVA_META.test(name) ? "kotlinc derives it from Kotlin's own meta-annotations" : undefined;
}

/** The empty method on which kotlinc puts a property's annotations. */
export function isPropertyHolder(method: Method): boolean {
  return method.name.endsWith("$annotations");
}

/** For Kotlin's `Shape$DefaultImpls`, the binary name of `Shape`. */
export function interfaceOfDefaults(file: ClassFile): string | undefined {
  const { binaryName } = file;
  if (!binaryName.endsWith(DEFAULT_IMPLS) || !isKotlin(file)) return undefined;
  return binaryName.slice(0, -DEFAULT_IMPLS.length);
}

function has(owner: Annotated, name: string): boolean {
  return owner.annotations.some((annotation) => annotation.name === name);
}
