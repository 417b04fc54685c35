// Works the answer boxes: marks them, changes a problem's numbers, and remembers what is solved.

(() => {
  const tables = document.getElementById("answer-language");
  if (!tables) return;
  const language = JSON.parse(tables.textContent);
  const marker = answerMarker(language);

  // A browser may refuse storage. Then the page remembers only until it is closed.
  const PREFIX = "solarnb solved ";
  const memory = new Set();
  function stored(act) {
    try {
      return act(localStorage);
    } catch {
      return null;
    }
  }
  const isSolved = (label) => memory.has(label) || !!stored((s) => s.getItem(PREFIX + label));
  const boxesIn = (root) => [...root.querySelectorAll("form.answer-box")];
  const questions = [...document.querySelectorAll(".exercise")].filter((q) => boxesIn(q).length);
  const progress = document.querySelector(".answer-progress");

  function showProgress() {
    let count = 0;
    for (const question of questions) {
      const solved = boxesIn(question).every((form) => isSolved(form.dataset.label));
      question.querySelector(".solved-mark").hidden = !solved;
      count += solved;
    }
    progress.hidden = !count;
    progress.firstElementChild.textContent = `You have solved ${count} of this chapter's ${questions.length}.`;
  }

  progress.querySelector("button").addEventListener("click", () => {
    memory.clear();
    for (const form of boxesIn(document)) stored((s) => s.removeItem(PREFIX + form.dataset.label));
    showProgress();
  });

  // Parsed when first wanted, to keep the page's first load light.
  const dataOf = (question) =>
    (question.marking ??= JSON.parse(question.querySelector("script").textContent));

  function schemesOf(question) {
    const { schemes, versions, shown = 0 } = dataOf(question);
    const { keys, given } = versions?.[shown] ?? {};
    return keys ? schemes.map((one, i) => ({ ...one, key: keys[i], given: given[i] })) : schemes;
  }

  function newNumbers(question) {
    const data = dataOf(question);
    data.shown = ((data.shown ?? 0) + 1) % data.versions.length;
    const { blanks } = data.versions[data.shown];
    question.querySelectorAll(".blank").forEach((blank, i) => (blank.textContent = blanks[i]));
    question.querySelector(".version").textContent = data.shown + 1;
    question.querySelector("details").open = false;
    for (const form of boxesIn(question)) {
      form.reset();
      form.querySelector("[role=status]").replaceChildren();
    }
  }

  for (const question of questions) {
    question.querySelector(".new-numbers")?.addEventListener("click", () => newNumbers(question));
  }

  for (const form of boxesIn(document)) {
    const [input, status] = [form.querySelector("input"), form.querySelector("[role=status]")];
    const question = form.closest(".exercise");
    const part = boxesIn(question).indexOf(form);
    const preview = form.querySelector(".preview");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const texts = boxesIn(question).map((one) => one.querySelector("input").value);
      status.textContent = marker.verdicts(schemesOf(question), texts)[part];
      if (!status.classList.toggle("right", status.textContent === language.says.right)) return;
      memory.add(form.dataset.label);
      stored((s) => s.setItem(PREFIX + form.dataset.label, "yes"));
      showProgress();
    });
    form.addEventListener("input", () => {
      status.replaceChildren();
      if (preview) preview.textContent = marker.preview(schemesOf(question)[part], input.value);
    });
    for (const key of form.querySelectorAll(".keys button")) {
      // Keeping the focus in the box keeps a phone's keyboard open.
      key.addEventListener("mousedown", (event) => event.preventDefault());
      key.addEventListener("click", () => {
        input.setRangeText(key.value, input.selectionStart, input.selectionEnd, "end");
        input.focus();
        input.dispatchEvent(new Event("input", { bubbles: true }));
      });
    }
  }
  showProgress();
})();
