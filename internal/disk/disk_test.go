package disk

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"golang.org/x/sync/errgroup"
)

func replaceLink(t *testing.T, with func(from, to string) error) {
	link = with
	t.Cleanup(func() { link = os.Link })
}

func TestAnExclusiveLinkStaysInOneFolder(t *testing.T) {
	dir, linked := t.TempDir(), ""
	replaceLink(t, func(from, to string) error {
		linked = from
		return os.Link(from, to)
	})
	err := Disk{}.WriteFile(t.TempDir(), filepath.Join(dir, "file"), []byte("text"), Exclusive)
	if err != nil || filepath.Dir(linked) != dir || !IsTemporary(filepath.Base(linked)) {
		t.Fatalf("linked %s into %s: %v", linked, dir, err)
	}
}

func TestOneExclusiveWriterWinsWithoutLinks(t *testing.T) {
	replaceLink(t, func(string, string) error { return syscall.EPERM })
	for range 30 {
		dir := t.TempDir()
		path := filepath.Join(dir, "file")
		var group errgroup.Group
		var seen [6][]byte
		for i := range seen {
			group.Go(func() (err error) {
				if err = (Disk{}).WriteFile(dir, path, fmt.Append(nil, i), Exclusive); err == nil {
					seen[i], err = ReadClaimed(path)
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			t.Fatal(err)
		}
		for _, text := range seen {
			if len(text) != 1 || text[0] != seen[0][0] {
				t.Fatalf("the writers read back %q", seen)
			}
		}
	}
}
