name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, for its chromium package.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v5
      - run: bash .ci/run
