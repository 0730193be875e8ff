# Runs the tests, and verifies and proves the bundled congruences.
# To check your own conjectures on every push, add your configs to the last steps.
name: conjectures
on: [push, pull_request]
permissions:
  contents: read
jobs:
  conjectures:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with: {go-version-file: go.mod}
      - name: Test
        run: go test ./...
      - name: Build
        run: go build -o sweep ./cmd/sweep
      - name: Verify the identities and the errata
        run: |
          mkdir reports
          for config in configs/verify-*.yaml configs/errata*.yaml; do
            ./sweep verify -c "$config" --quiet --junit "reports/$(basename "$config" .yaml).xml"
          done
      - name: Prove the congruences
        run: |
          for k in 2 3 4 5 6 7 8; do
            ./sweep prove -c configs/prove-identities.yaml --set "generator.dimension=$k"
          done
          ./sweep prove -c configs/verify-corners.yaml
      - uses: actions/upload-artifact@v7
        if: always()
        with: {name: reports, path: reports}
