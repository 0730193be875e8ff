package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"conesweep/internal/disk"
	"conesweep/internal/manifest"
)

func receiptName(index int) string { return fmt.Sprintf("part-%06d.json", index) }

func (d *Dataset) receiptPath(index int) string { return d.path(receiptsName, receiptName(index)) }

// Receipt returns a part's receipt, or nil if it has none. One that is damaged or
// another config's counts as none, and so its part is done again.
func (d *Dataset) Receipt(index int) (*manifest.Receipt, error) { return d.receipt(index, d.detail) }

func (d *Dataset) receipt(index int, detail manifest.Detail) (*manifest.Receipt, error) {
	receipt, _, err := d.ExamineReceipt(index, detail)
	return receipt, err
}

// ExamineReceipt returns a part's receipt, or else the damage that it has. Both are nil if there is none.
func (d *Dataset) ExamineReceipt(index int, detail manifest.Detail) (receipt *manifest.Receipt, damage, err error) {
	text, err := os.ReadFile(d.receiptPath(index))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	}
	if err != nil {
		return nil, nil, err
	}
	receipt, damage = d.Manifest.ParseReceipt(text, index, detail)
	return receipt, damage, nil
}

func (d *Dataset) writeReceipt(files disk.Disk, receipt *manifest.Receipt) error {
	text, err := receipt.Text()
	if err != nil {
		return err
	}
	return d.writeFile(files, d.receiptPath(receipt.Index), text, disk.Volatile)
}

// partsInReceipts returns the part's file, or "", of each receipt that a sweep wrote.
// They show whose a folder is when its manifest cannot.
func (d *Dataset) partsInReceipts() (map[string]bool, error) {
	names, err := list(d.path(receiptsName), receiptFile.MatchString)
	if err != nil {
		return nil, err
	}
	files := map[string]bool{}
	for _, name := range names {
		text, err := os.ReadFile(d.path(receiptsName, name))
		if err != nil {
			return nil, err
		}
		receipt, damage := manifest.DecodeReceipt(text, manifest.NoSummaries)
		if damage == nil && receiptName(receipt.Index) == name {
			files[receipt.Part.File] = true
		}
	}
	return files, nil
}
