import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"];
const message = "Names from files must stay text.";

export default [
  js.configs.recommended,
  ...typescript.configs.recommended,
  { files: ["web/build.js"], languageOptions: { globals: globals.node } },
  { files: ["web/tests/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    plugins: { "react-hooks": hooks },
    rules: {
      eqeqeq: "error",
      "no-nested-ternary": "error",
      "no-var": "error",
      "prefer-const": "error",
      "@typescript-eslint/no-shadow": "error",
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-properties": ["error", ...markupSinks.map((property) => ({ property, message }))],
      "no-restricted-syntax": [
        "error",
        { selector: "JSXAttribute[name.name=/innerHTML|outerHTML/i]", message },
      ],
    },
  },
];
