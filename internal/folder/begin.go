package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
)

const otherFolderOrOverwrite = "choose another folder with --out, or replace what is there with --overwrite"

// Accepts returns nil if dir holds no dataset, or one that m can go on with.
func Accepts(dir string, m *manifest.Manifest) error { return unread(dir, disk.Disk{}).find(m) }

// Begin opens the dataset that m describes, and creates it if need be. To
// overwrite, it first removes the dataset that is there, if that is Replaceable.
func Begin(dir string, m *manifest.Manifest, overwrite bool, files disk.Disk) (*Dataset, error) {
	if overwrite {
		if err := unread(dir, files).erase(); err != nil {
			return nil, err
		}
	}
	d := &Dataset{Dir: dir, disk: files}
	if err := d.find(m); err != nil {
		return nil, err
	}
	if d.Manifest != nil {
		return d, nil
	}
	if err := d.create(m); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Dataset) create(m *manifest.Manifest) error {
	if err := d.writeManifest(m, disk.Exclusive); err != nil {
		return err
	}
	if err := d.disk.SyncFolder(d.Dir); err != nil {
		return err
	}
	// Another process may have been first, even with another config.
	d.Manifest = nil
	if err := d.find(m); err != nil {
		return err
	}
	if d.Manifest == nil {
		return fmt.Errorf("%s was removed as soon as it was written", d.path(manifestName))
	}
	return nil
}

// find reads the folder's manifest, which must be of m's config. If no dataset is begun, Manifest stays nil.
func (d *Dataset) find(m *manifest.Manifest) error {
	err := d.readManifest()
	if errors.Is(err, fs.ErrNotExist) {
		err = d.checkUnused()
	}
	if err != nil || d.Manifest == nil {
		return err
	}
	if d.Manifest.ConfigHash == m.ConfigHash {
		return nil
	}
	advice := otherFolderOrOverwrite
	if d.Manifest.Obstacles(m) == nil && m.Positions > d.Manifest.Positions {
		advice = "to keep its rows and go on from them, add --extend; otherwise " + advice
	}
	differences := strings.Join(manifest.Differences(d.Manifest, m), "\n  ")
	return fault.Inputf("%s holds another config's data:\n  %s\n%s", d.Dir, differences, advice)
}

// checkUnused refuses a folder that had no manifest, if it has other files that a dataset would write over.
func (d *Dataset) checkUnused() error {
	isPart, refusal := d.ownParts()
	if isPart == nil && refusal == nil {
		return nil
	}
	// Another process may have begun in the meantime, and it writes the manifest first.
	if err := d.readManifest(); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if refusal != nil {
		return refusal
	}
	return fault.Inputf("%s has parts but no %s to say whose they are; %s", d.Dir, manifestName, otherFolderOrOverwrite)
}
