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
				for _, name := range configs.Names() {
					text, _ := configs.Text(name)
					title, _, _ := strings.Cut(text, "\n")
					a.printf("%-20s %s\n", name, strings.TrimPrefix(title, "# "))
				}
				a.printf("\nTo start from one: sweep init dim3 > dim3.yaml\n")
				return nil
			}
			name := strings.TrimSuffix(args[0], ".yaml")
			text, found := configs.Text(name)
			if !found {
				return fault.Inputf("there is no ready config %q; %s", name, phrase.Suggest(name, configs.Names()))
			}
			a.printf("%s", text)
			return nil
		},
	}
}
