import { join } from "node:path";
import { scriptsIn } from "../build-files/gradle-scripts.js";
import type { Directories } from "../directories.js";
import type { EncodingSetting } from "./setting.js";

const BRACE_OR_MENTION = /[{}]|(?<!file\.)\b(?:encoding|setEncoding)\b/g;
const MAX_STATEMENT_LENGTH = 200;
const VALUE =
  /^(?:\.set)?\s*[=(]?\s*(?:["']([\w.:-]+)["']|(?:[\w.]+\.)?(?:Standard)?Charsets\.(\w+)(?:\.(?:name|toString|displayName)(?:\(\))?)?)[ \t)]*(?:[;}\r\n]|\/[/*]|$)/;

/** These have an `encoding` of their own. */
const OTHER_TOOL = /javadoc|groovy(?:doc|Options)|scala(?:doc|CompileOptions)|spotless/i;
const EVERY_COMPILATION = /\b(?:JavaCompile|compileOptions)\b/;
const COMPILE_TASK = /\bcompile(\w*)Java\b/g;
const CONDITION = /\b(?:if|else|when|switch|matching|register|create|task)\b|\b(?:project|configure)\s*\(/;
const EVERY_MODULE = /\b(?:allprojects|subprojects)\b/;

/** What the scripts in `folder` say of a source set, such as `main`, of their own module or of one below. */
export function gradleSettings(
  directories: Directories,
  folder: string,
  sourceSet: string,
  isOwnModule: boolean,
): EncodingSetting[] {
  return scriptsIn(directories, folder).flatMap((script) =>
    mentionsIn(script.text)
      .filter(({ context }) => !OTHER_TOOL.test(context) || context.search(COMPILE_TASK) >= 0)
      .map(({ context, name }) => ({
        name,
        path: join(folder, script.name),
        applies: reachOf(context, sourceSet, isOwnModule),
      })),
  );
}

function reachOf(context: string, sourceSet: string, isOwnModule: boolean): EncodingSetting["applies"] {
  const sets = [...context.matchAll(COMPILE_TASK)].map(([, set]) => (set ? set.toLowerCase() : "main"));
  if (sets.length > 0 && !sets.includes(sourceSet.toLowerCase())) return "no";
  const isForModule = isOwnModule ? !/\bsubprojects\b/.test(context) : EVERY_MODULE.test(context);
  const isForTask = sets.length > 0 || EVERY_COMPILATION.test(context);
  return isForModule && isForTask && !CONDITION.test(context) ? "yes" : "maybe";
}

/** Each `encoding` of a compiler, with the heads of the blocks around it and the start of its statement. */
function mentionsIn(script: string): { context: string; name: string | undefined }[] {
  if (!/encoding/i.test(script)) return [];
  const heads: string[] = [];
  const mentions = [];
  for (const { 0: token, index } of script.matchAll(BRACE_OR_MENTION)) {
    const before = script.slice(Math.max(0, index - MAX_STATEMENT_LENGTH), index);
    const lead = (token === "{" ? before.trimEnd() : before).split(/[\n;{}]/).at(-1) ?? "";
    if (token === "{") heads.push(lead);
    else if (token === "}") heads.pop();
    else {
      const context = [...heads, lead].join(" ");
      const rest = script.slice(index + token.length, index + MAX_STATEMENT_LENGTH);
      const [, literal, constant] = VALUE.exec(rest) ?? [];
      if (/options|compile/i.test(context)) mentions.push({ context, name: literal ?? constant });
    }
  }
  return mentions;
}
