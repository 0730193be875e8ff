package disk

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"time"
)

var temporaryName = regexp.MustCompile(`^\.[A-Z2-7]{26,}\.tmp$`)

// IsTemporary reports whether Create could have chosen this name.
func IsTemporary(name string) bool { return temporaryName.MatchString(name) }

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
	path := filepath.Join(folder, "."+rand.Text()+".tmp")
	err := d.do("create", func() (err error) {
		// Not os.CreateTemp: its mode would hide the results from the rest of the group.
		p.file, err = createNew(path)
		return err
	})
	return p, err
}

// createNew fails if something is there.
func createNew(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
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
		return p.replace(path)
	})
}

// replace moves the file to path, over whatever is there.
func (p *Pending) replace(path string) error {
	err := os.Rename(p.file.Name(), path)
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	// Another process may have done the same work, and tidied up.
	if there, _ := HashFile(path); there == p.SHA256() {
		return nil
	}
	return fmt.Errorf("another process has removed the file while it was being written: %w", err)
}

var link = os.Link // tests take it away

// claim moves a file to path, unless something is there. Where there are no hard
// links it first takes the name with an empty file, which ReadClaimed waits out.
func claim(temporary, path string) error {
	if err := link(temporary, path); err == nil {
		return nil
	}
	empty, err := createNew(path)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	err = empty.Close()
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}

// ReadClaimed reads a file that another process may be writing as Exclusive.
func ReadClaimed(path string) ([]byte, error) {
	const longestPause = time.Second // a file that is empty for longer was left so by a crash
	for pause := time.Millisecond; ; pause *= 2 {
		text, err := os.ReadFile(path)
		onlyClaimed := err == nil && len(text) == 0
		if !onlyClaimed || pause > longestPause {
			return text, err
		}
		time.Sleep(pause)
	}
}
