import { type Module, StarlarkError, StarlarkObject, type Unknown } from "../../starlark/index.js";
import type { Position } from "../../support/diagnostics.js";
import type { ArgumentReader, DocText } from "./arguments.js";

/** What a call such as `rule()` or `provider()` defines. It is named after the first global that holds it. */
export abstract class Definition extends StarlarkObject {
  readonly doc: DocText;
  readonly position: Position;
  /** The unknown values that left something out. */
  readonly gap: Unknown | undefined;
  exported: { readonly name: string; readonly module: Module; readonly position: Position } | undefined;

  /** `reader` has read every other argument by now. */
  constructor(reader: ArgumentReader) {
    super();
    this.doc = reader.doc();
    this.position = reader.call.position;
    this.gap = reader.gap;
  }

  override repr(): string {
    return this.exported ? `<${this.typeName} ${this.exported.name}>` : `<${this.typeName}>`;
  }
}

/** A definition that a BUILD file or an extension calls. */
export abstract class InstantiableDefinition extends Definition {
  override call(): never {
    throw new StarlarkError(`${this.repr()} cannot be called while a .bzl file loads`);
  }
}
