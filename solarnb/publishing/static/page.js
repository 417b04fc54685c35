// The switch that hides the code, links into folds, and printing.
(() => {
  const root = document.documentElement;
  const KEY = "solarnb-code";
  // Before the page is drawn, so that hidden code never flashes up.
  root.classList.toggle("no-code", localStorage.getItem(KEY) === "hidden");

  function addSwitch() {
    const bar = document.querySelector(".article-header-buttons");
    if (!bar || !document.querySelector("article div.cell")) return;
    const button = Object.assign(document.createElement("button"), {
      className: "code-switch", textContent: "Code", title: "Show or hide all the code",
    });
    button.setAttribute("role", "switch");
    button.setAttribute("aria-checked", !root.classList.contains("no-code"));
    button.addEventListener("click", () => {
      const prose = document.querySelectorAll("article section > :is(h1, h2, h3, p)");
      const top = element => element.getBoundingClientRect().top;
      const reading = [...prose].find(element => top(element) > 0) ?? bar;
      const before = top(reading);
      const hidden = root.classList.toggle("no-code");
      scrollBy({ top: top(reading) - before, behavior: "instant" });
      button.setAttribute("aria-checked", !hidden);
      try {
        localStorage.setItem(KEY, hidden ? "hidden" : "shown");
      } catch {
        // Storage is full: the choice lasts for this page.
      }
    });
    bar.prepend(button);
  }

  function unfoldTarget() {
    const target = document.getElementById(location.hash.slice(1));
    const own = target?.querySelector(":scope > details.fold");
    let fold = own ?? target?.closest("details");
    for (; fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  // Browsers print no backgrounds, so the dark theme's pale text would be lost on the paper.
  let theme;
  addEventListener("beforeprint", () => {
    theme ??= root.dataset.theme;
    root.dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    root.dataset.theme = theme ?? root.dataset.theme;
    theme = undefined;
  });

  addEventListener("DOMContentLoaded", addSwitch);
  addEventListener("DOMContentLoaded", unfoldTarget);
  addEventListener("hashchange", unfoldTarget);
})();
