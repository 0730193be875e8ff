package folder

import (
	"errors"
	"io/fs"

	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
)

// Extension is a dataset that is about to be taken to a larger range.
type Extension struct {
	Before *manifest.Manifest // nil if there is nothing to do: the folder has no dataset, or has that range

	dataset *Dataset
	next    *manifest.Manifest
}

// PrepareExtension returns how the dataset in dir goes on to m, or why it cannot. It changes nothing.
func PrepareExtension(dir string, m *manifest.Manifest, files disk.Disk) (*Extension, error) {
	d := unread(dir, files)
	err := d.readManifest()
	if errors.Is(err, fs.ErrNotExist) {
		return &Extension{}, nil
	}
	if err != nil {
		return nil, err
	}
	if d.Manifest.ConfigHash == m.ConfigHash {
		return &Extension{}, nil
	}
	reached, unreceipted, err := d.workSoFar()
	if err != nil {
		return nil, err
	}
	next, err := d.Manifest.Extension(m, reached)
	if err != nil {
		return nil, fault.Inputf("%s cannot be extended to this config:\n  %w\n"+
			"--extend raises generator.sine.max or generator.count, and changes nothing else; "+
			"for other data, choose another folder with --out", dir, err)
	}
	next.Stages[len(next.Stages)-1].Unreceipted = unreceipted
	return &Extension{d.Manifest, d, next}, nil
}

// workSoFar returns the position at which the last part with a file or a receipt
// ends, and the parts that only the manifest has a record of.
func (d *Dataset) workSoFar() (reached int64, unreceipted map[int]manifest.Part, err error) {
	unreceipted = map[int]manifest.Part{}
	for index := range d.Manifest.PartCount() {
		receipt, err := d.Receipt(index)
		if err != nil {
			return 0, nil, err
		}
		file, err := stat(d.PartPath(index))
		if err != nil {
			return 0, nil, err
		}
		if receipt != nil || file != nil {
			_, reached = d.Manifest.Range(index)
		}
		if receipt == nil && index < len(d.Manifest.Parts) {
			unreceipted[index] = d.Manifest.Parts[index]
		}
	}
	return reached, unreceipted, nil
}

// Begin replaces the manifest, and touches no part. From then on the dataset is an
// unfinished one of the new config, which any run of that config goes on with.
func (e *Extension) Begin() error {
	if e.Before == nil {
		return nil
	}
	err := e.dataset.replaceManifest(e.next)
	if errors.Is(err, ErrReplaced) { // as by another shard; if not, the run is refused when it opens the folder
		return nil
	}
	return err
}

func (d *Dataset) replaceManifest(next *manifest.Manifest) error {
	if err := removeAll(d.guarded(), []string{d.path(successName), d.path(reportName)}); err != nil {
		return err
	}
	if err := d.disk.SyncFolder(d.Dir); err != nil { // or a crash could leave the mark beside the new manifest
		return err
	}
	return d.writeManifest(next, disk.Durable)
}

// keptPart returns a part of an earlier stage that is sound, and lacks only its receipt.
func (d *Dataset) keptPart(index int) (part manifest.Part, kept bool, err error) {
	for _, stage := range d.Manifest.Stages {
		part, listed := stage.Unreceipted[index]
		if listed {
			intact, err := d.Intact(index, part)
			return part, intact, err
		}
	}
	return manifest.Part{}, false, nil
}
