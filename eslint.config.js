import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", ".cache"] },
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
              regex: "^node:|/src/(?!authoring\\.js$)",
              message: "A transform is pure and uses the public API only (src/authoring.ts).",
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
);
