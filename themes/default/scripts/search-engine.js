// Answers queries from the index in _search/. Each word of a query gives every entry a score: high for a match in its
// name, low for one in its text. An entry is a result when it scores for all the words. A word that the site does not
// have anywhere is replaced by those that are one typo away.
//
// `loadFile(name)` gives a promise of the data in one file of the index.
window.bzldocSearchEngine = async (loadFile) => {
  const SCORES = { name: 64, part: 32, start: 24, partStart: 18, owner: 12, inside: 8, word: 4, prefix: 3, page: 1 };
  const WHOLE_TITLE = { symbol: 200, prose: 24 };
  const PROSE_KINDS = ["page", "section"];
  const MEMBER_KINDS = ["attr", "arg", "field", "provider-field"];
  const [MOST_TERMS, MOST_CORRECTIONS, SHORTEST_PREFIX, SHORTEST_TYPO] = [8, 3, 3, 4];

  const index = await loadFile("index");
  const { kinds, kindNames, wordFileStarts, entriesPerTextFile } = index;
  const titles = index.titles.split("\n");
  const allNames = index.titles.toLowerCase();
  const names = allNames.split("\n");
  const words = index.words.split("\n");
  const anchors = new Map(index.anchors);
  const isProse = kindNames.map((kind) => PROSE_KINDS.includes(kind));
  const kindRanks = kindNames.map((kind) => (MEMBER_KINDS.includes(kind) ? 0 : kind === "section" ? 1 : 2));
  let entryCount = 0;
  const pages = index.pages.map((page) => ({ ...page, start: entryCount, end: (entryCount += page.entries) }));
  const splitWords = (text) => text.toLowerCase().match(new RegExp(index.wordPattern, "g")) ?? [];
  const isSeparator = (character) => " _.-/:".includes(character);
  // While one word is typed, the others keep their scores.
  let lastTerms = new Map();

  /** The term itself, or else what starts a word or a part of one and is an edit away, most common first. */
  function spellingsOf(term) {
    if (term.length < SHORTEST_TYPO || index.words.includes(term)) return [term];
    const edits = [...term].flatMap((letter, at) => {
      const [before, after] = [term.slice(0, at), term.slice(at + 1)];
      const swapped = before + after.charAt(0) + letter + after.slice(1);
      return [swapped, `${before}.${letter}${after}`, `${before}.${after}`, before + after];
    });
    const counts = new Map();
    for (const [, found] of index.words.matchAll(new RegExp(`(?:^|_)(${edits.join("|")})`, "gm"))) {
      counts.set(found, (counts.get(found) ?? 0) + 1);
    }
    const isWord = (spelling) => Number(words[firstWordFrom(spelling)] === spelling);
    const likeliest = [...counts.keys()].sort((a, b) => isWord(b) - isWord(a) || counts.get(b) - counts.get(a));
    return likeliest.slice(0, MOST_CORRECTIONS);
  }

  function firstWordFrom(text) {
    let [low, high] = [0, words.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (words[middle] < text) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** For a match from `at` to `end` in a name. In "rule.attr", "rule" is the owner and "attr" the entry's own name. */
  function nameScore(entry, at, end) {
    const name = names[entry];
    const mayHaveOwner = !isProse[kinds[entry]];
    const startsPart = at === 0 || isSeparator(name[at - 1]) || titles[entry][at] !== name[at];
    const endsPart = end === name.length || isSeparator(name[end]) || titles[entry][end] !== name[end];
    if (mayHaveOwner && name.includes(".", end)) return startsPart && endsPart ? SCORES.owner : SCORES.prefix;
    if (!startsPart) return SCORES.inside;
    const startsName = at === 0 || (mayHaveOwner && name[at - 1] === ".");
    if (startsName && end === name.length) return SCORES.name;
    return endsPart ? SCORES.part : startsName ? SCORES.start : SCORES.partStart;
  }

  /** One scan of all the names together is many times quicker than a scan of each. */
  function scoreNames(term, raise) {
    let [entry, start] = [0, 0];
    for (let at = allNames.indexOf(term); at >= 0; at = allNames.indexOf(term, at + term.length)) {
      while (at > start + names[entry].length) start += names[entry++].length + 1;
      raise(entry, nameScore(entry, at - start, at - start + term.length));
    }
  }

  async function scoreTexts(term, raise) {
    const first = firstWordFrom(term);
    const end = firstWordFrom(term + (term.length < SHORTEST_PREFIX ? " " : "\uffff"));
    const scoreFile = async (start, file) => {
      const [from, to] = [Math.max(first, start), Math.min(end, wordFileStarts[file + 1] ?? words.length)];
      if (from >= to) return;
      const gaps = await loadFile(`words-${file}`);
      for (let word = from; word < to; word++) {
        const score = words[word] === term ? SCORES.word : SCORES.prefix;
        let entry = 0;
        for (const gap of gaps[word - start]) raise((entry += gap), score);
      }
    };
    await Promise.all(wordFileStarts.map(scoreFile));
  }

  async function matchTerm(typed) {
    const spellings = spellingsOf(typed);
    const scores = new Uint8Array(entryCount);
    const raise = (entry, score) => (scores[entry] = Math.max(scores[entry], score));
    for (const { title, start, end } of pages) {
      if (spellings.some((term) => title.toLowerCase().includes(term))) scores.fill(SCORES.page, start, end);
    }
    for (const term of spellings) {
      scoreNames(term, raise);
      await scoreTexts(term, raise);
    }
    return { spellings, scores };
  }

  /** The sum of an entry's scores, or zero when a term misses it or only its page's title matches. */
  function totalScore(entry, termScores, query) {
    let total = 0;
    for (const scores of termScores) {
      if (scores[entry] === 0) return 0;
      total += scores[entry];
    }
    if (total === termScores.length * SCORES.page) return 0;
    if (names[entry] !== query.lowerCase) return total;
    return total + (isProse[kinds[entry]] ? WHOLE_TITLE.prose : WHOLE_TITLE.symbol) + (titles[entry] === query.text);
  }

  function describe(entry) {
    const page = pages.find(({ end }) => entry < end);
    const anchor = anchors.get(entry) ?? titles[entry];
    const file = `texts-${Math.floor(entry / entriesPerTextFile)}`;
    return {
      title: titles[entry],
      kind: kindNames[kinds[entry]],
      href: page.href + (anchor && `#${encodeURIComponent(anchor)}`),
      pageTitle: page.title,
      loadText: async () => (await loadFile(file))[entry % entriesPerTextFile],
    };
  }

  /** Gives the best `limit` results of a kind (or of all, for ""), and how many there are of each kind. */
  return async function search(text, kind, limit) {
    const query = { text: text.trim(), lowerCase: text.trim().toLowerCase() };
    const terms = [...new Set(splitWords(text))].slice(0, MOST_TERMS);
    const matches = await Promise.all(terms.map((term) => lastTerms.get(term) ?? matchTerm(term)));
    lastTerms = new Map(terms.map((term, at) => [term, matches[at]]));
    const termScores = matches.map(({ scores }) => scores);
    const counts = kindNames.map(() => 0);
    const best = [];
    for (let entry = 0; entry < entryCount; entry++) {
      const total = totalScore(entry, termScores, query);
      if (total === 0) continue;
      counts[kinds[entry]]++;
      if (kind && kind !== kindNames[kinds[entry]]) continue;
      // Ties go to symbols before sections before members, and then to the shorter name.
      const rank = total + kindRanks[kinds[entry]] / 3 + 1 / (4 + names[entry].length);
      if (best.length === limit && rank <= best[limit - 1].rank) continue;
      best.splice(best.findLastIndex((other) => other.rank >= rank) + 1, 0, { entry, rank });
      best.length = Math.min(best.length, limit);
    }
    return {
      results: best.map(({ entry }) => describe(entry)),
      counts: new Map(kindNames.map((name, at) => [name, counts[at]])),
      terms: matches.flatMap(({ spellings }) => spellings),
    };
  };
};
