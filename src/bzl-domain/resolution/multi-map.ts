/** Values by key, in the order of adding. Most keys have one value, which is kept without an array around it. */
export class MultiMap<Value extends object> {
  readonly #values = new Map<string, Value | Value[]>();

  add(key: string, value: Value): void {
    const present = this.#values.get(key);
    if (Array.isArray(present)) present.push(value);
    else this.#values.set(key, present ? [present, value] : value);
  }

  get(key: string): readonly Value[] {
    const present = this.#values.get(key);
    return Array.isArray(present) ? present : present ? [present] : [];
  }

  keys(): Iterable<string> {
    return this.#values.keys();
  }
}
