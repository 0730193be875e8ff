package slurm

import (
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/fault"
)

// Options are read as sbatch reads them: a long one may be abbreviated, short ones may share a dash,
// and the first other word is the script to run. H, O, s and v are the short ones that take no value,
// and so may have others after them; k takes one only within the same word.

// The options that would change what runs, or keep us from learning its id.
var (
	barredLong  = strings.Fields("array wrap wait test-only quiet help usage version")
	barredShort = regexp.MustCompile(`^-[HOsv]*[aWQhV]`)
)

// switches are the long options that do not take the next word as their value.
var switches = strings.Fields(`consolidate-segments contiguous exclusive get-user-env hold ignore-pbs nice no-kill no-requeue
	oom-kill-step overcommit oversubscribe parsable propagate reboot requeue spread-job spread-segments stepmgr use-min-nodes verbose`)

var shortWantingValue = regexp.MustCompile(`^-[HOsv]*[^-HOsvk]$`)

// checkOptions refuses those that cannot be passed on to sbatch.
func checkOptions(words []string) error {
	isValue := false // of the option before it
	for _, word := range words {
		if isValue && !strings.HasPrefix(word, "-") {
			isValue = false
			continue
		}
		if !isOption(word) {
			return fault.Inputf("sbatch would take %q for the script to run; after -- give only options, as in --time=4:00:00", word)
		}
		if abbreviatesAny(word, barredLong) || barredShort.MatchString(word) {
			return fault.Inputf("sbatch's %s cannot be passed on, as submit has to choose the jobs and read their ids; "+
				"remove it, or use submit's own --shards, --wait or --print", word)
		}
		isValue = !isValue && takesNextWord(word)
	}
	return nil
}

func isOption(word string) bool {
	return strings.HasPrefix(word, "-") && strings.Trim(word, "-") != ""
}

// abbreviatesAny reports whether an option is a long one, and could be one of these.
func abbreviatesAny(option string, names []string) bool {
	name, isLong := strings.CutPrefix(option, "--")
	name, _, _ = strings.Cut(name, "=")
	return isLong && slices.ContainsFunc(names, func(full string) bool { return strings.HasPrefix(full, name) })
}

func takesNextWord(option string) bool {
	if !strings.HasPrefix(option, "--") {
		return shortWantingValue.MatchString(option)
	}
	return !strings.Contains(option, "=") && !abbreviatesAny(option, switches)
}
