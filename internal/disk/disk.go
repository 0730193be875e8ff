// Package disk writes files so that each appears whole or not at all, without
// relying on locks, which network file systems may not have.
package disk

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"time"
)

var temporaryName = regexp.MustCompile(`^\.[A-Z2-7]{26,}\.tmp$`)

// IsTemporary reports whether Create could have chosen this name.
func IsTemporary(name string) bool { return temporaryName.MatchString(name) }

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
	Info fs.FileInfo // set by Commit, to know the file again by Unchanged

	disk Disk
	file *os.File
	hash hash.Hash
}

// Create starts a file in the folder, which must be on its destination's file system.
func (d Disk) Create(folder string) (*Pending, error) {
	p := &Pending{disk: d, hash: sha256.New()}
	return p, d.do("create", func() (err error) {
		// Not os.CreateTemp: its mode would hide the results from the rest of the group.
		p.file, err = os.OpenFile(filepath.Join(folder, "."+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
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
	p.Info, _ = p.file.Stat() // without it, the file only counts as changed
	if err := p.disk.do("close", p.file.Close); err != nil {
		return err
	}
	return p.disk.alter("rename", func() error {
		if mode == Exclusive {
			return claim(p.file.Name(), path)
		}
		err := os.Rename(p.file.Name(), path)
		if errors.Is(err, fs.ErrNotExist) {
			// Another process may have done the same work, and tidied up.
			if there, _ := HashFile(path); there == p.SHA256() {
				return nil
			}
			return fmt.Errorf("another process has removed the file while it was being written: %w", err)
		}
		return err
	})
}

var link = os.Link // tests take it away

// claim moves a file to path, unless something is there. Where there are no hard
// links it first takes the name with an empty file, which ReadClaimed waits out.
func claim(temporary, path string) error {
	if link(temporary, path) == nil {
		return nil
	}
	empty, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	if err = empty.Close(); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}

// ReadClaimed reads a file that another process may be writing as Exclusive.
func ReadClaimed(path string) ([]byte, error) {
	for pause := time.Millisecond; ; pause *= 2 {
		text, err := os.ReadFile(path)
		if err != nil || len(text) > 0 || pause > time.Second {
			return text, err
		}
		time.Sleep(pause)
	}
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
		if err := folder.Sync(); !errors.Is(err, syscall.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
		return nil
	})
}

// Remove removes a file, if it is there.
func (d Disk) Remove(path string) error {
	return d.alter("remove", func() error {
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
	return d.alter("create", func() error { return os.WriteFile(path, nil, 0o666) })
}
