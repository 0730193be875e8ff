package slurm

import (
	"strings"
	"testing"

	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func TestOptionsThatChangeWhatRunsAreRefusedInEverySpelling(t *testing.T) {
	for _, options := range []string{
		"--array=1-9", "--arr 1-9", "-a1-9", "-va 1", "--wrap=true", "--wr true", "--wait", "-W", "-HW", "--test-only", "--te",
		"--quiet", "--qui", "-Q", "-sQ", "--help", "-h", "--usage", "--version", "-V",
		"job.sh", "--time=5 job.sh", "--time 5 job.sh", "-t5 job.sh", "--exclusive job.sh", "--excl job.sh", "-H job.sh", "-k job.sh",
		"--comment --time job.sh", "-n1 : -n2", "--", "-",
	} {
		kit.Equal(t, options, fault.IsInput(checkOptions(strings.Fields(options))), true)
	}
	for _, options := range []string{
		"", "--time=5", "--time 5", "-t 5", "-vt 5", "-JQuota", "-pshared -A maths", "--wait-all-nodes=1", "--qos high", "--exclusive --mem 4G",
		"--exclusive=user", "--exclude node1", "--hold", "--comment=--quiet", "--nice=-5", "--dependency=afterok:7", "-M north,south",
	} {
		kit.Equal(t, options, checkOptions(strings.Fields(options)), error(nil))
	}
}
