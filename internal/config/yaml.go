package config

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/textfile"
)

// A line ends wherever the parser thinks so, or its line numbers would not be ours.
var (
	yamlLine   = regexp.MustCompile(`[^\r\n\x{85}\x{2028}\x{2029}]*(\r\n|[\r\n\x{85}\x{2028}\x{2029}]|$)`)
	newVersion = regexp.MustCompile(`(?m)^%YAML[ \t]+1\.2\b`)
)

// parseFile's errors begin with a colon, to follow the file's name.
func (l *loader) parseFile(data []byte) (*yaml.Node, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf(": %w", err)
	}
	// Text copied from a web page is indented with no-break spaces.
	text = strings.ReplaceAll(text, "\u00A0", " ")
	// The parser admits only to 1.1. The versions differ in the types of plain values, which we read as text.
	lines := yamlLine.FindAllString(newVersion.ReplaceAllString(text, "%YAML 1.1"), -1)
	documents, err := l.parse(lines)
	switch {
	case err != nil:
		return nil, syntaxError(lines, err)
	case len(documents) == 0:
		return nil, errors.New(": the config is empty; `sweep init dim3` prints one to start from")
	case len(documents) > 1:
		return nil, fmt.Errorf(":%d: a second YAML document starts here; put each config in a file of its own", documents[1].Line)
	}
	return documents[0].Content[0], nil
}

// parse returns the documents in a file, a flag or a variable, and takes note of
// what YAML drops from their values without a trace.
func (l *loader) parse(lines []string) ([]*yaml.Node, error) {
	documents, err := parseDocuments(lines)
	if err != nil {
		return nil, err
	}
	// Folding keeps a line break that has a blank line after it.
	spaced := slices.Clone(lines)
	for i, line := range lines {
		if commentSign.MatchString(line) {
			spaced[i] += "\n\n"
		}
	}
	twins, err := parseDocuments(spaced)
	if err != nil {
		return nil, err
	}
	var visit func(nodes, twins []*yaml.Node)
	visit = func(nodes, twins []*yaml.Node) {
		for i, node := range nodes {
			if node.Kind == yaml.ScalarNode {
				l.unfolded[node] = twins[i].Value
				restoreBareTag(node, lines)
			}
			visit(node.Content, twins[i].Content)
		}
	}
	visit(documents, twins)
	return documents, nil
}

var commentSign = regexp.MustCompile(`#|\\(x|u00|U000000)23`)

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
	advice := `indent with spaces, not tabs, and put quotes round a value that starts with a bracket or holds ": "`
	switch above := strings.Join(lines[max(line-2, 0):line], ""); {
	case strings.HasPrefix(above, "%") || strings.Contains(above, "\n%"):
		advice = "remove the line that starts with %, or write %YAML 1.2 with --- below it"
	case strings.Contains(above, "#"):
		advice += "; " + commentAdvice
	}
	return fmt.Errorf(":%d: %s (this is not valid YAML: %s)", line, errorPlace.ReplaceAllString(err.Error(), ""), advice)
}

const commentAdvice = "for a comment inside an expression, write | after the key, and the expression on the lines below"

// restoreBareTag marks a value that starts with "! ", perhaps after an anchor. The
// parser drops that, which would turn "! simple" into its opposite.
func restoreBareTag(node *yaml.Node, lines []string) {
	if node.Style&yaml.TaggedStyle != 0 || node.Line > len(lines) {
		return
	}
	for i, line := range lines[node.Line-1:] {
		if i == 0 {
			if node.Anchor == "" && !strings.Contains(line, "!") {
				return
			}
			runes := []rune(line)
			line = strings.TrimPrefix(string(runes[min(node.Column-1, len(runes)):]), "&"+node.Anchor)
		}
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			if line[0] == '!' {
				node.Tag = "!"
			}
			return
		}
	}
}
