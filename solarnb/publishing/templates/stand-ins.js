// The theme's scripts stop at once in a browser that denies storage. This lasts for one page.
for (const name of ["localStorage", "sessionStorage"]) {
  try {
    window[name].getItem("mode");
  } catch {
    const kept = new Map();
    Object.defineProperty(window, name, { value: {
      getItem: key => kept.get(key) ?? null,
      setItem: (key, value) => void kept.set(key, String(value)),
      removeItem: key => void kept.delete(key),
    } });
  }
}

// The phone's menus and the search box are dialogs, which Safari has only from 15.4.
if (!window.HTMLDialogElement) addEventListener("DOMContentLoaded", () => {
  for (const dialog of document.querySelectorAll("dialog")) {
    const shade = Object.assign(document.createElement("div"), { className: "modal-backdrop show" });
    // Above the theme's sidebars (1081), or one that is still sliding away would take the tap.
    shade.style.zIndex = 1082;
    dialog.style = "position: fixed; top: 0; z-index: 1083";
    if (dialog.querySelector("input")) dialog.style.left = "5%";
    dialog.showModal = () => {
      dialog.toggleAttribute("open", dialog.open = true);
      dialog.before(shade);
      dialog.querySelector("input, a")?.focus();
    };
    shade.onclick = dialog.close = () => {
      dialog.toggleAttribute("open", dialog.open = false);
      shade.remove();
      dialog.dispatchEvent(new Event("close"));
    };
  }
});
