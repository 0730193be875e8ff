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
		return fault.Inputf("sbatch is not on the PATH: submit from a SLURM login node, " +
			"see the scripts with --print, or use --shard I/N with another scheduler")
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

func isWithheld(assignment string) bool {
	name, _, _ := strings.Cut(assignment, "=")
	return slices.Contains(withheld, name)
}

// Job is one that SLURM has accepted.
type Job struct {
	ID      string
	Cluster string // empty unless sbatch chose among clusters
}

// accepted matches a job's id, and its cluster if there is one.
// A site's wrapper round sbatch may print more lines, or ignore --parsable.
var accepted = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S*).*)?$`)

func sbatch(ctx context.Context, script string, arguments []string) (Job, error) {
	command := exec.CommandContext(ctx, "sbatch", arguments...)
	command.Stdin = strings.NewReader(script)
	command.Stderr = os.Stderr
	command.Env = slices.DeleteFunc(os.Environ(), isWithheld)
	reply, err := command.Output()
	if ctx.Err() != nil {
		return Job{}, ctx.Err()
	}
	if match := accepted.FindStringSubmatch(string(reply)); match != nil {
		return Job{ID: match[1], Cluster: match[2]}, nil // with --wait, err is the job's own exit status
	}
	if err != nil {
		return Job{}, fmt.Errorf("sbatch did not accept the job: %w", err)
	}
	return Job{}, fmt.Errorf("sbatch answered %q, with no job id, so the job may be in the queue; "+
		"see squeue, and submit again when it has ended", reply)
}
