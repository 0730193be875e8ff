package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"conesweep/configs"
	kit "conesweep/internal/testkit"
)

// TestMain puts this program on the PATH, as "sweep".
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"sweep": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits STATUS COMMAND…
		"exits": func(script *testscript.TestScript, _ bool, args []string) {
			if got := strconv.Itoa(exitStatus(script.Exec(args[1], args[2:]...))); got != args[0] {
				script.Fatalf("the exit status is %s, not %s", got, args[0])
			}
		},
	}})
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func sweep(t *testing.T, args ...string) []byte {
	t.Helper()
	command := exec.Command("sweep", args...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	kit.Must(t, err)
	return output
}

func TestInspectMatchesEveryKnownField(t *testing.T) {
	decode := func(text []byte) (fields map[string]any) {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.UseNumber()
		kit.Must(t, decoder.Decode(&fields))
		return fields
	}
	for line := range bytes.Lines(slices.Concat(kit.VectorLines, kit.GeometryLines)) {
		want := decode(line)
		edges, err := json.Marshal(want["edges"])
		kit.Must(t, err)
		got := decode(sweep(t, "inspect", "--json", string(edges)))
		for key := range want {
			kit.Equal(t, string(edges)+" "+key, got[key], want[key])
		}
	}
}

func TestEveryReadyConfigPlansAndTheErrataHold(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range configs.Names() {
		kit.Must(t, os.WriteFile("c.yaml", sweep(t, "init", name), 0o600))
		args, want := []string{"-c", "c.yaml", "--shard", "999999/1000000", "--out", name}, "shard 999999/1000000"
		if strings.HasPrefix(name, "errata") {
			args, want = []string{"verify", "-c", "c.yaml"}, "refuted, as expected"
		}
		if output := sweep(t, args...); !bytes.Contains(output, []byte(want)) {
			t.Errorf("%s:\n%s", name, output)
		}
	}
}
