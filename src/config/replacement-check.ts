import { listOf, type Replacement } from "../../transforms/rules/options.js";
import { isPackage } from "../../transforms/rules/replacer.js";
import { placeholdersIn } from "../../transforms/rules/template.js";
import { parseAnnotationText } from "../resolve/annotation-text.js";
import { didYouMean } from "../syntax/nearest.js";

/** What is wrong between the keys of an entry of `replace`, each of which is sound by itself. */
export function replacementProblem({ from, with: given, values = {} }: Replacement): string | undefined {
  const texts = listOf(given);
  if (texts.length === 0) return "with needs an annotation; remove takes one away";
  const wildcard = texts.find(isPackage)?.replace(/.*\./, "");
  if (wildcard && texts.length > 1) return "a package in with must stand alone";
  const misfit =
    wildcard &&
    listOf(from).find((it) => !it.startsWith("!") && !(isPackage(it) && it.endsWith(`.${wildcard}`)));
  if (misfit)
    return `with is a package, so from must be one that ends in .${wildcard} too, and ${misfit} is not`;
  const placeholders = wildcard ? [] : texts.map(parseAnnotationText).flatMap(placeholdersIn);
  const idle = Object.keys(values).find((name) => !placeholders.includes(name));
  return idle && `no template in with has $${idle}${didYouMean(idle, placeholders)}`;
}
