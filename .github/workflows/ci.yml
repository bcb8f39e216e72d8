# This workflow has been checked with actionlint, but it has never been run on GitHub.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    name: All checks on Linux
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          # The function is built with 3.13. The last version becomes `python3`, which runs the tests.
          python-version: |
            3.13
            3.11
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # The tests use apt only as root, so here they depend on the programs in the runner's image.
      - name: Check that the image has the browsers and AWS CLI v2
        run: |
          echo "$GECKOWEBDRIVER" >>"$GITHUB_PATH"
          "$GECKOWEBDRIVER/geckodriver" --version
          firefox --version
          chromium --version
          aws --version | grep '^aws-cli/2\.'
      - name: Allow user namespaces, which the full-disk tests use to mount a small file system
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run

  quick:
    name: Quick tests on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python run.py test --quick
