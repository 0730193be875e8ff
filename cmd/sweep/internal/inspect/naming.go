package inspect

import (
	"strings"

	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// name is how a message refers to what was typed: briefly, and on one line.
func name(kind, text string) string {
	return "the " + kind + " " + phrase.Clip(strings.Join(strings.Fields(text), " "), 60)
}

// about makes a reader's warnings name the text, since a command may read several.
func about(kind, text string, reader notation.Reader) notation.Reader {
	if warn := reader.Warn; warn != nil {
		reader.Warn = func(line int, doubt string) { warn(line, name(kind, text)+": "+doubt) }
	}
	return reader
}
