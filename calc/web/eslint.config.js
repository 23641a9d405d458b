import js from "@eslint/js";
import globals from "globals";

// Paths start at calc/, so as to reach the stepper's scripts.
export default [
  { ignores: ["views/stepper/{diagram,layout,page,panel,run,timeline}.js"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["web/page/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["web/page/**", "views/**"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["views/**"], languageOptions: { globals: globals.browser, sourceType: "script" } },
  // Emscripten reads this one, and gives it these names.
  {
    files: ["web/stack.js"],
    languageOptions: {
      globals: { addToLibrary: false, Module: false, wasmExports: false },
    },
  },
];
