// Package disk writes files so that each appears whole or not at all, without
// relying on locks, which network file systems may not have.
package disk

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Disk is the file system. Tests set Before, which sees each change that is about
// to be made and may fail it.
type Disk struct {
	Before func(operation string) error
	guard  func() error
}

// Guarded returns a Disk that names, touches or removes a file only if check
// passes. It asks at the last moment, after any slow sync.
func (d Disk) Guarded(check func() error) Disk {
	d.guard = check
	return d
}

// alter makes a change that other processes can see.
func (d Disk) alter(operation string, change func() error) error {
	return d.do(operation, func() error {
		if d.guard != nil {
			if err := d.guard(); err != nil {
				return err
			}
		}
		return change()
	})
}

// do makes any change, unless Before fails it.
func (d Disk) do(operation string, change func() error) error {
	if d.Before != nil {
		if err := d.Before(operation); err != nil {
			return err
		}
	}
	return change()
}

// Unchanged reports whether two looks saw one file, with no write between them.
func Unchanged(before, now fs.FileInfo) bool {
	return os.SameFile(before, now) && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// WriteFile writes a whole file, by way of a temporary one in the folder.
func (d Disk) WriteFile(folder, path string, data []byte, mode Mode) error {
	if mode == Exclusive { // BeeGFS before 7.4 links only within one folder
		folder = filepath.Dir(path)
	}
	p, err := d.Create(folder)
	defer p.Discard()
	if err != nil {
		return err
	}
	if _, err := p.Write(data); err != nil {
		return err
	}
	return p.Commit(path, mode)
}

// SyncFolder makes the names in a folder durable, where the file system can.
func (d Disk) SyncFolder(path string) error {
	return d.do("sync", func() error {
		folder, err := os.Open(path)
		if err != nil {
			return err
		}
		defer folder.Close()
		err = folder.Sync()
		if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
			return nil
		}
		return err
	})
}

// Remove removes a file, if it is there.
func (d Disk) Remove(path string) error {
	return d.alter("remove", func() error {
		err := os.Remove(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return err
	})
}

// HashFile returns a file's SHA-256.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(sum.Sum(nil)), nil
}

// Touch creates an empty file.
func (d Disk) Touch(path string) error {
	return d.alter("create", func() error { return os.WriteFile(path, nil, 0o666) })
}
