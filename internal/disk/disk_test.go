package disk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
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

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantOnly checks that a file has this text, and that nothing else is left in its folder.
func wantOnly(t *testing.T, path, want string) {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(text) != want || len(entries) != 1 {
		t.Errorf("the file has %q, want %q; the folder has %v", text, want, entries)
	}
}

func TestEachModeTakesItsStepsAndAFailedOneLeavesTheOldFile(t *testing.T) {
	for _, c := range []struct {
		mode  Mode
		steps []string
		want  string
	}{
		{Durable, []string{"create", "write", "sync", "close", "rename"}, "new"},
		{Volatile, []string{"create", "write", "close", "rename"}, "new"},
		{Exclusive, []string{"create", "write", "sync", "close", "rename"}, "old"},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "file")
		must(t, Disk{}.WriteFile(dir, path, []byte("old"), c.mode))
		var steps []string
		failingAt := func(step string) Disk {
			steps = nil
			return Disk{Before: func(operation string) error {
				steps = append(steps, operation)
				if operation == step {
					return syscall.ENOSPC
				}
				return nil
			}}
		}
		for _, step := range c.steps {
			err := failingAt(step).WriteFile(dir, path, []byte("new"), c.mode)
			if !errors.Is(err, syscall.ENOSPC) {
				t.Errorf("mode %d, failing at %s: %v", c.mode, step, err)
			}
			wantOnly(t, path, "old")
		}
		must(t, failingAt("no step").WriteFile(dir, path, []byte("new"), c.mode))
		wantOnly(t, path, c.want)
		if !slices.Equal(steps, c.steps) {
			t.Errorf("mode %d took the steps %v", c.mode, steps)
		}
	}
}

func TestAGuardStopsEveryChangeThatOthersCouldSee(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	refused := errors.New("the folder is another's")
	d := Disk{}.Guarded(func() error { return refused })
	for _, err := range []error{d.WriteFile(dir, path, nil, Durable), d.Touch(path), d.Remove(path)} {
		if !errors.Is(err, refused) {
			t.Errorf("the error is %v", err)
		}
	}
	wantOnly(t, path, "old")
}

func TestATidiedTemporaryIsNoLossIfTheSameFileIsThere(t *testing.T) {
	for _, there := range []string{"text", "other text"} {
		dir := t.TempDir()
		path := filepath.Join(dir, "file")
		must(t, os.WriteFile(path, []byte(there), 0o666))
		p, err := Disk{}.Create(dir)
		must(t, err)
		_, err = p.Write([]byte("text"))
		must(t, err)
		must(t, os.Remove(p.file.Name()))
		err = p.Commit(path, Durable)
		if (err == nil) != (there == "text") {
			t.Errorf("with %q there, the error is %v", there, err)
		}
	}
}
