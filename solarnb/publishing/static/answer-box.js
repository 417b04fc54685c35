// Marks a typed answer by the rules that solarnb.check uses, which each form carries with it.

function verdict(text, { rules, number, unanswered, unreadable, otherwise }) {
  if (!text.trim()) return unanswered;
  const words = text.replaceAll("−", "-").match(/[^\s°%,;()[\]]+/g) ?? [];
  const readable = words.every((word) => new RegExp(number).test(word));
  if (!readable || words.length !== rules[0][0].length) return unreadable;
  const match = rules.find(([values, within]) =>
    values.every((value, i) => Math.abs(Number(words[i]) - value) <= within),
  );
  return match ? match[2] : otherwise;
}

for (const form of document.querySelectorAll("form.answer-box")) {
  const marking = JSON.parse(form.dataset.marking);
  const status = form.querySelector("[role=status]");
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    status.textContent = verdict(form.querySelector("input").value, marking);
    status.classList.toggle("right", status.textContent === marking.right);
  });
  form.addEventListener("input", () => status.replaceChildren());
}
