// Works the answer boxes: marks them, changes a problem's numbers, and keeps what was typed.

(() => {
  const tables = document.getElementById("answer-language");
  if (!tables) return;
  const language = JSON.parse(tables.textContent);
  const marker = answerMarker(language);
  const memory = answerMemory;
  const progress = document.querySelector(".answer-progress");

  function showProgress() {
    const [solved, all] = memory.tally();
    progress.hidden = !memory.holdsWork();
    progress.firstElementChild.textContent = `You have solved ${solved} of this chapter's ${all}.`;
  }

  // Sets up one exercise or problem, and returns what shows it as the memory has it.
  function work(block) {
    const label = block.dataset.question;
    const forms = [...block.querySelectorAll("form.answer-box")];
    const inputs = forms.map((form) => form.querySelector("input"));
    const [chooser, tick] = [block.querySelector("select"), block.querySelector(".solved-mark")];
    const versions = memory.versions(label);
    let [version, checked, data] = [1, [], null];
    // Parsed when first wanted, to keep the page's first load light.
    const marking = () => (data ??= JSON.parse(block.querySelector("script").textContent));

    function schemes() {
      const { keys, given } = marking().versions?.[version - 1] ?? {};
      const own = (scheme, i) => (keys ? { ...scheme, key: keys[i], given: given[i] } : scheme);
      return marking().schemes.map(own);
    }

    function showTick() {
      const ticked = versions.filter((one) => memory.solvedIn(label, one));
      const when = ticked.length ? ` in version ${ticked[0]}` : " earlier";
      tick.hidden = !memory.isSolved(label);
      tick.textContent = tick.classList.toggle("elsewhere", !ticked.includes(version))
        ? `Solved${when}`
        : "✓ Solved";
      for (const one of chooser ? versions : []) {
        chooser.options[one - 1].textContent = ticked.includes(one) ? `${one} ✓` : one;
      }
    }

    // A verdict depends on the earlier boxes too, so all that have been checked are marked again.
    function showVerdicts() {
      const texts = inputs.map((input) => input.value);
      const said = checked.includes(true) ? marker.verdicts(schemes(), texts) : [];
      forms.forEach((form, i) => {
        const [status, text] = [form.querySelector("[role=status]"), checked[i] ? said[i] : ""];
        if (status.textContent !== text) status.textContent = text;
        status.classList.toggle("right", text === language.says.right);
      });
      return said;
    }

    function showReading(i) {
      const [preview, text] = [forms[i].querySelector(".preview"), inputs[i].value];
      if (preview) preview.textContent = text && marker.preview(schemes()[i], text);
    }

    function recall() {
      const stored = Number(memory.get(`version ${label}`));
      const wanted = versions.includes(stored) ? stored : 1;
      if (wanted !== version) {
        version = wanted;
        const { blanks } = marking().versions[version - 1];
        block.querySelectorAll(".blank").forEach((blank, i) => (blank.textContent = blanks[i]));
        block.querySelector("details").open = false;
      }
      if (chooser) chooser.value = version;
      memory.boxes(label, version).forEach((box, i) => {
        inputs[i].value = memory.get(`typed ${box}`) ?? "";
        checked[i] = Boolean(memory.get(`checked ${box}`));
        showReading(i);
      });
      showVerdicts();
      showTick();
    }

    function note(number) {
      if (chooser) memory.set(`version ${label}`, String(number));
      memory.set("place", label);
      progress.hidden = false;
    }

    function keep(i, isChecked) {
      const box = memory.boxes(label, version)[i];
      checked[i] = isChecked;
      memory.set(`typed ${box}`, inputs[i].value.slice(0, 3 * language.longest));
      memory.set(`checked ${box}`, isChecked && inputs[i].value && "yes");
      const said = showVerdicts()[i];
      if (isChecked && said === language.says.right) memory.set(`solved ${box}`, "yes");
      note(version);
    }

    function choose(number) {
      note(number);
      recall();
    }
    chooser?.addEventListener("change", () => choose(chooser.value));
    block.querySelector(".new-numbers")?.addEventListener("click", () => {
      choose((version % versions.length) + 1);
      block.querySelector(".announced").textContent = `Version ${version}`;
    });

    forms.forEach((form, i) => {
      form.addEventListener("submit", (event) => {
        event.preventDefault();
        keep(i, true);
        showTick();
        showProgress();
        memory.showInMenu();
      });
      form.addEventListener("input", () => {
        // What was said of a later wrong answer may have depended on this one.
        forms.forEach((later, j) => j > i && (checked[j] &&= !!later.querySelector(".right")));
        keep(i, false);
        showReading(i);
      });
      for (const key of form.querySelectorAll(".keys button")) {
        // Keeping the focus in the box keeps a phone's keyboard open.
        key.addEventListener("mousedown", (event) => event.preventDefault());
        key.addEventListener("click", () => {
          inputs[i].setRangeText(key.value, inputs[i].selectionStart, inputs[i].selectionEnd, "end");
          inputs[i].focus();
          inputs[i].dispatchEvent(new Event("input", { bubbles: true }));
        });
      }
    });
    return recall;
  }

  const blocks = [...document.querySelectorAll(".exercise")];
  const recalls = blocks.filter((block) => block.querySelector("form.answer-box")).map(work);
  function recallAll() {
    recalls.forEach((recall) => recall());
    showProgress();
  }
  recallAll();
  addEventListener("pageshow", (event) => event.persisted && recallAll());

  progress.querySelector("button").addEventListener("click", () => {
    memory.forget();
    recallAll();
    memory.showInMenu();
  });
})();
