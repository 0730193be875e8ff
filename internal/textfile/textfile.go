// Package textfile reads lines from text as people save it: UTF-8, UTF-16 or
// UTF-32, with or without a byte-order mark, and with any line ending. Bytes of
// a legacy code page become U+FFFD, which is harmless in a comment or a title.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxLineBytes limits the length of a line.
const MaxLineBytes = 16 << 20

// Encoding is how one file spells its characters.
type Encoding struct {
	mark, lineFeed string
	codec          encoding.Encoding // nil for UTF-8
}

// UTF-32 comes first, because its marks begin like those of UTF-16.
var encodings = []Encoding{
	{"\xff\xfe\x00\x00", "\n\x00\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "\x00\x00\x00\n", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "\n\x00", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "\x00\n", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"\xef\xbb\xbf", "\n", nil},
}

// Detect returns the encoding of a file that begins with head.
func Detect(head []byte) (Encoding, error) {
	for mark, what := range map[string]string{
		"PK\x03\x04": "a spreadsheet or zip file: save it as CSV or plain text",
		"\xd0\xcf":   "a spreadsheet: save it as CSV",
		"\x1f\x8b":   "compressed: gunzip it first",
		"PAR1":       "Parquet, not text",
	} {
		if bytes.HasPrefix(head, []byte(mark)) {
			return Encoding{}, errors.New("the file is " + what)
		}
	}
	for _, e := range encodings {
		if bytes.HasPrefix(head, []byte(e.mark)) {
			return e, nil
		}
	}
	// Without a mark, the zero bytes of a first ASCII character give the width.
	for _, e := range encodings {
		matches := len(head) >= len(e.lineFeed)
		for i := 0; matches && i < len(e.lineFeed); i++ {
			matches = (head[i] == 0) == (e.lineFeed[i] == 0)
		}
		if matches {
			return e, nil
		}
	}
	return encodings[len(encodings)-1], nil
}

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
	width := len(l.lineFeed)
	for at := 0; at+width <= len(data) && advance == 0; at += width {
		if data[at] > '\r' {
			continue
		}
		unit, rest := data[at:at+width], data[at+width:]
		switch carriage := bytes.Equal(unit, l.carriage); {
		case carriage && len(rest) < width && !atEOF:
			return 0, nil, nil // a line feed may follow
		case carriage && bytes.HasPrefix(rest, l.lineFeed):
			advance, line = at+2*width, data[:at]
		case carriage || bytes.Equal(unit, l.lineFeed):
			advance, line = at+width, data[:at]
		}
	}
	if advance == 0 && atEOF && len(data) > 0 {
		advance, line = len(data), data
	}
	if advance > 0 {
		l.Offset, l.next = l.next, l.next+int64(advance)
	}
	return advance, line, nil
}

// Next returns the next line without its ending, or io.EOF.
func (l *Lines) Next() (string, error) {
	if !l.scanner.Scan() {
		switch err := l.scanner.Err(); {
		case err == nil:
			l.Offset = l.next
			return "", io.EOF
		case errors.Is(err, bufio.ErrTooLong):
			return "", fmt.Errorf("a line is limited to %d MB", MaxLineBytes>>20)
		default:
			return "", err
		}
	}
	line := l.scanner.Bytes()
	if l.encoding.codec != nil {
		var err error
		if line, err = l.encoding.codec.NewDecoder().Bytes(line); err != nil {
			return "", err
		}
	}
	// Joining files leaves marks in the middle, and old tools end with Ctrl-Z.
	return strings.Trim(strings.ToValidUTF8(string(line), "\uFFFD"), "\uFEFF\x1a"), nil
}

// Decode returns a whole file as UTF-8, each line ending in a line feed.
func Decode(data []byte) (string, error) {
	e, err := Detect(data)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for lines := NewLines(bytes.NewReader(data), e); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		} else if err != nil {
			return "", err
		}
		text.WriteString(line + "\n")
	}
}
