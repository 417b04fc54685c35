// Breaks a typeset equation that is wider than its place, which MathJax 3 cannot do.
const breakLines = (() => {
  const INDENT = 16; // pixels, as in solarnb.css

  // MathJax draws each character through a class that names its code point.
  const among = characters => box => {
    const code = box.matches("mjx-mo") && box.querySelector("[class^=mjx-c]")?.classList[0];
    return Boolean(code) && characters.includes(String.fromCodePoint(parseInt(code.slice(5), 16)));
  };
  const opens = among("([{"), closes = among(")]}"), isRelation = among("=≈≤≥<>");
  // A sign between two terms has a space of 3 before it, and one that starts a term has not.
  const isSign = box => among("+−±∓")(box) && box.getAttribute("space") === "3";
  const isGap = box => box.matches("mjx-mspace") && parseFloat(box.style.width) >= 1;
  const isTick = box => box.querySelector(".mjx-c2713");

  const before = ({ previousElementSibling: box }) => (box.matches("mjx-mspace") && !isGap(box) ? before(box) : box);

  // How much it hurts to start a line at a box.
  function harm(box, earlier) {
    const depth = earlier.filter(opens).length - earlier.filter(closes).length;
    const last = earlier.filter(one => !one.matches("mjx-mspace")).pop();
    if (!last || box.matches("mjx-mspace") || isTick(box)) return Infinity;
    if (isGap(earlier[earlier.length - 1])) return 1 + 2 * depth;
    if (isRelation(box)) return (earlier.some(isRelation) ? 1.5 : 2.5) + 2 * depth;
    if (isSign(box) || among(",")(last)) return 2 + 2 * depth;
    return opens(box) && closes(last) ? 3 + 2 * depth : Infinity;
  }

  // The boxes that start new lines. A line may be too long, at a price, since it can be shrunk.
  function bestStarts(boxes, room) {
    const edges = boxes.map(box => box.getBoundingClientRect());
    const best = [{ cost: 0, starts: [] }];
    for (let end = 1; end <= boxes.length; end++) {
      const price = end < boxes.length ? harm(boxes[end], boxes.slice(0, end)) : 0;
      best[end] = best.map(({ cost, starts }, start) => {
        const fill = (edges[end - 1].right - edges[start].left + (start ? INDENT : 0)) / room;
        const misfit = fill > 1 ? 10 * (fill - 1) + 150 * (fill - 1) ** 2 : (1 - fill) ** 2;
        return { cost: cost + price + misfit, starts: start ? [...starts, boxes[start]] : [] };
      }).reduce((one, other) => (other.cost < one.cost ? other : one));
    }
    return best[boxes.length].starts;
  }

  // The rows of an aligned equation are broken one by one. A matrix's brackets would not follow.
  function lines(box) {
    const [table, next] = box.children;
    if (!table?.matches("mjx-mtable") || next?.matches(":not(mjx-tstrut)")) return [box];
    const cells = [...table.querySelectorAll("mjx-mtd")];
    const own = cells.filter(cell => cell.closest("mjx-mtable") === table);
    return own.filter(cell => cell.offsetWidth > table.offsetWidth / 2).flatMap(lines);
  }

  function flat(box) {
    if (!box.matches(":is(mjx-mrow, mjx-mstyle):not([size], [style])")) return box;
    if (box.hasAttribute("space")) box.firstChild?.setAttribute("space", box.getAttribute("space"));
    return [...box.children].flatMap(flat);
  }

  return display => {
    const excess = display.scrollWidth - display.clientWidth;
    const rows = lines(display.querySelector("mjx-math"));
    for (const row of rows) row.replaceChildren(...[...row.children].flatMap(flat));
    for (const box of rows.flatMap(row => bestStarts([...row.children], row.offsetWidth - excess))) {
      const mark = Object.assign(document.createElement("span"), { className: "line-break" });
      mark.classList.toggle("times", opens(box) && closes(before(box)));
      box.before(mark);
    }
  };
})();
