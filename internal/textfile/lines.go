package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// MaxLineBytes limits the length of a line.
const MaxLineBytes = 16 << 20

// Lines reads one line after another.
type Lines struct {
	Offset int64 // where the line that Next last returned begins, in the bytes read; after io.EOF, their end

	encoding           Encoding
	scanner            *bufio.Scanner
	lineFeed, carriage []byte
	next               int64
}

// NewLines reads from r, which must be at the start of a line.
func NewLines(r io.Reader, e Encoding) *Lines {
	l := &Lines{encoding: e, scanner: bufio.NewScanner(r), lineFeed: []byte(e.lineFeed)}
	l.carriage = bytes.ReplaceAll(l.lineFeed, []byte("\n"), []byte("\r"))
	l.scanner.Buffer(make([]byte, 64<<10), MaxLineBytes)
	l.scanner.Split(l.split)
	return l
}

func (l *Lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	length, advance := l.firstLine(data, atEOF)
	if advance == 0 {
		return 0, nil, nil
	}
	l.Offset = l.next
	l.next += int64(advance)
	return advance, data[:length], nil
}

// firstLine returns its length without and with its ending. The second is 0 if more data is needed.
func (l *Lines) firstLine(data []byte, atEOF bool) (length, withEnding int) {
	width := len(l.lineFeed)
	for at := 0; at+width <= len(data); at += width {
		if data[at] > '\r' {
			continue
		}
		unit := data[at : at+width]
		rest := data[at+width:]
		isCarriage := bytes.Equal(unit, l.carriage)
		switch {
		case isCarriage && len(rest) < width && !atEOF:
			return 0, 0 // a line feed may follow
		case isCarriage && bytes.HasPrefix(rest, l.lineFeed):
			return at, at + 2*width
		case isCarriage, bytes.Equal(unit, l.lineFeed):
			return at, at + width
		}
	}
	if atEOF {
		return len(data), len(data)
	}
	return 0, 0
}

// Next returns the next line without its ending, or io.EOF.
func (l *Lines) Next() (string, error) {
	if !l.scanner.Scan() {
		return "", l.whyEnded()
	}
	line := l.scanner.Bytes()
	if l.encoding.codec != nil {
		decoded, err := l.encoding.codec.NewDecoder().Bytes(line)
		if err != nil {
			return "", err
		}
		line = decoded
	}
	// Joining files leaves marks in the middle, and old tools end with Ctrl-Z.
	return strings.Trim(strings.ToValidUTF8(string(line), "\uFFFD"), "\uFEFF\x1a"), nil
}

func (l *Lines) whyEnded() error {
	err := l.scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("a line is limited to %d MB", MaxLineBytes>>20)
	}
	if err != nil {
		return err
	}
	l.Offset = l.next
	return io.EOF
}

// Decode returns a whole file as UTF-8, each line ending in a line feed.
func Decode(data []byte) (string, error) {
	e, err := Detect(data)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	lines := NewLines(bytes.NewReader(data), e)
	for {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		}
		if err != nil {
			return "", err
		}
		text.WriteString(line + "\n")
	}
}
