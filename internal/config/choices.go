package config

import (
	"fmt"
	"slices"

	"conesweep/internal/catalogue"
	"conesweep/internal/notation"
	"conesweep/invariants"
)

// choices has the words that each key may take, if it takes one of a few. The default is first.
var choices = map[string][]string{
	"generator.kind":     KindNames(),
	"generator.cones":    PropertyNames(),
	"generator.up_to":    UpToNames(),
	"generator.layout":   notation.Layouts(),
	"checks":             asStrings(invariants.Checks()),
	"extras":             asStrings(catalogue.Extras()),
	"tree.store":         {Nodes, TreeSummary, None},
	"tree.rule":          {correctedRule, printedRule},
	"columns.type":       {Int64, Text, Bool, Fraction, List},
	"conjectures.expect": {Holds, Refuted},
	"output.format":      {Parquet, Arrow, None},
	"output.compression": {"zstd", "snappy", "gzip", "lz4", None},
	"output.integers":    {"auto", Text},
}

// choiceAt reads a key that is in choices.
func (l *loader) choiceAt(key string) string { return l.choice(l.lookUp(key), choices[key]...) }

func asStrings[S ~string](names []S) (texts []string) {
	for _, name := range names {
		texts = append(texts, string(name))
	}
	return texts
}

// CheckChoices reports a word that this build does not know, in a config that it did not load itself.
func (c *Config) CheckChoices() error {
	for _, setting := range c.Settings() {
		choice, isChoice := setting.Value.(Choice)
		if isChoice && !slices.Contains(choices[setting.Key], string(choice)) {
			return fmt.Errorf("it has %q in %s", choice, setting.Key)
		}
	}
	return nil
}
