// The search dialog: a combobox whose query and kind live in the URL, as ?q= and &kind=.
(() => {
  const [MOST_RESULTS, EXCERPT_LEAD, EXCERPT_LENGTH] = [40, 30, 160];
  const HINT = "Type a name or a few words. ↑ ↓ to choose, Enter to open.";
  const byId = (name) => document.getElementById(`bzldoc-${name}`);
  const [dialog, input, kindGroup, list, status] = ["search", "query", "kinds", "results", "search-status"].map(byId);
  if (!dialog) return;
  const { root } = document.documentElement.dataset;
  const files = new Map();
  let engine;
  let kind = "";
  let latestUpdate;

  function create(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  /** By a script tag, which also works from file://. */
  function loadFile(name) {
    const load = (resolve, reject) => {
      const script = create("script", { src: `${root}_search/${name}.js` });
      script.onload = () => resolve(script.searchData);
      script.onerror = () => {
        files.delete(name);
        reject(new Error(`cannot load ${script.src}`));
      };
      document.head.append(script);
    };
    if (!files.has(name)) files.set(name, new Promise(load));
    return files.get(name);
  }

  /** Text and <mark> nodes, never HTML. */
  const marked = (text, pattern) => text.split(pattern).map((part, at) => (at % 2 ? create("mark", {}, part) : part));

  /** The start of the text when the title shows why it was found, else the words around the first match. */
  function excerptOf(text, title, pattern) {
    const match = pattern.test(title) ? 0 : text.search(pattern);
    const start = match > 2 * EXCERPT_LEAD ? text.lastIndexOf(" ", match - EXCERPT_LEAD) + 1 : 0;
    return marked((start > 0 ? "… " : "") + text.slice(start, start + EXCERPT_LENGTH), pattern);
  }

  function createOption({ title, kind, href, pageTitle, loadText }, position, pattern) {
    const span = (className, ...children) => create("span", { className }, ...children);
    const excerpt = span("excerpt");
    loadText().then(
      (text) => (text ? excerpt.append(...excerptOf(text, title, pattern)) : excerpt.remove()),
      () => excerpt.remove(),
    );
    const properties = { id: `bzldoc-result-${position}`, href: root + href, role: "option", tabIndex: -1 };
    const where = span("where", kind === "page" ? "" : pageTitle);
    const option = create(
      "a",
      properties,
      span("title", ...marked(title, pattern)),
      span("kind", kind),
      where,
      excerpt,
    );
    option.dataset.kind = kind;
    return option;
  }

  function showKinds(counts, total) {
    const hadFocus = kindGroup.contains(document.activeElement);
    const kinds = [...counts]
      .filter(([name, count]) => count > 0 || name === kind)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const labels = [["", total], ...kinds].map(([value, count]) => {
      const radio = create("input", { type: "radio", name: "kind", value, checked: value === kind });
      return create("label", {}, radio, `${value || "all"} ${count}`);
    });
    kindGroup.replaceChildren(...labels);
    kindGroup.hidden = kinds.length === 0;
    if (hadFocus) kindGroup.querySelector(":checked").focus();
  }

  function show({ results, counts, terms }) {
    const pattern = new RegExp(`(${terms.join("|")})`, "i");
    list.replaceChildren(...results.map((result, position) => createOption(result, position, pattern)));
    list.hidden = results.length === 0;
    input.ariaExpanded = results.length > 0;
    select(list.firstChild);
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    showKinds(counts, total);
    const count = kind ? counts.get(kind) : total;
    const found = `${count || "No"} result${count === 1 ? "" : "s"}`;
    status.textContent = count > results.length ? `The first ${results.length} of ${found}` : found;
  }

  const selected = () => list.querySelector("[aria-selected=true]");

  function select(option) {
    for (const other of list.children) other.ariaSelected = other === option;
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest" });
  }

  function rememberInUrl(query) {
    const url = new URL(location);
    for (const [name, value] of Object.entries({ q: query, kind: query && kind })) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  }

  async function showResults() {
    const [query, queryKind] = [input.value, kind];
    const isStale = () => query !== input.value || queryKind !== kind;
    try {
      const search = await (engine ??= window.bzldocSearchEngine(loadFile));
      // Keys that were pressed during the last search go first, and make this one needless.
      await new Promise((resolve) => setTimeout(resolve));
      if (isStale()) return;
      const answer = await search(query, kind, MOST_RESULTS);
      if (isStale()) return;
      if (!answer.counts.has(kind)) kind = "";
      if (kind !== queryKind) return showResults();
      show(answer);
      if (!query.trim()) status.textContent = HINT;
    } catch (error) {
      engine = undefined;
      status.textContent = `Search failed: ${error.message}`;
    }
  }

  function update() {
    latestUpdate = showResults();
    rememberInUrl(input.value);
  }

  function open() {
    if (!dialog.open) dialog.showModal();
    if (!engine) status.textContent = "Loading…";
    input.focus();
    input.select();
    update();
  }

  input.addEventListener("input", update);
  input.addEventListener("keydown", async (event) => {
    if (event.isComposing || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    await latestUpdate;
    if (event.key === "ArrowDown") select(selected()?.nextSibling ?? list.firstChild);
    else if (event.key === "ArrowUp") select(selected()?.previousSibling ?? list.lastChild);
    else selected()?.click();
  });
  kindGroup.addEventListener("change", ({ target }) => {
    kind = target.value;
    update();
  });
  // A click on the backdrop comes to the dialog itself.
  dialog.addEventListener("mousedown", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.open || rememberInUrl(""));
  byId("open-search")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, target } = event;
    const isTyping = target.isContentEditable || target.matches("input, textarea, select");
    if (ctrlKey || metaKey ? key !== "k" : key !== "/" || isTyping) return;
    event.preventDefault();
    open();
  });

  const parameters = new URLSearchParams(location.search);
  if (parameters.has("q")) {
    input.value = parameters.get("q").slice(0, input.maxLength);
    kind = parameters.get("kind") ?? "";
    open();
  }
})();
