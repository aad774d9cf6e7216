# Copy to .github/workflows/, and set the repository variable FUZZYMORPH_SOURCE to where pip
# can get fuzzymorph: a git URL with a tag or commit (git+URL@COMMIT), or a path in your repository.
name: conformance
on: [push, pull_request]
permissions:
  contents: read

jobs:
  certify:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: Install your package and fuzzymorph
        env:
          SOURCE: ${{ vars.FUZZYMORPH_SOURCE }}
        run: pip install . "${SOURCE:?set the repository variable FUZZYMORPH_SOURCE}"
      - name: Certify
        run: fuzzymorph certify tests/subject.py --known-failures tests/known-failures.json --out report
      - name: Show the report on the run's page
        if: ${{ !cancelled() && hashFiles('report/report.md') != '' }}
        run: cat report/report.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: conformance-report
          path: report
