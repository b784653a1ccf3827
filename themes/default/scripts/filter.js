// Gives each symbol with many attributes one box that filters them all, inherited ones too.
(() => {
  const LEAST_ROWS = 8;
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const nameOf = (row) => row.querySelector("dt > a")?.textContent ?? "";

  /** The rows with the text in their name or, when there are none, anywhere. */
  function matching(rows, text) {
    const having = (read) => rows.filter((row) => read(row).toLowerCase().includes(text));
    const named = having(nameOf);
    return new Set(named.length > 0 ? named : having((row) => row.textContent));
  }

  function addFilter(symbol, rows) {
    const ariaLabel = `Filter the attributes of ${symbol.id}`;
    const input = create("input", { type: "search", placeholder: "Filter", ariaLabel, spellcheck: false });
    const count = create("span", { role: "status" });
    const update = () => {
      const text = input.value.trim().toLowerCase();
      const shown = matching(rows, text);
      for (const row of rows) row.hidden = !shown.has(row);
      count.textContent = text && `${shown.size} of ${rows.length}`;
    };
    input.addEventListener("input", update);

    // A link may lead to a row that is filtered out.
    const uncover = (hash) => {
      const row = rows.find(({ hidden, id }) => hidden && [id, encodeURIComponent(id)].includes(hash.slice(1)));
      if (!row) return;
      input.value = "";
      update();
      row.scrollIntoView();
    };
    addEventListener("hashchange", () => uncover(location.hash));
    addEventListener("click", ({ target }) => uncover(target.closest("a")?.hash ?? ""));

    const box = create("div", { className: "bzldoc-filter" });
    box.append(count, input);
    rows[0].parentElement.before(box);
  }

  for (const symbol of document.querySelectorAll(".api")) {
    const rows = [...symbol.querySelectorAll(":scope > .params > div")];
    if (rows.length >= LEAST_ROWS) addFilter(symbol, rows);
  }
})();
