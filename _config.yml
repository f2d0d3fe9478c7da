title: gause
author: the gause contributors
copyright: "2026"

# With an address, https://github.com/OWNER/NAME, each chapter gets Binder and Colab buttons, and its
# notebook installs gause and links back to the published book. GAUSE_REPOSITORY and GAUSE_BRANCH in
# the environment come before these. The Pages workflow sets both, so it needs nothing here.
repository:
  url: ""
  branch: main

only_build_toc_files: true
exclude_patterns: [".*", _build, node_modules, "**.ipynb"]
execute:
  execute_notebooks: force
  exclude_patterns: ["*.py"] # book/_ext runs these, two at a time
  timeout: 600
  stderr_output: error
parse:
  myst_enable_extensions: [dollarmath, amsmath, colon_fence, deflist]
html:
  favicon: book/_static/favicon.svg # or the browser asks for one, and logs an error
latex:
  use_jupyterbook_latex: false # it would put "Fig. 1" before each published number
sphinx:
  recursive_update: true
  local_extensions: {companion: book/_ext, docstrings: book/_ext}
  config:
    # In place of Jupyter Book's own list, whose sphinx_thebe raises a script error on every page.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_external_toc
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_togglebutton
      - sphinx_design
      - sphinx-mathjax-offline
      - companion
      - docstrings
    numfig: false
    copybutton_prompt_text: '>>> |\.\.\. ' # an example is copied without its prompts and output
    copybutton_prompt_is_regexp: true
    myst_heading_anchors: 3
    html_static_path: [book/_static]
    html_css_files: [gause.css, reading.css, reference.css]
    html_js_files: [links.js, narrow.js, enlarge.js]
    templates_path: [book/_ext/companion/theme]
    html_context: {default_mode: auto}
    html_use_index: false
    html_theme_options: {navbar_persistent: []}
    nb_custom_formats:
      .py: [nbformat.reads, {as_version: 4}] # book/_ext hands over the executed notebook
    # These start first, here and under nbval, so that no core is left with a long one at the end.
    slowest_chapters:
      - notebooks/beyond/atlas
      - notebooks/ivanov/shocks
      - notebooks/beyond/enrichment
      - notebooks/ivanov/reach
      - notebooks/ivanov/two_states
      - notebooks/thesis/bazykin
      - notebooks/thesis/territory_fold
      - notebooks/thesis/bazykin_fold
      - notebooks/ivanov/examples
