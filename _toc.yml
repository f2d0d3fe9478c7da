format: jb-book
root: book/index
parts:
  - caption: Start here
    chapters:
      - file: book/explore
      - file: notebooks/smith/first_steps
      - file: notebooks/smith/cycle
      - file: book/run
  - caption: The CARI paper
    chapters:
      - file: notebooks/cari/theory
      - file: notebooks/cari/bazykin
      - file: notebooks/cari/territory
  - caption: The thesis
    chapters:
      - file: notebooks/thesis/classical
      - file: notebooks/thesis/general
      - file: notebooks/thesis/settling
      - file: notebooks/thesis/rosenzweig_macarthur
      - file: notebooks/thesis/hsu
      - file: notebooks/thesis/bazykin
      - file: notebooks/thesis/bazykin_fold
      - file: notebooks/thesis/cavani_farkas
      - file: notebooks/thesis/cavani_farkas_arcs
      - file: notebooks/thesis/territory
      - file: notebooks/thesis/territory_fold
      - file: notebooks/thesis/slow_fast
      - file: notebooks/thesis/relaxation
      - file: notebooks/thesis/enrichment
  - caption: Ivanov and Dimitrova
    chapters:
      - file: notebooks/ivanov/model
      - file: notebooks/ivanov/examples
      - file: notebooks/ivanov/two_states
      - file: notebooks/ivanov/shocks
      - file: notebooks/ivanov/reach
  - caption: Find and check
    chapters:
      - file: notebooks/guide/methods
      - file: book/gallery
      - file: book/errata
      - file: book/claims
      - file: book/coverage
      - file: book/glossary
      - file: book/sources
  - caption: The library
    chapters:
      - file: notebooks/guide/own_model
      - file: book/commands
      - file: book/drafts
      - file: book/reference
        sections:
          - file: book/reference/model
          - file: book/reference/analysis
          - file: book/reference/parameters
          - file: book/reference/results
          - file: book/reference/errors
          - file: book/reference/models
          - file: book/reference/theorems
          - file: book/reference/slowfast
          - file: book/reference/prove
          - file: book/reference/plot
          - file: book/reference/published
      - file: book/speed
  - caption: Beyond the sources
    chapters:
      - file: notebooks/beyond/atlas
      - file: notebooks/beyond/enrichment
      - file: notebooks/beyond/ratio_dependence
      - file: notebooks/beyond/proofs
