package testkit

import (
	"io/fs"
	"os"
	"path/filepath"

	"conesweep/internal/disk"
)

// Contents returns the hash of every file under a folder.
func Contents(t Failer, dir string) map[string]string {
	hashes := map[string]string{}
	Must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			hashes[name], err = disk.HashFile(filepath.Join(dir, name))
		}
		return err
	}))
	return hashes
}
