// What this browser remembers of a reader's work, and how the menu and the front page show it.
// book/answers.md lists the keys. Release 1.1.0 stored "solved 4.7a" with no version.

const answerMemory = (() => {
  // What the browser refuses to store lasts until the page is closed.
  const refused = new Map();
  function get(key) {
    try {
      return refused.has(key) ? refused.get(key) : localStorage.getItem(`solarnb ${key}`);
    } catch {
      return null;
    }
  }
  function set(key, value) {
    try {
      if (value) localStorage.setItem(`solarnb ${key}`, value);
      else localStorage.removeItem(`solarnb ${key}`);
      refused.delete(key);
    } catch {
      refused.set(key, value);
    }
  }

  const { front, pages } = answerIndex;
  const here = DOCUMENTATION_OPTIONS.pagename;
  const questions = new Map(Object.values(pages).flatMap(Object.entries));
  const root = new URL("..", document.currentScript.src);

  // A box's name in the keys: 1.2, or 4.7a/3 for a part of version 3.
  const boxes = (label, version) => {
    const [letters, count] = questions.get(label);
    const ending = count > 1 && version ? `/${version}` : "";
    return (letters ? [...letters] : [""]).map((letter) => label + letter + ending);
  };
  const versions = (label) => Array.from({ length: questions.get(label)[1] }, (_, i) => i + 1);
  const solvedIn = (label, version) => boxes(label, version).every((box) => get(`solved ${box}`));

  // A part solved under 1.1.0 counts towards any version, though it ticks none.
  function isSolved(label) {
    const old = boxes(label).map((box) => get(`solved ${box}`));
    return versions(label).some((version) =>
      boxes(label, version).every((box, i) => old[i] || get(`solved ${box}`)),
    );
  }

  const labelsOf = (page) => Object.keys(pages[page] ?? {});
  const tally = (page) => [labelsOf(page).filter(isSolved).length, labelsOf(page).length];

  function keysOfPage() {
    return labelsOf(here).flatMap((label) => [
      `version ${label}`,
      ...[0, ...versions(label)]
        .flatMap((version) => boxes(label, version))
        .flatMap((box) => [`typed ${box}`, `checked ${box}`, `solved ${box}`]),
    ]);
  }

  const made = (tag, className, textContent) =>
    Object.assign(document.createElement(tag), { className, textContent });
  const address = (page) => new URL(`${page}.html`, root).href;
  const inMenu = (page) =>
    [...document.querySelectorAll(".bd-docs-nav a")].find((link) =>
      page === here ? link.matches(".current") : link.href === address(page),
    );

  function showInMenu() {
    document.querySelectorAll(".menu-progress").forEach((old) => old.remove());
    for (const page of Object.keys(pages)) {
      const [solved, all] = tally(page);
      if (!solved) continue;
      const badge = made("span", "menu-progress", `${solved === all ? "✓ " : ""}${solved}/${all}`);
      badge.append(made("span", "visually-hidden", " solved"));
      inMenu(page)?.append(badge);
    }
  }

  function offerToContinue() {
    document.querySelector(".continue")?.remove();
    // Only a place that the index knows, whatever the storage holds.
    const place = get("place");
    const page = Object.keys(pages).find((one) => one === place || labelsOf(one).includes(place));
    if (!page) return;
    const link = made("a", "", `Continue: ${inMenu(page)?.firstChild.textContent.trim() ?? page}`);
    link.href = address(page);
    if (page !== place) {
      const kind = questions.get(place)[0] ? "problem" : "exercise";
      link.textContent = `Continue: ${kind} ${place}`;
      link.hash = `${kind}-${place.replace(".", "-")}`;
    }
    const offer = made("p", "continue", "");
    offer.append(link);
    document.querySelector("article.bd-article h1")?.after(offer);
  }

  function arrive() {
    if (here in pages && !labelsOf(here).includes(get("place"))) set("place", here);
    if (here === front) offerToContinue();
    showInMenu();
  }
  arrive();
  // Back may bring a page out of the browser's cache, as it was left.
  addEventListener("pageshow", (event) => event.persisted && arrive());

  return {
    ...{ get, set, boxes, versions, solvedIn, isSolved, showInMenu },
    tally: () => tally(here),
    holdsWork: () => keysOfPage().some(get),
    forget() {
      for (const key of keysOfPage()) set(key, null);
      set("place", here);
    },
  };
})();
