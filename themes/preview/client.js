// Added to each page by `bzldoc serve`: reloads it after a rebuild, and shows errors over it.
(() => {
  const { version } = document.currentScript.dataset;
  const SCROLL_KEY = `bzldoc-scroll:${location.pathname}`;
  let events;

  function reload() {
    // Left to itself, a browser may jump back to the URL's #fragment.
    sessionStorage.setItem(SCROLL_KEY, JSON.stringify({ left: scrollX, top: scrollY }));
    history.scrollRestoration = "manual";
    location.reload();
  }

  function restoreScroll() {
    const saved = sessionStorage.getItem(SCROLL_KEY);
    if (saved === null) return;
    sessionStorage.removeItem(SCROLL_KEY);
    const scroll = () => scrollTo({ ...JSON.parse(saved), behavior: "instant" });
    scroll();
    addEventListener("load", () => {
      scroll();
      history.scrollRestoration = "auto";
    });
  }

  function element(tag, style, ...children) {
    const made = document.createElement(tag);
    made.style.cssText = style;
    made.append(...children);
    return made;
  }

  function showErrors(errors) {
    document.getElementById("bzldoc-errors")?.remove();
    if (errors.length === 0) return;
    const close = element("button", "float:right;font:inherit;padding:2px 10px;cursor:pointer", "Dismiss");
    const overlay = element(
      "div",
      `position:fixed;z-index:1000;inset:auto 16px 16px;max-height:60vh;overflow:auto;padding:16px 20px;
       border-top:4px solid #f66;border-radius:8px;background:#1b1b1f;color:#fff;box-shadow:0 8px 40px #0008;
       font:14px/1.5 system-ui,sans-serif`,
      close,
      element(
        "strong",
        "color:#ffb3b3",
        errors.length === 1 ? "The build has an error" : `The build has ${errors.length} errors`,
      ),
      ...errors.map((text) =>
        element("div", "margin-top:10px;white-space:pre-wrap;font-family:ui-monospace,monospace", text),
      ),
    );
    overlay.id = "bzldoc-errors";
    overlay.setAttribute("role", "alert");
    close.addEventListener("click", () => overlay.remove());
    document.body.append(overlay);
  }

  // A browser allows six connections to a host, so a hidden tab gives up its own, and catches up when shown.
  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/.bzldoc/events");
    events.addEventListener("message", ({ data }) => {
      const state = JSON.parse(data);
      if (state.version === version) showErrors(state.errors);
      else reload();
    });
  }

  restoreScroll();
  document.addEventListener("visibilitychange", connect);
  connect();
})();
