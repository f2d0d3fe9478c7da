format: jb-book
root: book/index
parts:
  - caption: The CARI paper
    chapters:
      - file: notebooks/cari/bazykin
