// Keeps the reader's place in view in the sidebar and the outline.
(() => {
  const sidebar = document.getElementById("bzldoc-sidebar");
  const outline = document.getElementById("bzldoc-outline");

  function reveal(panel) {
    const link = panel.querySelector("[aria-current]");
    if (!link) return;
    const top = link.getBoundingClientRect().top - panel.getBoundingClientRect().top;
    if (top < 0 || top > panel.clientHeight - 2 * link.offsetHeight) panel.scrollTop += top - panel.clientHeight / 3;
  }

  function followScroll() {
    const links = [...outline.querySelectorAll("a")];
    const targetOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));
    const isAbove = (line) => (link) => targetOf(link)?.getBoundingClientRect().top < line;
    const update = () => {
      // The last sections of a page never reach the top, so there the one that was jumped to counts.
      const atEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
      const jumpedTo = atEnd && links.find((link) => targetOf(link)?.matches(":target") && !isAbove(0)(link));
      outline.querySelector("[aria-current]")?.removeAttribute("aria-current");
      (jumpedTo || links.findLast(isAbove(innerHeight / 5)))?.setAttribute("aria-current", "location");
      reveal(outline);
    };
    for (const event of ["scroll", "hashchange", "load"]) addEventListener(event, update);
  }

  for (const panel of [sidebar, outline].filter(Boolean)) {
    reveal(panel);
    panel.addEventListener("toggle", () => reveal(panel));
    panel.addEventListener("click", ({ target }) => {
      if (target.closest("a") && panel.matches(":popover-open")) panel.hidePopover();
    });
  }
  if (outline) followScroll();
})();
