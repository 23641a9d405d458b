// The limits that a tab sets unless the user does, so that an endless program soon ends.

/** @type {Record<string, {"max-steps"?: string, "max-depth"?: string}>} */
export const BUDGETS = {
  answer: { "max-steps": "100000000" },
  tests: { "max-steps": "100000000" },
  compare: { "max-steps": "3000000", "max-depth": "20000" }, // For each row.
  stepper: { "max-depth": "120" }, // Each step costs as much as the calls that are waiting.
};
