version: "2"
run:
  build-tags: [browser]
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, gocyclo, misspell, nilerr, revive, unconvert, unparam]
  settings:
    errcheck:
      # Files that are only read. Every written file's Close is checked.
      exclude-functions: ["(*os.File).Close", "(*github.com/apache/arrow/go/v15/parquet/file.Reader).Close"]
    gocyclo:
      min-complexity: 25
    misspell:
      locale: UK
      mode: restricted
    revive:
      rules:
        - name: exported
        - name: package-comments
    depguard:
      # Imports run one way: hnf ← invariants ← gen, sink ← pipeline ← cmd/sweep.
      rules:
        arrow:
          files: ["!**/sink/*.go"]
          deny: [{pkg: github.com/apache/arrow, desc: only sink imports Arrow}]
        linear-algebra:
          files: ["**/hnf/*.go", "**/exact/*.go", "**/invariants/internal/lanes/*.go", "**/internal/word/*.go"]
          deny: [{pkg: conesweep/invariants, desc: the Hermite kernels know nothing of cones}]
        siblings:
          files: ["**/gen/*.go", "**/sink/*.go", "!$test"]
          deny:
            - {pkg: conesweep/gen, desc: gen and sink do not know each other}
            - {pkg: conesweep/sink, desc: gen and sink do not know each other}
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
