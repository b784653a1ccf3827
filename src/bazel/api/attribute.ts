// The `attr` module. Each of its functions records what it is given.
import {
  Builtin,
  type Call,
  Collection,
  Dict,
  findUnknown,
  List,
  StarlarkObject,
  Unknown,
  type Value,
} from "../../starlark/index.js";
import type { Position } from "../../support/diagnostics.js";
import { LabelError } from "../label.js";
import { ArgumentReader, type DocText, wrongType } from "./arguments.js";
import { type LabelReader, LabelValue } from "./label-value.js";
import { NativeValue } from "./native-value.js";

export interface AttributeSchema {
  /** The function of `attr` that declares it. */
  readonly type: string;
  readonly mandatory: boolean;
  readonly configurable: boolean;
  readonly defaultValue: Value;
  readonly nativelyDefined?: boolean;
  readonly executable?: boolean;
  readonly values?: readonly Value[];
  /** Groups of providers, of which a dependency must have one. */
  readonly providers?: readonly (readonly Value[])[];
  readonly doc?: DocText;
  readonly position?: Position;
  /** The unknown values that left something out. */
  readonly gap?: Unknown;
}

export type Attributes = ReadonlyMap<string, AttributeSchema>;

type Convert = (value: Value, toLabel: (value: Value) => Value) => Value;

const same: Convert = (value) => value;
const label: Convert = (value, toLabel) => toLabel(value);
const listOf =
  (element: Convert): Convert =>
  (value, toLabel) => {
    if (value === null) return new List([]);
    if (!(value instanceof Collection) || value.incomplete) return value;
    return new List(Array.from(value, (each) => element(each, toLabel)));
  };
const dictOf =
  (key: Convert, element: Convert): Convert =>
  (value, toLabel) => {
    if (!(value instanceof Dict) || value.incomplete) return value ?? new Dict();
    return new Dict(Array.from(value.entries(), ([k, v]): [Value, Value] => [key(k, toLabel), element(v, toLabel)]));
  };

/** How each type of attribute turns the `default` that it is given, or None, into its default value. */
const DEFAULTS: ReadonlyMap<string, Convert> = new Map<string, Convert>([
  ["bool", (value) => value ?? false],
  ["int", (value) => value ?? 0n],
  ["int_list", listOf(same)],
  ["label", label],
  ["label_keyed_string_dict", dictOf(label, same)],
  ["label_list", listOf(label)],
  ["label_list_dict", dictOf(same, listOf(label))],
  ["output", same],
  ["output_list", listOf(same)],
  ["string", (value) => value ?? ""],
  ["string_dict", dictOf(same, same)],
  ["string_keyed_label_dict", dictOf(same, label)],
  ["string_list", listOf(same)],
  ["string_list_dict", dictOf(same, listOf(same))],
]);

/** Functions that Bazel documents as another type. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["dormant_label", "label"],
  ["dormant_label_list", "label_list"],
  ["license", "string_list"],
]);

export class AttributeValue extends StarlarkObject {
  readonly typeName = "Attribute";

  constructor(readonly schema: AttributeSchema) {
    super();
  }

  override repr(): string {
    return `<attr.${this.schema.type}>`;
  }
}

/** A function that is newer than this module declares an attribute of unknown type. */
export class AttrModule extends NativeValue {
  readonly #functions: ReadonlyMap<string, Builtin>;

  constructor(private readonly readLabel: LabelReader) {
    super("attr");
    this.#functions = new Map([...DEFAULTS.keys(), ...SYNONYMS.keys()].map((name) => [name, this.#declarer(name)]));
  }

  override attribute(name: string): Value {
    return this.#functions.get(name) ?? this.#declarer(name);
  }

  override attributeNames(): string[] {
    return [...this.#functions.keys()];
  }

  #declarer(name: string): Builtin {
    const type = SYNONYMS.get(name) ?? (DEFAULTS.has(name) ? name : "unknown");
    const signature = `*positional, default?, doc?, mandatory?, values?, providers?, executable?, configurable?, **others`;
    const declare = (call: Call) => new AttributeValue(this.#read(type, new ArgumentReader(call)));
    return new Builtin(name, signature, declare, { acceptsUnknown: true });
  }

  #read(type: string, reader: ArgumentReader): AttributeSchema {
    const { call } = reader;
    const given = call.value("default");
    if (given instanceof Collection) call.thread.budget.spend(given.size);
    const mandatory = reader.flag("mandatory");
    const values = reader.list("values");
    reader.note(findUnknown(new List(mandatory ? values : [given, ...values])));
    return {
      type,
      mandatory,
      values,
      defaultValue: (DEFAULTS.get(type) ?? same)(given, (value) => this.#toLabel(value, call)),
      configurable: reader.flag("configurable", !type.startsWith("output")),
      executable: reader.flag("executable"),
      providers: readProviderGroups(reader),
      doc: reader.doc(),
      position: call.position,
      gap: reader.gap,
    };
  }

  /** A text that is no label is shown as it was written. */
  #toLabel(value: Value, call: Call): Value {
    try {
      return typeof value === "string" ? new LabelValue(this.readLabel(value, call.module)) : value;
    } catch (cause) {
      if (cause instanceof LabelError) return value;
      throw cause;
    }
  }
}

function readProviderGroups(reader: ArgumentReader): Value[][] {
  const listed = reader.list("providers");
  if (!listed.some((element) => element instanceof Collection)) return listed.length > 0 ? [listed] : [];
  const groups = listed.map((group) => (group instanceof Collection ? reader.list("providers", group) : [group]));
  // An empty group lets every dependency through.
  return groups.some((group) => group.length === 0) ? [] : groups;
}

/** The `attrs` argument. In a macro, None stands for an attribute that is not to be inherited. */
export function readAttributes(reader: ArgumentReader): Map<string, AttributeSchema> {
  const attributes = new Map<string, AttributeSchema>();
  for (const [name, value] of reader.entries("attrs")) {
    if (value instanceof AttributeValue) attributes.set(name, value.schema);
    else if (value instanceof Unknown) attributes.set(name, { ...UNKNOWN_ATTRIBUTE, gap: value });
    else if (value !== null) throw wrongType(`attrs[${JSON.stringify(name)}]`, "an attribute", value);
  }
  return attributes;
}

const UNKNOWN_ATTRIBUTE: AttributeSchema = {
  type: "unknown",
  mandatory: false,
  configurable: true,
  defaultValue: null,
};
