import type { Budget } from "./budget.js";
import { GAP, Unknown } from "./unknown.js";
import type { Printer } from "./printer.js";
import { StarlarkObject, type Value } from "./value.js";

/** A value that has a length and can be iterated. When it is incomplete, both cover only the known members. */
export abstract class Collection extends StarlarkObject {
  abstract readonly size: number;

  abstract [Symbol.iterator](): Iterator<Value>;

  override truth(): boolean | Unknown {
    return this.size > 0 || (this.incomplete ?? false);
  }

  /** Marks it as lacking whatever these values stand for, where they are unknown or incomplete. */
  lacking(...values: (Value | undefined)[]): this {
    for (const value of values) {
      const lack = value instanceof Unknown ? value : value instanceof StarlarkObject ? value.incomplete : undefined;
      if (lack) this.incomplete = Unknown.join(lack, this.incomplete);
    }
    return this;
  }

  protected printMembers(printer: Printer, members: string[]): string {
    if (!this.incomplete) return members.join(", ");
    printer.noteUnknown(this.incomplete);
    return [...members, GAP].join(", ");
  }
}

export type Merge = (one: Value, other: Value) => Value;

export abstract class MutableCollection extends Collection {
  /** The loops that are running over it. It cannot change meanwhile. */
  activeLoops = 0;

  abstract copy(budget: Budget): this;

  /** Drops the members that `other` lacks, and tells whether the two had the same members. */
  abstract keepCommon(other: this, budget: Budget, merge: Merge): boolean;

  /** Takes over the contents of `other`, which must not be used again. */
  abstract become(other: this): void;
}
