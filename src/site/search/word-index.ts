import type { SearchEntry } from "./entries.js";

/**
 * A word is a run of letters, digits and underscores, or one character of a script that is written without spaces.
 * The index carries this pattern, so that the browser splits a query in the same way.
 */
export const WORD_PATTERN = String.raw`[\u3040-\u9fff]|[\w\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\uac00-\ud7af]+`;

export interface WordIndex {
  /** In lower case and sorted, so that the words with one prefix stand together. */
  readonly words: readonly string[];
  /** For each word, the entries that hold it: each as its distance from the one before, or from zero. */
  readonly gaps: readonly (readonly number[])[];
}

interface Posting {
  last: number;
  readonly gaps: number[];
}

/** Re-used attributes and parameters repeat their text, mostly on nearby pages. */
const RECENT_TEXTS = 4096;

export function indexWords(entries: readonly SearchEntry[]): WordIndex {
  const pattern = new RegExp(WORD_PATTERN, "g");
  const postings = new Map<string, Posting>();
  const recent = new Map<string, Posting[]>();

  function postingOf(word: string): Posting {
    let posting = postings.get(word);
    if (!posting) postings.set(word, (posting = { last: 0, gaps: [] }));
    return posting;
  }

  const postingsIn = (text: string) => (text.toLowerCase().match(pattern) ?? []).map(postingOf);

  entries.forEach(({ title, text }, entry) => {
    let inText = recent.get(text);
    if (!inText) {
      if (recent.size >= RECENT_TEXTS) recent.clear();
      recent.set(text, (inText = postingsIn(text)));
    }
    addEntry(postingsIn(title), entry);
    addEntry(inText, entry);
  });
  const words = [...postings.keys()].sort();
  return { words, gaps: words.map((word) => postings.get(word)?.gaps ?? []) };
}

function addEntry(postings: readonly Posting[], entry: number): void {
  for (const posting of postings) {
    if (posting.last === entry && posting.gaps.length > 0) continue;
    posting.gaps.push(entry - posting.last);
    posting.last = entry;
  }
}

/** Cuts the words into `count` runs of about equal weight, and gives the number of the first word of each. */
export function shardStarts({ gaps }: WordIndex, count: number): number[] {
  const share = gaps.reduce((sum, { length }) => sum + length, 0) / count;
  const starts: number[] = [];
  let weight = 0;
  gaps.forEach(({ length }, word) => {
    if (starts.length < count && weight >= share * starts.length) starts.push(word);
    weight += length;
  });
  while (starts.length < count) starts.push(gaps.length);
  return starts;
}
