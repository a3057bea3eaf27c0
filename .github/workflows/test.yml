# Runs the formatter's check, the linters, and the tests of Java and Python, on the oldest and the newest JDK.
name: test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    env:
      # Naming the interpreter turns a skipped check into a failure.
      PYTHON: /usr/bin/python3
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - name: Install a font and Python's packages
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends fontconfig fonts-dejavu-core flake8 mypy \
            python3-{pytest,numpy,scipy,pandas,matplotlib,pip,setuptools,wheel,venv}
      - name: Verify
        run: mvn -B --no-transfer-progress verify
      - name: Install the wheel
        run: .ci/wheel here
