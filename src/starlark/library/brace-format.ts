import { checkSize } from "../values/budget.js";
import type { Call } from "../values/builtin.js";
import { StarlarkError } from "../values/errors.js";
import { Printer } from "../values/printer.js";
import type { Value } from "../values/value.js";

/** `"{} {name} {0!r}".format(...)` */
export function formatBraces(template: string, call: Call): Value {
  const printer = new Printer(call.budget);
  const argumentFor = fieldReader(call);
  let length = template.length;
  call.budget.spend(template.length >> 3);
  const text = template.replace(/\{\{|\}\}|\{([^{}]*)\}|[{}]/g, (match, field: string | undefined) => {
    call.budget.spend(2);
    if (field === undefined) {
      if (match.length === 1) throw new StarlarkError(`unmatched "${match}" in a format string`);
      return match.charAt(0);
    }
    const value = argumentFor(field.replace(/![rs]$/, ""));
    const replacement = field.endsWith("!r") ? printer.repr(value) : printer.str(value);
    checkSize((length += replacement.length), "characters");
    return replacement;
  });
  return printer.result(text);
}

/** Gives the argument for each field in turn. */
function fieldReader({ rest, keywords, incomplete }: Call): (field: string) => Value {
  let automaticFields = 0;
  let hasNumberedField = false;
  return (field) => {
    const invalid = /[.,[\]]/.exec(field);
    if (invalid) throw new StarlarkError(`invalid character "${invalid[0]}" inside a replacement field`);
    const index = field === "" ? automaticFields++ : /^\d+$/.test(field) ? Number(field) : undefined;
    hasNumberedField ||= field !== "" && index !== undefined;
    if (hasNumberedField && automaticFields > 0) {
      throw new StarlarkError("cannot mix manual and automatic numbering of fields");
    }
    const value = index === undefined ? keywords.get(field) : rest[index];
    if (value !== undefined) return value;
    if (incomplete) return incomplete;
    throw new StarlarkError(`no argument for the replacement field {${index ?? field}}`);
  };
}
