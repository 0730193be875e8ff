package config

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/textfile"
)

// parseFile's errors begin with a colon, to follow the file's name.
func parseFile(data []byte) (*yaml.Node, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf(": %w", err)
	}
	// Text copied from a web page is indented with no-break spaces.
	lines := strings.SplitAfter(strings.ReplaceAll(text, "\u00A0", " "), "\n")
	documents, err := parseDocuments(lines)
	switch {
	case err != nil:
		return nil, syntaxError(lines, err)
	case len(documents) == 0:
		return nil, errors.New(": the config is empty; `sweep init dim3` prints one to start from")
	case len(documents) > 1:
		return nil, fmt.Errorf(":%d: a second YAML document starts here; put each config in a file of its own", documents[1].Line)
	}
	restoreBareTags(documents[0], lines)
	return documents[0].Content[0], nil
}

// parseDocuments leaves out the empty ones.
func parseDocuments(lines []string) (documents []*yaml.Node, err error) {
	for decoder := yaml.NewDecoder(strings.NewReader(strings.Join(lines, ""))); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return nil, err
		}
		if document.Content[0].Tag != "!!null" {
			documents = append(documents, &document)
		}
	}
}

var errorPlace = regexp.MustCompile(`^yaml: (line \d+: )?`)

// syntaxError finds the line by which the error has happened. The parser names
// the one where the enclosing block starts, which may be far above.
func syntaxError(lines []string, err error) error {
	line := sort.Search(len(lines), func(count int) bool {
		_, early := parseDocuments(lines[:count])
		return early != nil && early.Error() == err.Error()
	})
	return fmt.Errorf(":%d: %s (this is not valid YAML: indent with spaces, not tabs, and put quotes round a value that starts with a bracket or holds \": \")",
		line, errorPlace.ReplaceAllString(err.Error(), ""))
}

// restoreBareTags marks the values that start with "! ". The parser drops that
// without a trace, which would turn "! simple" into its opposite.
func restoreBareTags(node *yaml.Node, lines []string) {
	if node.Kind == yaml.ScalarNode && node.Style&yaml.TaggedStyle == 0 && node.Line <= len(lines) && strings.Contains(lines[node.Line-1], "!") {
		if line := []rune(lines[node.Line-1]); node.Column <= len(line) && line[node.Column-1] == '!' {
			node.Tag = "!"
		}
	}
	for _, child := range node.Content {
		restoreBareTags(child, lines)
	}
}
