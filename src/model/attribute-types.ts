import type { AttributeType } from "./module-doc.js";

/** The type expression that a page shows for each type of attribute. */
export const ATTRIBUTE_TYPE_EXPRESSIONS: Readonly<Record<AttributeType, string | undefined>> = {
  name: "Name",
  bool: "bool",
  int: "int",
  int_list: "list[int]",
  label: "label",
  label_list: "list[label]",
  label_keyed_string_dict: "dict[label, str]",
  label_list_dict: "dict[str, list[label]]",
  output: "label",
  output_list: "list[label]",
  string: "str",
  string_dict: "dict[str, str]",
  string_keyed_label_dict: "dict[str, label]",
  string_list: "list[str]",
  string_list_dict: "dict[str, list[str]]",
  unknown: undefined,
};
