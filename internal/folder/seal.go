package folder

import (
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

// Present is CheckPresent, with false for an error.
func (d *Dataset) Present(index int, part manifest.Part) bool {
	present, _ := d.CheckPresent(index, part)
	return present
}

// CheckSealed reports whether the dataset is marked complete, and its parts are present.
func (d *Dataset) CheckSealed() (bool, error) {
	mark, err := stat(d.path(successName))
	sealed := mark != nil && d.Manifest.Complete
	for index := 0; sealed && index < len(d.Manifest.Parts); index++ {
		sealed, err = d.CheckPresent(index, d.Manifest.Parts[index])
	}
	return sealed, err
}

// Sealed is CheckSealed, with false for an error.
func (d *Dataset) Sealed() bool {
	sealed, _ := d.CheckSealed()
	return sealed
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
		if file.sha256, err = disk.HashFile(d.PartPath(index)); err != nil {
			return false, err
		}
		d.hashed.Store(index, file)
	}
	return file.sha256 == part.SHA256, nil
}

// checkWhole returns an error unless the folder is what the complete manifest says.
func (d *Dataset) checkWhole() (err error) {
	m := d.Manifest
	for index := range m.PartCount() {
		var intact bool
		if m.HasFiles() {
			intact, err = d.Intact(index, m.Parts[index])
		} else {
			var receipt *manifest.Receipt
			receipt, err = d.Receipt(index)
			intact = receipt != nil
		}
		if err != nil {
			return err
		} else if !intact {
			return fmt.Errorf("another process has removed or changed %s", d.PartPath(index))
		}
	}
	return d.stillThere()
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
	err = d.disk.Guarded(d.checkWhole).Touch(d.path(successName))
	if err == nil {
		err = d.confirmMark()
	}
	if err != nil {
		if undoing := d.Unseal(); undoing != nil {
			return undoing
		}
		return err
	}
	return d.disk.SyncFolder(d.Dir)
}

// confirmMark takes _SUCCESS back if the dataset was erased as it was written.
// If the erasing had not reached the manifest yet, erase takes it back.
func (d *Dataset) confirmMark() error {
	now := &Dataset{Dir: d.Dir}
	err := now.readManifest()
	if errors.Is(err, fs.ErrNotExist) || err == nil && !now.Manifest.Complete {
		return errors.Join(fmt.Errorf("%w in %s", ErrReplaced, d.Dir), d.disk.Remove(d.path(successName)))
	}
	return errors.Join(err, d.stillThere())
}

// Unseal marks the dataset incomplete, if it was not.
func (d *Dataset) Unseal() error {
	if !d.Manifest.Complete {
		return nil
	}
	if err := d.guarded().Remove(d.path(successName)); err != nil {
		return err
	}
	return d.writeManifest(d.Manifest.Unfinished(), disk.Durable)
}

// Forget removes a part, so that the next run does it again.
func (d *Dataset) Forget(index int) error {
	if err := d.guarded().Remove(d.receiptPath(index)); err != nil || !d.Manifest.HasFiles() {
		return err
	}
	return d.guarded().Remove(d.PartPath(index))
}
