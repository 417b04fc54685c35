// Typesets mathematics as it nears the screen, and fits long equations to a narrow one.
addEventListener("DOMContentLoaded", async () => {
  if (!window.MathJax?.startup?.promise) return;
  await MathJax.startup.promise;

  const SMALLEST = 0.75; // of the usual size
  const maths = () => [...document.querySelectorAll(".math")];
  const isSet = element => element.querySelector("mjx-math");
  const waiting = new Set(maths().filter(element => !isSet(element)));

  function typeset(elements) {
    const batch = elements.filter(element => waiting.has(element));
    if (!batch.length) return;
    try {
      // Not the promised form, because printing does not wait.
      MathJax.typeset(batch);
    } catch (error) {
      if (!error.retry) throw error;
      // MathJax is fetching an extension, and would otherwise set these equations twice.
      MathJax.typesetClear(batch);
      return error.retry.then(() => typeset(batch));
    }
    for (const element of batch) {
      waiting.delete(element);
      nearing.unobserve(element);
      if (element.matches("div")) resized.observe(element);
      else holdOn(element);
    }
    fit(batch);
  }

  // A line may otherwise break between a short formula and the bracket, stop or unit beside it.
  function holdOn(formula) {
    const [before, after] = [formula.previousSibling, formula.nextSibling];
    if (formula.querySelectorAll("mjx-c").length > 14) {
      // A long one may part from its unit, and a space that cannot break would then start a line.
      if (after?.data?.startsWith("\u00a0")) after.replaceData(0, 1, " ");
      return;
    }
    const touching = (text, pattern) => text?.nodeType === Node.TEXT_NODE && text.data.match(pattern);
    const [head, tail] = [touching(before, /[^ \n]+$/), touching(after, /^[^ \n]+/)];
    if (!head && !tail) return;
    const group = Object.assign(document.createElement("span"), { style: "white-space: nowrap" });
    const opening = head ? before.splitText(head.index) : "";
    if (tail) after.splitText(tail[0].length);
    formula.before(group);
    group.append(opening, formula, tail ? after : "");
  }

  // Each step reads every width before it changes any, so that the page is laid out once a step.
  function fit(equations) {
    const wide = () => new Map(equations
      .filter(equation => equation.scrollWidth > equation.clientWidth + 1)
      .map(equation => [equation, equation.clientWidth / equation.scrollWidth]));
    for (const equation of equations) {
      equation.style.fontSize = "";
      equation.querySelectorAll(".line-break").forEach(mark => mark.remove());
    }
    for (const [equation] of wide()) if (equation.matches("div")) breakLines(equation);
    for (const [equation, room] of wide()) equation.style.fontSize = `${Math.max(SMALLEST, 0.98 * room)}em`;
    const scrolling = wide();
    for (const equation of equations) {
      if (equation.classList.toggle("scrolls", scrolling.has(equation))) equation.tabIndex = 0;
      else equation.removeAttribute("tabindex");
    }
  }

  const nearing = new IntersectionObserver(
    entries => typeset(entries.filter(entry => entry.isIntersecting).map(entry => entry.target)),
    { rootMargin: "50% 0px" },
  );
  const widths = new WeakMap();
  const resized = new ResizeObserver(entries => {
    const changed = entries.filter(({ target, contentRect }) => widths.get(target) !== contentRect.width);
    for (const { target, contentRect } of changed) widths.set(target, contentRect.width);
    requestAnimationFrame(() => fit(changed.map(entry => entry.target)));
  });

  // Whatever is typeset above a link's target moves it, so all of that is done first.
  function reachTarget() {
    const target = document.getElementById(location.hash.slice(1));
    if (!target) return;
    const above = element => element.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
    typeset([...waiting].filter(above));
    (held = target).scrollIntoView({ behavior: "instant" });
  }

  // Late fonts and fitting move it again, and not every browser follows. So hold it until the reader moves.
  let held = null;
  new ResizeObserver(() => {
    if (held && Math.abs(held.getBoundingClientRect().top) < innerHeight) held.scrollIntoView({ behavior: "instant" });
  }).observe(document.body);
  for (const move of ["wheel", "pointerdown", "keydown"]) addEventListener(move, () => (held = null), { capture: true, passive: true });

  // A font that arrives late changes the widths.
  document.fonts.addEventListener("loadingdone", () => fit(maths().filter(isSet)));
  waiting.forEach(element => nearing.observe(element));
  addEventListener("beforeprint", () => typeset([...waiting]));
  addEventListener("hashchange", reachTarget);
  if ((performance.getEntriesByType("navigation")[0]?.type ?? "navigate") === "navigate") reachTarget();
});
