name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # The current stable Rust on Debian, as root, so that the script can install what it lacks.
    container: rust:bookworm
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and one check clones it.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
