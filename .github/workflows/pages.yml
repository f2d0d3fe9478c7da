# Once: choose Settings > Pages > Source: GitHub Actions. In a fork, also turn Actions on.
# The book is published from the default branch, with the address of the repository that runs this.
name: Pages

on:
  push:
    branches-ignore: [launch]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages-${{ github.ref }}

jobs:
  build:
    if: github.event_name != 'push' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest # has Chrome, for the browser tests
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: >-
          GAUSE_REPOSITORY="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" GAUSE_BRANCH="$GITHUB_REF_NAME"
          make book
      - run: make test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  publish:
    if: github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
      - uses: actions/checkout@v7
        with:
          path: launch
      - uses: actions/download-artifact@v8
        with:
          name: github-pages
      # Binder and Colab open this branch: the project, with the book's downloads in place of the
      # tests' notebooks. It is replaced each time. A workflow may not push workflows.
      - name: Push the notebooks for Binder and Colab
        env:
          REMOTE: https://x-access-token:${{ github.token }}@github.com/${{ github.repository }}
        run: |
          tar -xf artifact.tar
          cp -r _sources/notebooks launch/
          cd launch
          rm -rf .git .github
          git init --quiet
          git add .
          git -c user.name='github-actions[bot]' \
            -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --quiet --message "Notebooks of $GITHUB_SHA"
          git push --force "$REMOTE" HEAD:refs/heads/launch
