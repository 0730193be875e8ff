package pipeline

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"conesweep/internal/fault"
	"conesweep/sink"
)

// readsItsOutput reports whether the cones come from the dataset in the output's folder, or one of its parts.
func (p *Plan) readsItsOutput() bool {
	if !p.config.Generator.Entry().ReadsFile {
		return false
	}
	input, err := filepath.EvalSymlinks(p.config.Generator.Path)
	if err != nil {
		return false
	}
	if strings.HasPrefix(filepath.Base(input), "part-") {
		input = filepath.Dir(input)
	}
	from, _ := os.Stat(input)
	to, _ := os.Stat(p.config.Output.Dir)
	return os.SameFile(from, to)
}

// conflict refuses options that cannot go together, or with the config.
func (p *Plan) conflict(o Options) error {
	switch {
	case o.Overwrite && p.readsItsOutput():
		return fault.Inputf("--overwrite would erase its own input, %s; choose another folder with --out", p.config.Generator.Path)
	case o.Overwrite && o.Shard.Count > 0:
		return fault.Inputf("--overwrite cannot go with --shard, as the shards would erase each other's parts; remove the folder first")
	case o.Overwrite && o.Extend:
		return fault.Inputf("--overwrite cannot go with --extend, as it would erase the parts that --extend keeps; leave one out")
	case o.Overwrite && o.FinishOnly:
		return fault.Inputf("--overwrite cannot go with --finish, as it would erase the parts that --finish needs; leave one out")
	}
	return nil
}

// Refusal returns why Run would not start, or nil. It changes nothing.
func (p *Plan) Refusal(options Options) error {
	if options.Overwrite {
		return cmp.Or(p.conflict(options), sink.Replaceable(p.config.Output.Dir))
	}
	if extension, err := p.extension(options); err != nil || extension.Before != nil {
		return err
	}
	return sink.Vacancy(p.config.Output.Dir, p.Manifest)
}

// extension is an empty one without --extend.
func (p *Plan) extension(options Options) (*sink.Extension, error) {
	if !options.Extend {
		return &sink.Extension{}, nil
	}
	extension, err := sink.PrepareExtension(p.config.Output.Dir, p.Manifest, options.disk)
	if err != nil || extension.Before == nil {
		return extension, err
	}
	if options.FinishOnly {
		return nil, fault.Inputf("%s has not been extended to this range, and --finish starts nothing; leave out --finish", p.config.Output.Dir)
	}
	asked, there := p.config.Output.PartSize, extension.Before.Config.Output.PartSize
	if asked != 0 && asked != there {
		return nil, fault.Inputf("%s: it is %d in %s, and --extend cannot change it; remove the key, or set it to that",
			p.config.Origin("output.part_size"), there, p.config.Output.Dir)
	}
	return extension, nil
}

// Begin creates, opens, extends or replaces the dataset, and computes nothing.
func (p *Plan) Begin(options Options) (*sink.Dataset, error) {
	if err := p.conflict(options); err != nil {
		return nil, err
	}
	extension, err := p.extension(options)
	if err != nil {
		return nil, err
	}
	if err := extension.Begin(); err != nil {
		return nil, err
	}
	return sink.Begin(p.config.Output.Dir, p.Manifest, options.Overwrite, options.disk)
}
