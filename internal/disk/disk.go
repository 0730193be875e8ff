// Package disk writes files so that each appears whole or not at all, without
// relying on locks, which network file systems may not have.
package disk

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// TempSuffix ends the name of every file that is still being written.
const TempSuffix = ".tmp"

// Disk is the file system. Tests set Before, which sees each change that is about
// to be made and may fail it.
type Disk struct {
	Before func(operation string) error
}

func (d Disk) do(operation string, change func() error) error {
	if d.Before != nil {
		if err := d.Before(operation); err != nil {
			return err
		}
	}
	return change()
}

// Pending is a file under a temporary name.
type Pending struct {
	Size int64

	disk Disk
	file *os.File
	hash hash.Hash
}

// Create starts a file in the folder, which must be on its destination's file system.
func (d Disk) Create(folder string) (*Pending, error) {
	p := &Pending{disk: d, hash: sha256.New()}
	return p, d.do("create", func() (err error) {
		// Not os.CreateTemp: its mode would hide the results from the rest of the group.
		p.file, err = os.OpenFile(filepath.Join(folder, "."+rand.Text()+TempSuffix), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		return err
	})
}

func (p *Pending) Write(data []byte) (n int, err error) {
	err = p.disk.do("write", func() (err error) {
		n, err = p.file.Write(data)
		return err
	})
	p.hash.Write(data[:n])
	p.Size += int64(n)
	return n, err
}

// SHA256 returns the hash of what was written.
func (p *Pending) SHA256() string { return hex.EncodeToString(p.hash.Sum(nil)) }

// Discard removes the temporary name, if it is still there. It may follow Commit.
func (p *Pending) Discard() {
	if p.file != nil {
		_ = p.file.Close()
		_ = os.Remove(p.file.Name())
	}
}

// Mode says how a file takes its place.
type Mode int

// The modes.
const (
	Durable   Mode = iota // synced first, and replacing what is there
	Volatile              // not synced: for a file that is made again if a crash tears it
	Exclusive             // synced first; what is there already stays, and that is no error
)

// Commit gives the file its name.
func (p *Pending) Commit(path string, mode Mode) error {
	if mode != Volatile {
		if err := p.disk.do("sync", p.file.Sync); err != nil {
			return err
		}
	}
	if err := p.disk.do("close", p.file.Close); err != nil {
		return err
	}
	return p.disk.do("rename", func() error {
		if mode == Exclusive {
			err := os.Link(p.file.Name(), path)
			if _, absent := os.Stat(path); err == nil || absent == nil {
				return nil
			} // else this file system has no links, and a rename must do
		}
		err := os.Rename(p.file.Name(), path)
		if errors.Is(err, fs.ErrNotExist) {
			// Another process may have done the same work, and tidied up.
			if there, _ := HashFile(path); there == p.SHA256() {
				return nil
			}
		}
		return err
	})
}

// WriteFile writes a whole file, by way of a temporary one in the folder.
func (d Disk) WriteFile(folder, path string, data []byte, mode Mode) error {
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
		if err := folder.Sync(); !errors.Is(err, syscall.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
		return nil
	})
}

// Remove removes a file, if it is there.
func (d Disk) Remove(path string) error {
	return d.do("remove", func() error {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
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
	return d.do("create", func() error { return os.WriteFile(path, nil, 0o666) })
}
