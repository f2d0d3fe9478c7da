title: gause
author: the gause contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, "**.ipynb"]
execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error
parse:
  myst_enable_extensions: [dollarmath, amsmath, colon_fence, deflist]
sphinx:
  recursive_update: true
  extra_extensions: [sphinx-mathjax-offline]
  config:
    numfig: false
    html_static_path: [book/_static]
    html_theme_options: {navbar_persistent: []}
    nb_custom_formats:
      .py: [jupytext.reads, {fmt: "py:percent"}]
