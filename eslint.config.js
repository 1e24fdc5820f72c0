import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder of src/ imports only from those on the lines above it. */
const LAYERS = [
  ["model"],
  ["syntax"],
  ["languages"],
  ["files"],
  ["libraries"],
  ["resolve"],
  ["facts"],
  ["bind"],
  ["edit"],
  ["config"],
  ["engine"],
  ["exchange"],
  ["git", "report"],
  ["api"],
  ["cli"],
];

const PRETENURED = {
  selector: 'ObjectExpression > Property[kind="get"], PropertyDefinition > ArrowFunctionExpression.value',
  message:
    "Use a method. V8 puts such a function into the old generation, and with it every tree that it can reach.",
};

const layering = LAYERS.flatMap((layer, i) =>
  layer.map((folder) => {
    const forbidden = LAYERS.slice(i)
      .flat()
      .filter((other) => other !== folder);
    const pattern = `^(\\.\\.\\u002F)+(${forbidden.join("|") || "$^"})\\u002F`;
    const imports =
      ":matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)";
    const restriction = {
      selector: `${imports} > Literal.source[value=/${pattern}/]`,
      message: `src/${folder} imports only from the layers above it in eslint.config.js.`,
    };
    return {
      files: [`src/${folder}/**`],
      rules: { "no-restricted-syntax": ["error", restriction, PRETENURED] },
    };
  }),
);

export default typescript.config(
  { ignores: ["dist", "release", ".cache"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-non-null-assertion": "error" },
  },
  {
    files: ["transforms/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^node:|/src/(?!api/authoring\\.js$)",
              message: "A transform is pure and uses the public API only (src/api/authoring.ts).",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["src/model/**"],
    rules: { "no-restricted-imports": ["error", { patterns: ["../*", "node:*"] }] },
  },
  ...layering,
);
