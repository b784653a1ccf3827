// Follows the system's colour scheme until the reader switches. It runs before the first paint, so nothing flashes.
(() => {
  const KEY = "bzldoc-scheme";
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const systemScheme = () => (systemIsDark.matches ? "dark" : "light");
  const button = () => document.getElementById("bzldoc-dark-mode");
  let choice = null;

  function withStorage(use) {
    try {
      use(localStorage);
    } catch {
      // Storage is blocked, so a choice lasts for this page only.
    }
  }

  function apply() {
    withStorage((storage) => (choice = storage.getItem(KEY)));
    const scheme = choice ?? systemScheme();
    document.documentElement.dataset.scheme = scheme;
    button()?.setAttribute("aria-pressed", scheme === "dark");
  }

  function toggle() {
    const scheme = document.documentElement.dataset.scheme === "dark" ? "light" : "dark";
    // Switching back to the system's scheme means following the system again.
    choice = scheme === systemScheme() ? null : scheme;
    withStorage((storage) => (choice ? storage.setItem(KEY, choice) : storage.removeItem(KEY)));
    apply();
  }

  apply();
  systemIsDark.addEventListener("change", apply);
  for (const event of ["DOMContentLoaded", "pageshow", "storage"]) addEventListener(event, apply);
  addEventListener("DOMContentLoaded", () => button()?.addEventListener("click", toggle));
})();
