import { join } from "node:path";
import { InputError, messageOf } from "../../model/errors.js";

/** Formats a Java file as the project's Prettier config says. A file in `.prettierignore` stays as it is. */
export async function formatJava(text: string, path: string, projectRoot: string): Promise<string> {
  const [prettier, plugin] = await Promise.all([import("prettier"), import("prettier-plugin-java")]);
  try {
    const { ignored } = await prettier.getFileInfo(path, {
      ignorePath: join(projectRoot, ".prettierignore"),
      resolveConfig: false,
    });
    if (ignored) return text;
    const config = await prettier.resolveConfig(path, { editorconfig: true });
    return await prettier.format(text, {
      endOfLine: "auto",
      ...config,
      parser: "java",
      plugins: [plugin.default],
    });
  } catch (error) {
    throw new InputError(`left unchanged, because Prettier failed: ${messageOf(error).split("\n")[0]}`);
  }
}
