import { clampBound } from "../eval/indexing.js";
import { checkSize } from "../values/budget.js";
import type { Call } from "../values/builtin.js";
import { asCollection, asString, whole } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { Printer } from "../values/printer.js";
import { List, Tuple } from "../values/sequences.js";
import { Unknown } from "../values/unknown.js";
import type { Value } from "../values/value.js";
import { formatBraces } from "./brace-format.js";
import { method, MethodTable, type Method } from "./methods.js";

const WHITESPACE = " \t\n\v\f\r\x1c\x1d\x1e\x1f\x85";

/** As in Bazel, only ASCII letters have a case. */
const lower = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const upper = (text: string) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const capitalize = (text: string) => upper(text.charAt(0)) + lower(text.slice(1));
const title = (text: string) => text.replace(/[A-Za-z]+/g, capitalize);
const hasLetters = (text: string) => /[A-Za-z]/.test(text);

export const STRING_METHODS = new MethodTable<string>({
  capitalize: characterwise(capitalize),
  lower: characterwise(lower),
  upper: characterwise(upper),
  title: characterwise(title),
  isalnum: consistingOf(/[^A-Za-z\d]/),
  isalpha: consistingOf(/[^A-Za-z]/),
  isdigit: consistingOf(/\D/),
  isspace: consistingOf(new RegExp(`[^${WHITESPACE}]`)),
  islower: characterwise((text) => hasLetters(text) && lower(text) === text),
  isupper: characterwise((text) => hasLetters(text) && upper(text) === text),
  istitle: characterwise((text) => hasLetters(text) && title(text) === text),
  elems: characterwise((text) => new List(text.split(""))),

  count: scanning("sub, start?, end?, /", (text, call) => {
    const [part, wanted] = [searchedPart(text, call).part, call.string("sub")];
    return BigInt(wanted === "" ? part.length + 1 : splitAt(part, wanted, call).length - 1);
  }),
  find: finder("indexOf", () => -1n),
  rfind: finder("lastIndexOf", () => -1n),
  index: finder("indexOf", substringNotFound),
  rindex: finder("lastIndexOf", substringNotFound),
  startswith: affixTest("startsWith"),
  endswith: affixTest("endsWith"),

  removeprefix: scanning("prefix, /", (text, call) => {
    const prefix = call.string("prefix");
    return text.startsWith(prefix) ? text.slice(prefix.length) : text;
  }),
  removesuffix: scanning("suffix, /", (text, call) => {
    const suffix = call.string("suffix");
    return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
  }),
  strip: stripper({ left: true, right: true }),
  lstrip: stripper({ left: true, right: false }),
  rstrip: stripper({ left: false, right: true }),
  replace: scanning("old, new, count?, /", replace),

  partition: partitioner("indexOf"),
  rpartition: partitioner("lastIndexOf"),
  split: scanning("sep, maxsplit?", (text, call) => new List(split(text, call))),
  rsplit: scanning("sep, maxsplit?", (text, call) => new List(splitFromRight(text, call))),
  splitlines: scanning("keepends?, /", (text, call) => {
    call.budget.spend(text.length >> 2);
    const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
    return new List(call.bool("keepends") ? lines : lines.map((line) => line.replace(/\r?\n$|\r$/, "")));
  }),

  format: method("*args, **kwargs", formatBraces, { acceptsUnknown: true }),
  join: method("elements, /", join),
});

/** A method that reads its string with native searches. */
function scanning(signature: string, body: (text: string, call: Call) => Value): Method<string> {
  return method(signature, (text, call) => {
    call.budget.spendOnText(text.length);
    return body(text, call);
  });
}

/** A method without arguments that takes a step for each character. */
function characterwise(body: (text: string) => Value): Method<string> {
  return method("", (text, call) => {
    call.budget.spend(text.length);
    return body(text);
  });
}

function consistingOf(otherCharacter: RegExp): Method<string> {
  return scanning("", (text) => text !== "" && !otherCharacter.test(text));
}

function searchedPart(text: string, call: Call): { part: string; start: number } {
  const start = clampBound(call.optionalInt("start") ?? 0, text.length);
  return { part: text.slice(start, clampBound(call.optionalInt("end") ?? text.length, text.length)), start };
}

type Search = "indexOf" | "lastIndexOf";

function search(text: string, direction: Search, wanted: string, call: Call): number {
  call.budget.spendOnSearch(text, wanted);
  return text[direction](wanted);
}

function finder(direction: Search, whenAbsent: () => bigint): Method<string> {
  return scanning("sub, start?, end?, /", (text, call) => {
    const { part, start } = searchedPart(text, call);
    const index = search(part, direction, call.string("sub"), call);
    return index < 0 ? whenAbsent() : BigInt(start + index);
  });
}

function substringNotFound(): never {
  throw new StarlarkError("substring not found");
}

function affixTest(test: "startsWith" | "endsWith"): Method<string> {
  return method("sub, start?, end?, /", (text, call) => {
    const { part } = searchedPart(text, call);
    const wanted = call.value("sub");
    return (wanted instanceof Tuple ? whole(wanted).elements : [wanted]).some((element) => {
      const affix = asString(element, "the text to look for");
      call.budget.spend(1 + (affix.length >> 5));
      return part[test](affix);
    });
  });
}

function stripper(sides: { left: boolean; right: boolean }): Method<string> {
  return method("chars?, /", (text, call) => {
    const characters = call.optionalString("chars") ?? WHITESPACE;
    const isStripped = (index: number) => {
      call.budget.spend(1 + (characters.length >> 5));
      return characters.includes(text.charAt(index));
    };
    let [start, end] = [0, text.length];
    while (sides.left && start < end && isStripped(start)) start++;
    while (sides.right && start < end && isStripped(end - 1)) end--;
    return text.slice(start, end);
  });
}

function separatorOf(call: Call): string {
  const separator = call.string("sep");
  if (separator === "") throw new StarlarkError("empty separator");
  return separator;
}

function partitioner(direction: Search): Method<string> {
  return scanning("sep, /", (text, call) => {
    const separator = separatorOf(call);
    const index = search(text, direction, separator, call);
    if (index >= 0) return new Tuple([text.slice(0, index), separator, text.slice(index + separator.length)]);
    return new Tuple(direction === "indexOf" ? [text, "", ""] : ["", "", text]);
  });
}

/** Splits at the first `limit` separators, or at all when it is negative. */
function splitAt(text: string, separator: string, { budget }: Call, limit = -1): string[] {
  budget.spendOnSearch(text, separator);
  const pieces = separator === "" ? ["", ...text.split(""), ""] : text.split(separator);
  budget.spend(2 * pieces.length);
  return limit < 0 || limit >= pieces.length
    ? pieces
    : [...pieces.slice(0, limit), pieces.slice(limit).join(separator)];
}

function split(text: string, call: Call): string[] {
  return splitAt(text, separatorOf(call), call, call.optionalInt("maxsplit"));
}

function splitFromRight(text: string, call: Call): string[] {
  const reverse = (piece: string) => piece.split("").reverse().join("");
  call.budget.spend(2 * text.length);
  return splitAt(reverse(text), reverse(separatorOf(call)), call, call.optionalInt("maxsplit"))
    .map(reverse)
    .reverse();
}

function replace(text: string, call: Call): Value {
  return joinTexts(splitAt(text, call.string("old"), call, call.optionalInt("count")), call.string("new"), call);
}

function joinTexts(pieces: readonly string[], separator: string, { budget }: Call): string {
  const length = pieces.reduce((sum, piece) => sum + piece.length + separator.length, 0);
  checkSize(length - separator.length, "characters");
  budget.spend(length >> 5);
  return pieces.join(separator);
}

function join(separator: string, call: Call): Value {
  const printer = new Printer(call.budget);
  const { incomplete } = asCollection(call.value("elements"), "the elements to join");
  const pieces = [...call.elements("elements"), ...(incomplete ? [incomplete] : [])].map((element) =>
    element instanceof Unknown ? printer.str(element) : asString(element, "an element to join"),
  );
  return printer.result(joinTexts(pieces, separator, call));
}
