// Keeps the first drawing of a long page short.
(() => {
  const root = document.documentElement;
  // The theme would make this choice only after the page is drawn, and so draw it twice.
  if (!["light", "dark"].includes(root.dataset.theme)) {
    root.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  }

  // Sections out of sight wait to be laid out, until something needs their true heights.
  const fresh = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  root.classList.toggle("from-the-top", fresh && !location.hash);
  const layOut = () => root.classList.remove("from-the-top");
  addEventListener("click", event => event.target.closest("a[href*='#'], .code-switch") && layOut(), true);
  addEventListener("hashchange", layOut);
  addEventListener("beforeprint", layOut);

  // Far figures wait for the reader's first move. Then all come, since Safari prints only those it has.
  const fetchFigures = () => document.querySelectorAll("img[loading=lazy]").forEach(img => (img.loading = "eager"));
  for (const move of ["scroll", "pointerdown", "keydown", "beforeprint"]) addEventListener(move, fetchFigures);

  // What scrolls is a stop for the Tab key. This replaces the theme's search: see _page.py.
  const SCROLLERS = "pre, .pst-scrollable-table-container, .cell_output > .output:not(.math)";
  const drawn = new ResizeObserver(entries => {
    for (const box of entries.map(entry => entry.target.closest(SCROLLERS))) {
      if (box) box.tabIndex = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight ? 0 : -1;
    }
  });
  addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll(`${SCROLLERS}, table`).forEach(element => drawn.observe(element));
  });
})();
