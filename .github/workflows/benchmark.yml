# Compares a pull request with its base, on one runner. It fails only for a clear regression.
name: benchmark
on:
  pull_request:
    paths: ["engine/**", "formats/**", "cli/**", "bench/**", "pom.xml"]
permissions:
  contents: read
jobs:
  compare:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Compare
        shell: bash
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: ./glyap bench compare "$BASE" HEAD --markdown | tee "$GITHUB_STEP_SUMMARY"
