package slurm

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/fault"
)

// Available returns an error if SLURM is not.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return fault.Inputf("sbatch is not on the PATH: submit from a SLURM login node, see the scripts with --print, or use --shard I/N with another scheduler")
	}
	return nil
}

// The options of sbatch that would change what runs, or keep us from learning its id.
var (
	barred      = strings.Fields("array wrap wait test-only quiet help usage version")
	barredShort = regexp.MustCompile(`^-[HOsv]*[aWQhV]`)
)

// The options of sbatch that do not take the next word as their value.
var switches = strings.Fields(`consolidate-segments contiguous exclusive get-user-env hold ignore-pbs nice no-kill no-requeue
	oom-kill-step overcommit oversubscribe parsable propagate reboot requeue spread-job spread-segments stepmgr use-min-nodes verbose`)

var wantsValueShort = regexp.MustCompile(`^-[HOsv]*[^-HOsvk]$`)

// checkOptions reads the options as sbatch does: a long one may be abbreviated,
// short ones may share a dash, and the first other word is the script to run.
func checkOptions(options []string) error {
	isValue := false
	for _, option := range options {
		name, _, hasValue := strings.Cut(option, "=")
		name, isLong := strings.CutPrefix(name, "--")
		abbreviates := func(full string) bool { return isLong && strings.HasPrefix(full, name) }
		switch {
		case !strings.HasPrefix(option, "-") && isValue:
			isValue = false
		case !strings.HasPrefix(option, "-") || strings.Trim(option, "-") == "":
			return fault.Inputf("sbatch would take %q for the script to run; after -- give only options, as in --time=4:00:00", option)
		case slices.ContainsFunc(barred, abbreviates) || barredShort.MatchString(option):
			return fault.Inputf("sbatch's %s cannot be passed on, as submit has to choose the jobs and read their ids; remove it, or use submit's own --shards, --wait or --print", option)
		default:
			isValue = !isValue && (isLong && !hasValue && !slices.ContainsFunc(switches, abbreviates) || wantsValueShort.MatchString(option))
		}
	}
	return nil
}

// withheld are the variables that sbatch does not get. The rest, such as a site's
// SBATCH_ACCOUNT, are the user's wishes.
var withheld = []string{
	// These would beat the scripts' #SBATCH lines, wait for the array, or send the logs elsewhere.
	"SBATCH_ARRAY_INX", "SBATCH_NO_REQUEUE", "SBATCH_OPEN_MODE", "SBATCH_WAIT", "SBATCH_ERROR",
	// These count the submitting shell's CPUs, and the jobs would inherit them.
	"SLURM_CPUS_PER_TASK", "GOMAXPROCS",
}

// Job is one that SLURM has accepted.
type Job struct {
	ID      string
	Cluster string // empty unless sbatch chose among clusters
}

// A site's wrapper round sbatch may print more lines, or ignore --parsable.
var accepted = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S*).*)?$`)

func sbatch(ctx context.Context, script string, arguments []string) (Job, error) {
	command := exec.CommandContext(ctx, "sbatch", arguments...)
	command.Stdin, command.Stderr = strings.NewReader(script), os.Stderr
	command.Env = slices.DeleteFunc(os.Environ(), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return slices.Contains(withheld, name)
	})
	reply, err := command.Output()
	switch match := accepted.FindStringSubmatch(string(reply)); {
	case ctx.Err() != nil:
		return Job{}, ctx.Err()
	case match != nil: // with --wait, err is the job's own exit status
		return Job{match[1], match[2]}, nil
	case err == nil:
		return Job{}, fmt.Errorf("sbatch answered %q, with no job id, so the job may be in the queue; see squeue, and submit again when it has ended", reply)
	}
	return Job{}, fmt.Errorf("sbatch did not accept the job: %w", err)
}
