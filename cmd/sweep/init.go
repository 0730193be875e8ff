package main

import (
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

// listReadyConfigs gives each one's name, and the comment on its first line.
func (a *app) listReadyConfigs() {
	for _, name := range configs.Names() {
		text, _ := configs.Text(name)
		title, _, _ := strings.Cut(text, "\n")
		a.printf("%-20s %s\n", name, strings.TrimPrefix(title, "# "))
	}
	a.printf("\nTo start from one: sweep init dim3 > dim3.yaml\n")
}

func (a *app) printReadyConfig(name string) error {
	text, found := configs.Text(name)
	if !found {
		return fault.Inputf("there is no ready config %q; %s", name, phrase.Suggest(name, configs.Names()))
	}
	a.printf("%s", text)
	return nil
}
