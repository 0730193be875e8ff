package folder

import (
	"errors"
	"slices"
)

// erase removes the dataset's own files, once it is plain that new ones can be
// made. The manifest goes last, so that what a kill leaves is known for what it is.
func (d *Dataset) erase() error {
	isPart, err := d.ownParts()
	if isPart == nil {
		return err
	}
	scratch, err := d.scratch()
	if err != nil {
		return err
	}
	trial, err := d.disk.Create(scratch)
	trial.Discard()
	if err != nil {
		return err
	}
	if err := d.eraseContents(isPart); err != nil {
		return err
	}
	if err := d.disk.Remove(d.path(manifestName)); err != nil {
		return err
	}
	return d.eraseContents(isPart) // a run at work here adds files until it misses the manifest
}

func (d *Dataset) eraseContents(isPart nameTest) error {
	temporaries, temporariesErr := d.temporaries()
	parts, partsErr := list(d.Dir, isPart)
	receipts, receiptsErr := list(d.path(receiptsName), receiptFile.MatchString)
	if err := errors.Join(temporariesErr, partsErr, receiptsErr); err != nil {
		return err
	}
	return removeAll(d.disk, slices.Concat([]string{d.path(successName), d.path(reportName)}, temporaries,
		within(d.Dir, parts), within(d.path(receiptsName), receipts)))
}
