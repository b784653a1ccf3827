// Recovers a function's signature from a proto, which lists the ordinary parameters, the keyword-only
// ones, `*args` and `**kwargs`, in that order. Bazel 7 does not say which is which, so it is deduced:
//  - a parameter that is neither mandatory nor has a default is residual, and of two the first is `*args`;
//  - a mandatory parameter after an optional one is keyword-only, as is everything after it.
// Only a lone residual parameter is judged by its name.
import type { ParameterDoc } from "../module-doc.js";
import { enumKey, PARAMETER_ROLES } from "./enums.js";
import type { ParameterInfo } from "./messages.js";

type Role = ParameterDoc["role"];

const DECLARATION_ORDER: readonly Role[] = ["positional-only", "ordinary", "varargs", "keyword-only", "kwargs"];
const KEYWORDS_NAME = /kw|keyword|attr|opt/i;

/** The parameters in the order of their declaration. */
export function recoverParameters(parameters: readonly ParameterInfo[]): ParameterDoc[] {
  const deduced = deduceRoles(parameters);
  return parameters
    .map((parameter, index): ParameterDoc => ({
      name: parameter.name.replace(/^\*+/, ""),
      doc: { text: parameter.docString },
      role: enumKey(PARAMETER_ROLES, parameter.role) ?? deduced[index] ?? "ordinary",
      mandatory: parameter.mandatory,
      defaultValue: parameter.defaultValue || undefined,
    }))
    .sort((a, b) => DECLARATION_ORDER.indexOf(a.role) - DECLARATION_ORDER.indexOf(b.role));
}

function deduceRoles(parameters: readonly ParameterInfo[]): Role[] {
  const lastNamed = parameters.findLastIndex((parameter) => parameter.mandatory || parameter.defaultValue !== "");
  const named = parameters.slice(0, Math.max(lastNamed + 1, parameters.length - 2));
  return [...namedRoles(named), ...residualRoles(parameters.slice(named.length))];
}

function namedRoles(parameters: readonly ParameterInfo[]): Role[] {
  const firstOptional = parameters.findIndex(({ mandatory }) => !mandatory);
  const firstKeywordOnly = parameters.findIndex(({ mandatory }, index) => mandatory && index > firstOptional);
  const ordinaryCount = firstOptional < 0 || firstKeywordOnly < 0 ? parameters.length : firstKeywordOnly;
  return parameters.map((_, index) => (index < ordinaryCount ? "ordinary" : "keyword-only"));
}

function residualRoles(parameters: readonly ParameterInfo[]): Role[] {
  if (parameters.length === 2) return ["varargs", "kwargs"];
  return parameters.map(({ name }) => (name.startsWith("**") || KEYWORDS_NAME.test(name) ? "kwargs" : "varargs"));
}
