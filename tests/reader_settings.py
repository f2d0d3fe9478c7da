"""A reader's settings, each of which would change or lose every figure."""

RC = "backend: pdf\naxes.grid: True\nlines.linestyle: dotted\nfont.family: Missing\n"
PROFILE = "c.InlineBackend.figure_formats = {'svg'}\nc.InlineBackend.rc = {'axes.facecolor': 'r'}\n"
STARTUP = "import matplotlib\nmatplotlib.use('svg')\n"


def unusual_settings(home, work):
    """Write them in every place where they are looked for, and give the environment variables."""
    files = {
        work / "matplotlibrc": RC,
        work / "notebooks/cari/matplotlibrc": RC,  # where a chapter runs
        "named/matplotlibrc": RC,
        "folder/matplotlibrc": RC,
        "folder/stylelib/broken.mplstyle": "no.such.key: 1\n",
        ".config/matplotlib/matplotlibrc": RC,
        ".matplotlib/matplotlibrc": RC,
        "ipython/profile_default/ipython_kernel_config.py": PROFILE,
        "ipython/profile_default/startup/backend.py": STARTUP,
        ".ipython/profile_default/ipython_config.py": PROFILE,
        "startup.py": STARTUP,
    }
    for name, text in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    places = {
        "HOME": "",
        "XDG_CONFIG_HOME": ".config",
        "MATPLOTLIBRC": "named/matplotlibrc",
        "MPLCONFIGDIR": "folder",
        "IPYTHONDIR": "ipython",
        "PYTHONSTARTUP": "startup.py",
    }
    return {"MPLBACKEND": "Agg"} | {name: str(home / place) for name, place in places.items()}
