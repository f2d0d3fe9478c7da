import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // the type check knows the browser's names, and does this
      "eqeqeq": "error",
      "prefer-const": "error",
      // gause/plot/_live_page.py joins the modules, and reads one name from each export.
      "no-restricted-syntax": [
        "error",
        { selector: "ExportNamedDeclaration > VariableDeclaration[declarations.length>1]", message: "Export one name a statement." },
      ],
      // Nothing from a model file or from the address may be run, or become markup.
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
