import { MAX_CONFIG_BYTES, readTypedFile, withPath } from "../files/read.js";
import { importDefault } from "./import-module.js";
import { configSchema, type Config } from "./schema.js";
import { validate } from "./validate.js";
import { parseYaml } from "./yaml.js";

export async function readConfig(path: string): Promise<Config> {
  if (/\.[cm]?js$/.test(path)) {
    const value = await importDefault(path);
    return validate(configSchema, value, () => ({ path }));
  }
  const text = readTypedFile(path, MAX_CONFIG_BYTES);
  return withPath(path, () => {
    const { value, locate } = parseYaml(text);
    return validate(configSchema, value ?? {}, locate);
  });
}
