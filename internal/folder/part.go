package folder

import (
	"errors"
	"fmt"

	"conesweep/internal/codec"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
)

// computation gives a part's rows to add, unless that is nil, and returns their tally.
type computation = func(add func(*codec.Row) error) (tally.Tally, error)

// WritePart writes one part and then its receipt. compute gives the rows to add,
// and returns their tally. For a dataset without files, encoder and add are nil.
// If another process has finished the part meanwhile, its file and receipt stand.
func (d *Dataset) WritePart(index int, encoder *codec.Encoder, compute computation) (*manifest.Receipt, error) {
	receipt := &manifest.Receipt{ConfigHash: d.Manifest.StageOf(index).ConfigHash, Index: index}
	files := d.disk.Guarded(func() error { return d.giveWay(receipt) })
	err := d.fillReceipt(files, receipt, encoder, compute)
	if err == nil {
		err = d.writeReceipt(files, receipt)
	}
	if err != nil && !errors.Is(err, errDoneAlready) {
		return nil, err
	}
	return receipt, nil
}

// fillReceipt computes the part, and writes its file if it needs one.
func (d *Dataset) fillReceipt(files disk.Disk, receipt *manifest.Receipt, encoder *codec.Encoder, compute computation) error {
	part, kept, err := d.keptPart(receipt.Index)
	if err != nil {
		return err
	}
	if encoder != nil && !kept {
		return d.writeRows(files, receipt, encoder, compute)
	}
	receipt.Part = part
	receipt.Tally, err = compute(nil)
	return err
}

func (d *Dataset) writeRows(files disk.Disk, receipt *manifest.Receipt, encoder *codec.Encoder, compute computation) error {
	path := d.PartPath(receipt.Index)
	writing := func(err error) error {
		if err == nil {
			return nil
		}
		return fmt.Errorf("writing %s: %w", path, err)
	}
	scratch, err := d.scratch()
	if err != nil {
		return writing(err)
	}
	file, err := files.Create(scratch)
	defer file.Discard()
	if err != nil {
		return writing(err)
	}
	if err := encoder.Start(file); err != nil {
		return writing(err)
	}
	receipt.Tally, err = compute(func(row *codec.Row) error { return writing(encoder.Add(row)) })
	if err != nil {
		return err
	}
	if err := encoder.Finish(); err != nil {
		return writing(err)
	}
	receipt.Part = manifest.Part{File: d.Manifest.PartName(receipt.Index), Rows: receipt.Cones, Bytes: file.Size, SHA256: file.SHA256()}
	if err := file.Commit(path, disk.Durable); err != nil {
		return writing(err)
	}
	d.hashed.Store(receipt.Index, hashedFile{file.Info, receipt.Part.SHA256})
	return nil
}

var errDoneAlready = errors.New("another process has written the part")

// giveWay keeps a part that is in place from being written over, and takes its
// receipt: another build has other bytes, which a manifest may already list.
func (d *Dataset) giveWay(receipt *manifest.Receipt) error {
	theirs, err := d.Receipt(receipt.Index)
	if err != nil {
		return err
	}
	if theirs == nil {
		return d.stillThere()
	}
	intact, err := d.Intact(receipt.Index, theirs.Part)
	if err != nil {
		return err
	}
	if !intact {
		return d.stillThere()
	}
	*receipt = *theirs
	return errDoneAlready
}
