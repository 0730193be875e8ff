version: "2"
run:
  build-tags: [browser, long]
linters:
  default: standard
  enable: [errorlint, gocritic, gocyclo, misspell, nilerr, revive, unconvert, unparam]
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
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
