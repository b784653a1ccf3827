import type { Budget } from "./budget.js";
import { Collection, MutableCollection } from "./collection.js";
import type { Printer } from "./printer.js";
import type { Value } from "./value.js";

export class List extends MutableCollection {
  readonly typeName = "list";
  override readonly ordered = true;

  constructor(public elements: Value[] = []) {
    super();
  }

  get size(): number {
    return this.elements.length;
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.elements.values();
  }

  override repr(printer: Printer): string {
    return `[${this.printMembers(printer, printer.reprEach(this.elements))}]`;
  }

  override identity(): readonly Value[] {
    return this.elements;
  }

  override children(): Iterable<Value> {
    return this.elements;
  }

  copy(budget: Budget): this {
    budget.spendOnElements(this.size);
    return new List([...this.elements]).lacking(this) as this;
  }

  keepCommon(other: this): boolean {
    if (this.size === other.size && this.elements.every((value, index) => value === other.elements[index])) return true;
    const others = new Set(other.elements);
    this.elements = this.elements.filter((element) => others.has(element));
    return false;
  }

  become(other: this): void {
    this.elements = other.elements;
    this.incomplete = other.incomplete;
  }
}

export class Tuple extends Collection {
  readonly typeName = "tuple";
  override readonly ordered = true;

  constructor(readonly elements: readonly Value[]) {
    super();
  }

  get size(): number {
    return this.elements.length;
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.elements.values();
  }

  override repr(printer: Printer): string {
    const comma = this.size === 1 && !this.incomplete ? "," : "";
    return `(${this.printMembers(printer, printer.reprEach(this.elements))}${comma})`;
  }

  override identity(): readonly Value[] {
    return this.elements;
  }

  override children(): Iterable<Value> {
    return this.elements;
  }
}

/** Its elements are computed when asked for, so a range of any length costs nothing. */
export class Range extends Collection {
  readonly typeName = "range";
  readonly size: number;

  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
    this.size = Math.max(0, Math.ceil((stop - start) / step));
  }

  at(index: number): bigint {
    return BigInt(this.start + index * this.step);
  }

  *[Symbol.iterator](): Iterator<Value> {
    const step = BigInt(this.step);
    for (let left = this.size, value = BigInt(this.start); left > 0; left--, value += step) yield value;
  }

  override contains(value: Value): boolean {
    const index = typeof value === "bigint" ? (Number(value) - this.start) / this.step : NaN;
    return Number.isInteger(index) && index >= 0 && index < this.size;
  }

  override repr(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }

  /** Ranges are equal when their elements are. */
  override identity(): readonly Value[] {
    return [this.size, this.size > 0 ? this.start : 0, this.size > 1 ? this.step : 0];
  }
}

export const isSequence = (value: Value): value is List | Tuple => value instanceof List || value instanceof Tuple;

/** A list or a tuple, whichever `model` is. */
export const sequenceLike = (model: List | Tuple, elements: Value[]): List | Tuple =>
  model instanceof List ? new List(elements) : new Tuple(elements);
