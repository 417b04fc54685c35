// An explorer on the rendered page. matplotlib drew the SVG; this rewrites its moving paths.
// A source takes the sliders and gives x, y, x, y… with null for a point that is hidden.

function formula(expressions, count, [low, high, points], margin) {
  return (sliders) => {
    const settings = sliders.map(({ input, scale }) => input.valueAsNumber * scale);
    const numbers = [];
    for (let i = 0; i < points; i++) {
      const row = expressions(...settings, low + (high - low) * (i / (points - 1 || 1)));
      const hidden = row.slice(count).some((condition) => condition <= margin);
      for (let k = 0; k < count; k++) numbers.push(hidden ? null : row[k]);
    }
    return numbers;
  };
}

function stop(input, value = input.value) {
  return Math.round((value - input.min) / input.step);
}

function table(rows, x) {
  return (sliders) => {
    let place = 0;
    for (const { input } of sliders) place = place * (stop(input, input.max) + 1) + stop(input);
    return x ? rows[place].flatMap((y, i) => [x[i], y]) : rows[place];
  };
}

// Math has no error function. This series has only positive terms, so it loses no digits.
function erf(x) {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 0;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
    sum += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

function outline(numbers, [x0, xScale, y0, yScale]) {
  let path = "";
  for (let i = 0; i < numbers.length; i += 2) {
    if (numbers[i] === null) continue;
    const x = x0 + xScale * numbers[i];
    const y = y0 + yScale * numbers[i + 1];
    path += `${i && numbers[i - 2] !== null ? "L" : "M"}${x.toFixed(2)} ${y.toFixed(2)}`;
  }
  return path;
}

function explore(root, { page, sliders, readouts }, sources) {
  root.querySelectorAll("input").forEach((input, i) => (sliders[i].input = input));
  const paths = Array.from({ length: sources.length - readouts.length }, (_, i) =>
    root.querySelector(`[data-trace="${i}"] path`),
  );
  root.values = () => sources.map((source) => source(sliders));

  function redraw() {
    const values = root.values();
    paths.forEach((path, i) => path.setAttribute("d", outline(values[i], page)));
    root.querySelector(".readouts").replaceChildren(
      ...readouts.map(([label, unit, digits], i) => {
        const number = values[paths.length + i][0].toFixed(digits).replace(/^-(?=[0.]*$)/, "");
        const span = document.createElement("span");
        span.textContent = `${label}: ${number.replace("-", "−")}${unit}`;
        return span;
      }),
    );
    for (const { input, unit, notes } of sliders) {
      const note = notes[stop(input)] ?? "";
      input.nextElementSibling.textContent = input.value.replace("-", "−") + unit;
      input.parentElement.querySelector("small").textContent = note;
      input.setAttribute("aria-valuetext", input.value + unit + (note && `, ${note}`));
      input.parentElement
        .querySelectorAll("button")
        .forEach((button, i) => button.setAttribute("aria-pressed", i === stop(input)));
    }
  }

  for (const { input } of sliders) {
    for (const button of input.parentElement.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        input.value = button.value;
        input.dispatchEvent(new Event("input", { bubbles: true }));
      });
    }
  }
  root.addEventListener("input", redraw);
  redraw();
  return { root, sliders, redraw };
}

// The Play button. `daylight` is a source of the hour angles at which the sun is up.
function player({ root, sliders, redraw }, hour, daylight, seconds) {
  const { input } = sliders[hour];
  const button = root.querySelector(".play");
  let frame = null;
  let done = 0;

  function show(playing) {
    button.textContent = playing ? "Pause" : "Play";
    button.classList.toggle("playing", playing);
    // Or a screen reader would read out every frame.
    root.querySelector(".readouts").setAttribute("aria-live", playing ? "off" : "polite");
  }

  function pause() {
    cancelAnimationFrame(frame);
    frame = null;
    show(false);
  }

  function play(until = Infinity) {
    let before;
    function advance(now) {
      // A tab that was hidden takes up the day where it left off.
      done = Math.min(done + Math.min(now - (before ?? now), 250) / (1000 * seconds), 1);
      before = now;
      const lit = daylight(sliders).filter((angle) => angle !== null);
      const angle =
        lit.length > 1
          ? lit[Math.round(done * (lit.length - 1))]
          : input.min * (1 - done) + input.max * done;
      const shown = input.value;
      input.value = Math.min(angle, until);
      if (input.value !== shown) redraw();
      frame = requestAnimationFrame(advance);
      if (done === 1 || angle >= until) rewind();
    }
    show(true);
    frame = requestAnimationFrame(advance);
  }

  function rewind() {
    pause();
    done = 0;
  }

  button.addEventListener("click", () => (frame === null ? play() : pause()));
  input.addEventListener("input", rewind);
  // The front page opens on a sunrise, and comes to rest at the slider's own setting.
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (root.closest(".live-tracker") && !calm) play(input.valueAsNumber);
}
