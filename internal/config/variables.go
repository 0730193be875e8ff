package config

import (
	"os"
	"slices"
	"strings"

	"conesweep/internal/phrase"
)

const variablePrefix = "SWEEP_"

// variable returns the environment variable that sets a key.
func variable(key string) string {
	return variablePrefix + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// outVariable stands for the flag --out.
const outVariable = "SWEEP_OUT"

// Variables returns every environment variable that changes a config.
func Variables() []string {
	variables := []string{outVariable}
	for _, key := range Keys() {
		variables = append(variables, variable(key))
	}
	return variables
}

// strayVariables only warns: other programs have SWEEP_ variables of their own.
func strayVariables() (warnings []string) {
	known := append(Variables(), "SWEEP_WORKERS", "SWEEP_QUIET")
	for _, pair := range os.Environ() {
		name, _, _ := strings.Cut(pair, "=")
		if !strings.HasPrefix(name, variablePrefix) || slices.Contains(known, name) {
			continue
		}
		warning := "the variable " + name + " sets nothing"
		if nearest, found := phrase.Nearest(name, known); found {
			warning += "; did you mean " + nearest + "?"
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
