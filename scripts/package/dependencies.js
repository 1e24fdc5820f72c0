// The package's dependencies, each as one module that reads no file of its own.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

/** These are loaded with `require`, in src/files/on-demand.ts. The others are imported. */
const REQUIRED = ["editorconfig", "iconv-lite", "sucrase"];

/** Where a library reads WebAssembly from beside itself, and the code that has it bundled instead. */
const INLINED = [
  {
    filter: /@one-ini[\\/]wasm[\\/]one_ini\.js$/,
    replacements: [["require('fs').readFileSync(wasmPath)", 'require("./one_ini_bg.wasm")']],
  },
  {
    filter: /prettier-plugin-java[\\/]dist[\\/]index\.mjs$/,
    replacements: [
      ["Parser.init()", 'Parser.init({ wasmBinary: require("web-tree-sitter/web-tree-sitter.wasm") })'],
      [
        'new URL("./tree-sitter-java_orchard.wasm", import.meta.url)',
        'require("./tree-sitter-java_orchard.wasm")',
      ],
    ],
  },
];

const inlineWebAssembly = {
  name: "inline-webassembly",
  setup({ onLoad }) {
    for (const { filter, replacements } of INLINED) {
      onLoad({ filter }, ({ path }) => {
        let contents = readFileSync(path, "utf8");
        for (const [from, to] of replacements) {
          if (!contents.includes(from)) throw new Error(`${path} no longer contains ${from}`);
          contents = contents.replace(from, to);
        }
        return { contents };
      });
    }
  },
};

/** Prettier loads these on demand. It needs the one for YAML to read its config. */
const omitOtherLanguages = {
  name: "omit-other-languages",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/plugins\/\w+\.mjs$/ }, ({ path }) =>
      basename(path) === "yaml.mjs" ? undefined : { external: true },
    );
  },
};

/** Writes a bundle for each name into `outdir`, and gives esbuild's results. */
export function bundleDependencies(names, outdir) {
  const common = {
    outdir,
    bundle: true,
    platform: "node",
    target: "node22",
    minifyWhitespace: true,
    loader: { ".wasm": "binary" },
    plugins: [inlineWebAssembly, omitOtherLanguages],
    metafile: true,
    logLevel: "warning",
  };
  const entries = (isRequired) =>
    names.filter((name) => REQUIRED.includes(name) === isRequired).map((name) => ({ in: name, out: name }));
  return Promise.all([
    build({ ...common, entryPoints: entries(true), format: "cjs", outExtension: { ".js": ".cjs" } }),
    build({
      ...common,
      entryPoints: entries(false),
      format: "esm",
      splitting: true,
      outExtension: { ".js": ".mjs" },
      banner: {
        js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
      },
    }),
  ]);
}
