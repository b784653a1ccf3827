// Comparing a misspelt name with each of 50,000 is too slow when many references fail. A typo leaves
// the start or the end of a name intact, so it is enough to look around its place in two sorted lists:
// one of the names, and one of the names spelt backwards.

const REACH = 150;

const backwards = (name: string): string => name.split("").reverse().join("");

export class NameNeighbours {
  readonly #forwards: readonly string[];
  readonly #backwards: readonly string[];

  constructor(names: Iterable<string>) {
    this.#forwards = [...names].sort();
    this.#backwards = this.#forwards.map(backwards).sort();
  }

  around(name: string): string[] {
    return [...windowAround(name, this.#forwards), ...windowAround(backwards(name), this.#backwards).map(backwards)];
  }
}

function windowAround(name: string, sorted: readonly string[]): string[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") < name) low = middle + 1;
    else high = middle;
  }
  return sorted.slice(Math.max(0, low - REACH), low + REACH);
}
