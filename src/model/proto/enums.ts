import type { AttributeType, ParameterDoc } from "../module-doc.js";

interface EnumValue {
  readonly name: string;
  readonly number: number;
}

export const ATTRIBUTE_TYPES: Readonly<Record<AttributeType, EnumValue>> = {
  unknown: { name: "UNKNOWN", number: 0 },
  name: { name: "NAME", number: 1 },
  int: { name: "INT", number: 2 },
  label: { name: "LABEL", number: 3 },
  string: { name: "STRING", number: 4 },
  string_list: { name: "STRING_LIST", number: 5 },
  int_list: { name: "INT_LIST", number: 6 },
  label_list: { name: "LABEL_LIST", number: 7 },
  bool: { name: "BOOLEAN", number: 8 },
  label_keyed_string_dict: { name: "LABEL_STRING_DICT", number: 9 },
  string_dict: { name: "STRING_DICT", number: 10 },
  string_list_dict: { name: "STRING_LIST_DICT", number: 11 },
  output: { name: "OUTPUT", number: 12 },
  output_list: { name: "OUTPUT_LIST", number: 13 },
  string_keyed_label_dict: { name: "LABEL_DICT_UNARY", number: 14 },
  label_list_dict: { name: "LABEL_LIST_DICT", number: 15 },
};

export const PARAMETER_ROLES: Readonly<Record<ParameterDoc["role"], EnumValue>> = {
  ordinary: { name: "PARAM_ROLE_ORDINARY", number: 1 },
  "positional-only": { name: "PARAM_ROLE_POSITIONAL_ONLY", number: 2 },
  "keyword-only": { name: "PARAM_ROLE_KEYWORD_ONLY", number: 3 },
  varargs: { name: "PARAM_ROLE_VARARGS", number: 4 },
  kwargs: { name: "PARAM_ROLE_KWARGS", number: 5 },
};

/** The model's name for a number on the wire, or nothing for a value that is newer than this table. */
export function enumKey<Key extends string>(table: Readonly<Record<Key, EnumValue>>, number: number): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key].number === number);
}
