package folder

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"conesweep/internal/disk"
	"conesweep/internal/manifest"
)

// stat returns nil for a file that is not there. Any other failure, such as a
// stale NFS handle, says nothing about the file, and is an error.
func stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return info, err
}

// CheckPresent reports whether a part's file, if it has one, is there and of the right size.
func (d *Dataset) CheckPresent(index int, part manifest.Part) (bool, error) {
	if !d.Manifest.HasFiles() {
		return true, nil
	}
	info, err := stat(d.PartPath(index))
	return info != nil && info.Size() == part.Bytes, err
}

// CheckSealed reports whether the dataset is marked complete, and its parts are present.
func (d *Dataset) CheckSealed() (bool, error) {
	mark, err := stat(d.path(successName))
	if mark == nil || !d.Manifest.Complete {
		return false, err
	}
	for index, part := range d.Manifest.Parts {
		if present, err := d.CheckPresent(index, part); !present {
			return false, err
		}
	}
	return true, nil
}

type hashedFile struct {
	info   fs.FileInfo
	sha256 string
}

// Intact reports whether a part's file has the recorded hash. It reads the file
// unless d has written or read that very file, so a plain run reads nothing back.
func (d *Dataset) Intact(index int, part manifest.Part) (bool, error) {
	info, err := stat(d.PartPath(index))
	if info == nil || info.Size() != part.Bytes {
		return false, err
	}
	entry, _ := d.hashed.Load(index)
	file, _ := entry.(hashedFile)
	if !disk.Unchanged(file.info, info) {
		file.info = info
		file.sha256, err = disk.HashFile(d.PartPath(index))
		if err != nil {
			return false, err
		}
		d.hashed.Store(index, file)
	}
	return file.sha256 == part.SHA256, nil
}

// checkWhole returns an error unless the folder is what the complete manifest says.
func (d *Dataset) checkWhole() error {
	for index := range d.Manifest.PartCount() {
		asListed, err := d.isAsListed(index)
		if err != nil {
			return err
		}
		if !asListed {
			return fmt.Errorf("another process has removed or changed %s", d.PartPath(index))
		}
	}
	return d.stillThere()
}

func (d *Dataset) isAsListed(index int) (bool, error) {
	if d.Manifest.HasFiles() {
		return d.Intact(index, d.Manifest.Parts[index])
	}
	receipt, err := d.receipt(index, manifest.NoSummaries)
	return receipt != nil, err
}

// Seal writes the complete manifest and then, if every part is as that says, _SUCCESS.
func (d *Dataset) Seal(m *manifest.Manifest) error {
	if err := d.disk.SyncFolder(d.Dir); err != nil {
		return err
	}
	if err := d.writeManifest(m, disk.Durable); err != nil {
		return err
	}
	// Only now is no temporary file of any use to the process that is writing it.
	temporaries, err := d.temporaries()
	if err != nil {
		return err
	}
	if err := removeAll(d.guarded(), temporaries); err != nil {
		return err
	}
	if err := d.mark(); err != nil {
		return cmp.Or(d.Unseal(), err)
	}
	return d.disk.SyncFolder(d.Dir)
}

// mark writes _SUCCESS, and takes it back if the dataset was erased meanwhile.
// If the erasing had not reached the manifest yet, erase takes it back.
func (d *Dataset) mark() error {
	if err := d.disk.Guarded(d.checkWhole).Touch(d.path(successName)); err != nil {
		return err
	}
	now := unread(d.Dir, d.disk)
	err := now.readManifest()
	isErased := errors.Is(err, fs.ErrNotExist)
	isBegunAgain := err == nil && !now.Manifest.Complete
	if isErased || isBegunAgain {
		return errors.Join(fmt.Errorf("%w in %s", ErrReplaced, d.Dir), d.disk.Remove(d.path(successName)))
	}
	return errors.Join(err, d.stillThere())
}

// HasFalseMark reports whether _SUCCESS stands beside a dataset that is not complete, as when one
// is copied over another. It reads the manifest after the mark, which another process writes later.
func (d *Dataset) HasFalseMark() (bool, error) {
	mark, err := stat(d.path(successName))
	if mark == nil {
		return false, err
	}
	now := unread(d.Dir, d.disk)
	if err := now.readManifest(); err != nil {
		return false, err
	}
	sealed, err := now.CheckSealed()
	return !sealed && err == nil, err
}

// RemoveFalseMark removes _SUCCESS if it is false.
func (d *Dataset) RemoveFalseMark() error {
	isFalse, err := d.HasFalseMark()
	if !isFalse {
		return err
	}
	return d.guarded().Remove(d.path(successName))
}

// Unseal marks the dataset incomplete, if it was not.
func (d *Dataset) Unseal() error {
	if !d.Manifest.Complete {
		return d.RemoveFalseMark()
	}
	if err := d.guarded().Remove(d.path(successName)); err != nil {
		return err
	}
	return d.writeManifest(d.Manifest.Unfinished(), disk.Durable)
}

// Forget removes a part, so that the next run does it again.
func (d *Dataset) Forget(index int) error {
	paths := []string{d.receiptPath(index)}
	if d.Manifest.HasFiles() {
		paths = append(paths, d.PartPath(index))
	}
	return removeAll(d.guarded(), paths)
}
