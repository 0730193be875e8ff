// Package slurm runs a sweep as a job array, followed by a job that completes the dataset.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
)

// Jobs are the two scripts of one sweep. No user's text goes into an #SBATCH line,
// where it could not be quoted.
type Jobs struct {
	Folder string // of the frozen config and the logs

	name, dataset  string
	shards         int
	options        []string
	self, program  string // this executable, and the one that the jobs run
	frozenPath     string
	frozenContents []byte
}

// Prepare describes the jobs, and writes nothing. The options are for sbatch.
func Prepare(m *manifest.Manifest, dir string, shards int, options []string) (*Jobs, error) {
	if err := checkOptions(options); err != nil {
		return nil, err
	}
	j := &Jobs{name: m.Config.Name, shards: shards, options: options}
	frozen := m.Config
	var err error
	if j.dataset, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if strings.Contains(j.dataset, `\`) {
		return nil, fault.Inputf("SLURM cannot write logs under %s, as it has a backslash; choose another folder with --out", j.dataset)
	}
	if frozen.Generator.Path != "" {
		if frozen.Generator.Path, err = filepath.Abs(frozen.Generator.Path); err != nil {
			return nil, err
		}
	}
	if j.frozenContents, err = frozen.Freeze(); err != nil {
		return nil, err
	}
	j.Folder = filepath.Join(j.dataset, "_slurm")
	j.frozenPath = filepath.Join(j.Folder, fmt.Sprintf("_config-%.12s.yaml", m.ConfigHash))
	if j.self, err = os.Executable(); err != nil {
		return nil, err
	}
	// What "go run" builds is gone, or out of the nodes' sight, when the jobs start.
	if j.program = j.self; strings.Contains(j.self, "go-build") {
		j.program = filepath.Join(j.Folder, "_sweep")
	}
	return j, nil
}

// script execs the worker, or SLURM's signals would stop at the shell. It appends
// to its log, which requeueing would truncate. The frozen config already has the
// SWEEP_* variables in it, under any --set, so they must not be applied again.
func (j *Jobs) script(directive, arguments string) string {
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --requeue
#SBATCH --open-mode=append
%s
unset %s
exec %s %s
`, directive, strings.Join(config.Variables(), " "), phrase.Shell(j.program, "-c", j.frozenPath, "--out", j.dataset), arguments)
}

func (j *Jobs) shardScript() string {
	return j.script(fmt.Sprintf("#SBATCH --array=0-%d", j.shards-1), fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, j.shards))
}

func (j *Jobs) finishScript() string {
	return j.script("#SBATCH --kill-on-invalid-dep=yes", "--finish")
}

// arguments doubles each % in the log's folder, which SLURM would take for a pattern.
func (j *Jobs) arguments(job, log string, last ...string) []string {
	output := filepath.Join(strings.ReplaceAll(j.Folder, "%", "%%"), log)
	return slices.Concat([]string{"--parsable", "--job-name=" + job + "-" + j.name, "--output=" + output}, j.options, last)
}

func (j *Jobs) shardArguments() []string { return j.arguments("sweep", "_shard-%A_%a.log") }

// finishArguments wait for the shards however they end: one that finds a
// counterexample exits 1, and its parts are good. An id means nothing on another cluster.
func (j *Jobs) finishArguments(array Job) []string {
	arguments := j.arguments("finish", "_finish-%j.log", "--dependency=afterany:"+array.ID)
	if array.Cluster != "" {
		arguments = append(arguments, "--clusters="+array.Cluster)
	}
	return arguments
}

// Describe returns the commands, the scripts and the frozen config.
func (j *Jobs) Describe() string {
	heading := func(text string) string { return "# " + strings.ReplaceAll(text, "\n", "\n# ") + "\n" }
	return heading("The shards: sbatch "+phrase.Shell(j.shardArguments()...)) + j.shardScript() + "\n" +
		heading("Then: sbatch "+phrase.Shell(j.finishArguments(Job{ID: "ARRAY_ID"})...)) + j.finishScript() + "\n" +
		heading(j.frozenPath+"\n"+strings.TrimSpace(string(j.frozenContents)))
}

// SubmitShards freezes the config, and submits the array.
func (j *Jobs) SubmitShards(ctx context.Context) (Job, error) {
	if err := os.MkdirAll(j.Folder, 0o777); err != nil {
		return Job{}, err
	}
	var files disk.Disk
	if err := files.WriteFile(j.Folder, j.frozenPath, j.frozenContents, disk.Durable); err != nil {
		return Job{}, err
	}
	if j.program != j.self {
		program, err := os.ReadFile(j.self)
		if err == nil {
			err = errors.Join(files.WriteFile(j.Folder, j.program, program, disk.Durable), os.Chmod(j.program, 0o755))
		}
		if err != nil {
			return Job{}, err
		}
	}
	array, err := sbatch(ctx, j.shardScript(), j.shardArguments())
	if err != nil && j.shards > 1001 {
		err = fmt.Errorf("%w (by default SLURM allows at most 1001 shards)", err)
	}
	return array, err
}

// SubmitFinisher submits the job that completes the dataset, and returns
// at once, or with wait when it has ended, however it ended.
func (j *Jobs) SubmitFinisher(ctx context.Context, array Job, wait bool) (Job, error) {
	arguments := j.finishArguments(array)
	if wait {
		arguments = append(arguments, "--wait")
	}
	return sbatch(ctx, j.finishScript(), arguments)
}
