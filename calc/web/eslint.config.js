import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["page/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["page/**"], languageOptions: { globals: globals.nodeBuiltin } },
  // Emscripten reads this one, and gives it these names.
  {
    files: ["stack.js"],
    languageOptions: {
      globals: { addToLibrary: false, Module: false, wasmExports: false },
    },
  },
];
