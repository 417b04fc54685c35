title: Solar Collectors, Derived
author: The solarnb authors
copyright: "2026"
exclude_patterns: [".*", "**/.*", _build]
only_build_toc_files: true

execute:
  # The explorers' HTML is not stored in the notebooks, so a build runs each one that has changed.
  execute_notebooks: force
  timeout: 300
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath]

repository:
  url: ""

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: solarnb.tex

sphinx:
  extra_extensions: [sphinx-mathjax-offline, sphinx.ext.autodoc, solarnb.publishing]
  recursive_update: true
  config:
    myst_heading_anchors: 3
    nb_execution_show_tb: true
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code that draws this
    nb_code_prompt_hide: Hide the code
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [["*", application/vnd.jupyter.widget-view+json, null]]
    autodoc_typehints: none
    autodoc_member_order: bysource
    html_context: {default_mode: auto}
    # Summaries are fetched, which a page opened from disk may not do.
    html_show_search_summary: false
    html_theme_options:
      navbar_persistent: []
    latex_domain_indices: false
    latex_show_urls: footnote
    latex_toplevel_sectioning: chapter
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      printindex: ""
      tableofcontents: \renewcommand{\contentsname}{Contents}\sphinxtableofcontents
      fncychap: ""
      sphinxsetup: hmargin=2.2cm, vmargin=2.4cm, VerbatimColor={gray}{0.97}, pre_border-width=0pt, pre_border-radius=0pt
