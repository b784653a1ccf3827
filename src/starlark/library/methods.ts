import { Builtin, type BuiltinOptions, type Call } from "../values/builtin.js";
import type { MutableCollection } from "../values/collection.js";
import { Signature } from "../values/signature.js";
import { unknownResult } from "../values/unknown.js";
import type { Value } from "../values/value.js";

type Body<Receiver> = (receiver: Receiver, call: Call) => Value;

export interface Method<Receiver> extends BuiltinOptions {
  readonly signature: Signature;
  readonly body: Body<Receiver>;
}

export function method<Receiver>(signature: string, body: Body<Receiver>, options?: BuiltinOptions): Method<Receiver> {
  return { signature: Signature.parse(signature), body, ...options };
}

/** A method that changes its receiver. If what it does depends on an unknown, the receiver becomes incomplete. */
export function mutator<Receiver extends MutableCollection>(signature: string, body: Body<Receiver>): Method<Receiver> {
  const change: Body<Receiver> = (receiver, call) => {
    call.thread.prepareToChange(receiver);
    try {
      return body(receiver, call);
    } catch (thrown) {
      const unknown = unknownResult(thrown, call.budget);
      receiver.lacking(unknown);
      return unknown;
    } finally {
      receiver.lacking(call.incomplete);
    }
  };
  return method(signature, change, { acceptsUnknown: true });
}

/** The methods of one built-in type. */
export class MethodTable<Receiver> {
  readonly #methods: ReadonlyMap<string, Method<Receiver>>;

  constructor(methods: Readonly<Record<string, Method<Receiver>>>) {
    this.#methods = new Map(Object.entries(methods));
  }

  /** The methods as attributes of a value. */
  of(receiver: Receiver): { attribute(name: string): Builtin | undefined; attributeNames(): string[] } {
    return {
      attribute: (name) => {
        const found = this.#methods.get(name);
        return found && new Builtin(name, found.signature, (call) => found.body(receiver, call), found);
      },
      attributeNames: () => [...this.#methods.keys()],
    };
  }
}
