// JupyterLite keeps a reader's copy of a notebook in the browser, where it hides the site's.
// This says when the site's is a newer edition, and opens it after renaming the reader's copy.
(async () => {
  const opened = () => window.jupyterapp?.shell.currentWidget?.context;
  while (!opened()?.isReady) await new Promise(resolve => setTimeout(resolve, 200));
  const { commands } = window.jupyterapp, context = opened(), { path } = context;

  // Jupyter counts what is typed during a save as saved, and so would never save it.
  let edited = false;
  context.model.contentChanged.connect(() => { edited = true; });
  context.saveState.connect((_, state) => {
    if (state === "started") edited = false;
    else if (edited) context.model.dirty = true;
  });

  const response = await fetch(`../files/${encodeURI(path)}`, { cache: "no-cache" });
  const edition = response.ok && (await response.json()).metadata.solarnb_edition;

  commands.addCommand("solarnb:fresh-copy", {
    label: "Fresh Copy…",
    isEnabled: () => Boolean(edition),
    execute: async () => {
      const now = new Date().toLocaleString("sv").replace(/\D/g, "-");
      const kept = context.path === path ? path.replace(/\.ipynb$/, `-mine-${now}$&`) : context.path;
      if (!confirm(`Your copy will be kept as ${kept}. To go back to it, choose File, then Open.`)) return;
      await context.save();
      if (context.path === path) await context.rename(kept.split("/").pop());
      location.search = new URLSearchParams({ path });
    },
  });

  if (edition && edition !== context.model.getMetadata("solarnb_edition")) {
    const open = { label: "Open the new edition", commandId: "solarnb:fresh-copy" };
    commands.execute("apputils:notify", {
      message: "This is your own copy, of an earlier edition. It is kept if you open the new one.",
      options: { autoClose: false, actions: [open] },
    });
  }
})();

// JupyterLite would show a page such as formulas.md as raw text, so a link to one opens the site's.
addEventListener("click", event => {
  const link = event.target.closest(".jp-RenderedMarkdown a");
  const page = link?.origin === location.origin && link.pathname.match(/\/files\/(.+)\.md$/);
  if (!page) return;
  event.preventDefault();
  event.stopPropagation();
  window.open(`../../book/${page[1]}.html${link.hash}`);
}, true);
