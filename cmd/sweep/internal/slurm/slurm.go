// Package slurm runs a sweep as a job array, followed by a job that completes the dataset.
package slurm

import (
	"context"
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

	name    string // of the config
	dataset string // its folder
	shards  int
	options []string // for sbatch

	self    string // this executable
	program string // the one that the jobs run

	frozenPath     string
	frozenContents []byte
}

// defaultMaxArraySize is how many tasks SLURM allows an array, unless a site has changed that.
const defaultMaxArraySize = 1001

// Prepare describes the jobs, and writes nothing. The options are for sbatch.
func Prepare(m *manifest.Manifest, dir string, shards int, options []string) (*Jobs, error) {
	if err := checkOptions(options); err != nil {
		return nil, err
	}
	dataset, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if strings.Contains(dataset, `\`) {
		return nil, fault.Inputf("SLURM cannot write logs under %s, as it has a backslash; choose another folder with --out", dataset)
	}
	frozen, err := freeze(m.Config)
	if err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	folder := filepath.Join(dataset, "_slurm")
	program := self
	if strings.Contains(self, "go-build") { // what "go run" builds is gone, or out of the nodes' sight, when the jobs start
		program = filepath.Join(folder, "_sweep")
	}
	return &Jobs{
		Folder:         folder,
		name:           m.Config.Name,
		dataset:        dataset,
		shards:         shards,
		options:        options,
		self:           self,
		program:        program,
		frozenPath:     filepath.Join(folder, fmt.Sprintf("_config-%.12s.yaml", m.ConfigHash)),
		frozenContents: frozen,
	}, nil
}

// freeze writes a config out so that it works from any folder.
func freeze(c config.Config) ([]byte, error) {
	if c.Generator.Path != "" {
		path, err := filepath.Abs(c.Generator.Path)
		if err != nil {
			return nil, err
		}
		c.Generator.Path = path
	}
	return c.Freeze()
}

// script execs the worker, or SLURM's signals would stop at the shell. It appends
// to its log, which requeueing would truncate. The frozen config already has the
// SWEEP_* variables in it, under any --set, so they must not be applied again.
func (j *Jobs) script(directive, arguments string) string {
	command := phrase.Shell(j.program, "-c", j.frozenPath, "--out", j.dataset)
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --requeue
#SBATCH --open-mode=append
%s
unset %s
exec %s %s
`, directive, strings.Join(config.Variables(), " "), command, arguments)
}

func (j *Jobs) shardScript() string {
	array := fmt.Sprintf("#SBATCH --array=0-%d", j.shards-1)
	return j.script(array, fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, j.shards))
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
	finishArguments := j.finishArguments(Job{ID: "ARRAY_ID"})
	shards := comment("The shards: sbatch "+phrase.Shell(j.shardArguments()...)) + j.shardScript()
	finisher := comment("Then: sbatch "+phrase.Shell(finishArguments...)) + j.finishScript()
	frozen := comment(j.frozenPath + "\n" + strings.TrimSpace(string(j.frozenContents)))
	return shards + "\n" + finisher + "\n" + frozen
}

// comment makes each line of the text a shell's comment.
func comment(text string) string { return "# " + strings.ReplaceAll(text, "\n", "\n# ") + "\n" }

// SubmitShards freezes the config, and submits the array.
func (j *Jobs) SubmitShards(ctx context.Context) (Job, error) {
	if err := j.writeFiles(); err != nil {
		return Job{}, err
	}
	array, err := sbatch(ctx, j.shardScript(), j.shardArguments())
	if err != nil && j.shards > defaultMaxArraySize {
		err = fmt.Errorf("%w (by default SLURM allows at most %d shards)", err, defaultMaxArraySize)
	}
	return array, err
}

// writeFiles writes what the jobs will read: the frozen config, and a copy of the program if they need one.
func (j *Jobs) writeFiles() error {
	if err := os.MkdirAll(j.Folder, 0o777); err != nil {
		return err
	}
	var files disk.Disk
	if err := files.WriteFile(j.Folder, j.frozenPath, j.frozenContents, disk.Durable); err != nil {
		return err
	}
	if j.program == j.self {
		return nil
	}
	program, err := os.ReadFile(j.self)
	if err != nil {
		return err
	}
	if err := files.WriteFile(j.Folder, j.program, program, disk.Durable); err != nil {
		return err
	}
	return os.Chmod(j.program, 0o755)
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
