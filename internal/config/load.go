package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

const (
	maxFileMegabytes = 1
	maxFileBytes     = maxFileMegabytes << 20
	maxProblems      = 10 // that are told at once
)

// How much a message repeats of what the user wrote.
const (
	quotedLength     = 40
	shownKeyLength   = 80
	shownValueLength = 200
)

func brief(v any) string { return phrase.Clip(fmt.Sprint(v), quotedLength) }

// Load reads the file at path, with the SWEEP_* variables over it, and the
// "key=value" overrides over those.
func Load(path string, overrides []string) (*Config, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Inputf("%s: there is no such config file; `sweep init` lists ready ones", path)
	}
	if err != nil {
		return nil, fault.Input(err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, fault.Inputf("-c takes a YAML file: %w", err)
	}
	if len(data) > maxFileBytes {
		return nil, fault.Inputf("%s: a config is limited to %d MB; cones go in a file of their own, with kind: file",
			path, maxFileMegabytes)
	}
	return Parse(path, data, overrides)
}

// Parse is Load for a file that has been read.
func Parse(path string, data []byte, overrides []string) (*Config, error) {
	l := &loader{
		path:     path,
		layers:   viper.New(),
		textKeys: textKeys(),
		origins:  map[string]string{"": path},
		unfolded: map[*yaml.Node]string{},
	}
	root, err := l.parseFile(data)
	if err != nil {
		return nil, fault.Inputf("%s%w", path, err)
	}
	l.addFile(root)
	l.addVariables()
	for _, override := range overrides {
		l.addOverride(override)
	}
	l.dropOldKind()
	config := l.resolve()
	if len(l.problems) > 0 {
		told := l.problems[:min(len(l.problems), maxProblems)]
		return nil, fault.Input(errors.Join(told...))
	}
	config.Warnings = append(config.Warnings, strayVariables()...)
	return config, nil
}

// loader lets Viper do the layering, of YAML nodes rather than of values: given
// values, it reads 2.5 as 2 and 010 as 8, and forgets the lines.
type loader struct {
	path     string
	layers   *viper.Viper
	textKeys []string
	origins  map[string]string     // where each key and section was set
	unfolded map[*yaml.Node]string // each value as it would be if the lines with a # kept their ends
	problems []error
}

// note keeps an error, if there is one.
func (l *loader) note(err error) {
	if err != nil {
		l.problems = append(l.problems, err)
	}
}

func (l *loader) reject(s *setting, format string, args ...any) {
	l.note(fmt.Errorf("%s: %s: %s", s.origin(), phrase.Clip(s.key, shownKeyLength), fmt.Sprintf(format, args...)))
}
