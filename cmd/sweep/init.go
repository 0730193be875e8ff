package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"conesweep/configs"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

func (a *app) initCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "init [NAME]",
		Short:     "Print a ready config, or list them",
		Example:   "  sweep init dim3 > dim3.yaml",
		Args:      needs(0, 1),
		ValidArgs: configs.Names(),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				a.listReadyConfigs()
				return nil
			}
			return a.printReadyConfig(strings.TrimSuffix(args[0], ".yaml"))
		},
	}
}

// purposes sorts the ready configs by what a user wants. A config is under the first
// whose pattern its name matches, and the last takes the rest.
var purposes = []struct {
	heading string
	names   *regexp.Regexp
}{
	{"To write a dataset, with sweep -c:", regexp.MustCompile(`^(dim\d|matrices6|sample-big|singularities|right-angled)$`)},
	{"To test a conjecture with sweep verify -c, or prove it with sweep prove -c:", regexp.MustCompile(`^(conjecture|prove-.*)$`)},
	{"To find relations, with sweep discover -c:", regexp.MustCompile(`^discover-`)},
	{"To check the paper and our own findings, with sweep verify -c:", regexp.MustCompile(`^(verify-|errata)`)},
	{"To reproduce a published result, or search beyond one, with sweep verify -c:", regexp.MustCompile(``)},
}

// listReadyConfigs gives each one's name, and the comment on its first line.
func (a *app) listReadyConfigs() {
	unlisted := configs.Names()
	width := len(slices.MaxFunc(unlisted, func(a, b string) int { return len(a) - len(b) }))
	for _, purpose := range purposes {
		a.printf("%s\n", purpose.heading)
		for _, name := range unlisted {
			if purpose.names.MatchString(name) {
				a.printf("%-*s  %s\n", width, name, titleOf(name))
			}
		}
		a.printf("\n")
		unlisted = slices.DeleteFunc(unlisted, purpose.names.MatchString)
	}
	a.printf("To start from one: sweep init dim3 > dim3.yaml\n")
}

func titleOf(name string) string {
	text, _ := configs.Text(name)
	title, _, _ := strings.Cut(text, "\n")
	return strings.TrimPrefix(title, "# ")
}

func (a *app) printReadyConfig(name string) error {
	text, found := configs.Text(name)
	if !found {
		return fault.Inputf("there is no ready config %q; %s", name, phrase.Suggest(name, configs.Names()))
	}
	a.printf("%s", text)
	return nil
}
