import js from "@eslint/js";
import globals from "globals";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Names from a drawing must stay text.",
}));

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
    },
  },
  { files: ["host/**"], rules: { "no-restricted-properties": ["error", ...markupSinks] } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
