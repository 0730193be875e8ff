package config

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/textfile"
)

const (
	nullTag = "!!null"
	bareTag = "!"
)

var (
	yamlLine   = regexp.MustCompile(`[^\r\n\x{85}\x{2028}\x{2029}]*(\r\n|[\r\n\x{85}\x{2028}\x{2029}]|$)`)
	newVersion = regexp.MustCompile(`(?m)^%YAML[ \t]+1\.2\b`)
)

// splitLines ends a line wherever the parser does, or its line numbers would not be ours.
func splitLines(text string) []string { return yamlLine.FindAllString(text, -1) }

// pairs goes through the keys and values of a mapping.
func pairs(mapping *yaml.Node) iter.Seq2[*yaml.Node, *yaml.Node] {
	return func(yield func(key, value *yaml.Node) bool) {
		for pair := range slices.Chunk(mapping.Content, 2) {
			if !yield(pair[0], pair[1]) {
				return
			}
		}
	}
}

// parseFile's errors begin with a colon, to follow the file's name.
func (l *loader) parseFile(data []byte) (*yaml.Node, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf(": %w", err)
	}
	// Text copied from a web page is indented with no-break spaces.
	text = strings.ReplaceAll(text, "\u00A0", " ")
	// The parser admits only to 1.1. The versions differ in the types of plain values, which we read as text.
	text = newVersion.ReplaceAllString(text, "%YAML 1.1")
	lines := splitLines(text)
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
	unfolded, err := parseDocuments(spaced)
	if err != nil {
		return nil, err
	}
	l.noteLosses(documents, unfolded, lines)
	return documents, nil
}

// commentSign matches a #, written as itself or as an escape.
var commentSign = regexp.MustCompile(`#|\\(x|u00|U000000)23`)

// noteLosses goes through some nodes beside the same nodes parsed with their line breaks kept.
func (l *loader) noteLosses(nodes, unfolded []*yaml.Node, lines []string) {
	for i, node := range nodes {
		if node.Kind == yaml.ScalarNode {
			l.unfolded[node] = unfolded[i].Value
			if hadBareTag(node, lines) {
				node.Tag = bareTag
			}
		}
		l.noteLosses(node.Content, unfolded[i].Content, lines)
	}
}

// parseDocuments leaves out the empty ones.
func parseDocuments(lines []string) (documents []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(strings.Join(lines, "")))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return documents, nil
		}
		if err != nil {
			return nil, err
		}
		if document.Content[0].Tag != nullTag {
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
	above := strings.Join(lines[max(line-2, 0):line], "") // that line and the one before
	switch {
	case strings.HasPrefix(above, "%") || strings.Contains(above, "\n%"):
		advice = "remove the line that starts with %, or write %YAML 1.2 with --- below it"
	case strings.Contains(above, "#"):
		advice += "; " + commentAdvice
	}
	return fmt.Errorf(":%d: %s (this is not valid YAML: %s)", line, errorPlace.ReplaceAllString(err.Error(), ""), advice)
}

const commentAdvice = "for a comment inside an expression, write | after the key, and the expression on the lines below"

// hadBareTag reports whether a value starts with "! ", perhaps after an anchor. The
// parser drops that, which would turn "! simple" into its opposite.
func hadBareTag(node *yaml.Node, lines []string) bool {
	if node.Style&yaml.TaggedStyle != 0 || node.Line > len(lines) {
		return false
	}
	line := lines[node.Line-1]
	if node.Anchor == "" && !strings.Contains(line, bareTag) {
		return false
	}
	runes := []rune(line)
	start := min(node.Column-1, len(runes))
	rest := strings.TrimPrefix(string(runes[start:]), "&"+node.Anchor)
	for _, next := range lines[node.Line:] {
		if !isBlankOrComment(rest) {
			break
		}
		rest = next
	}
	return strings.HasPrefix(strings.TrimSpace(rest), bareTag)
}

func isBlankOrComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}
