# conda gives Python; the lock gives the rest, so this installs what CI tests.
name: gause
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
      - -e .
