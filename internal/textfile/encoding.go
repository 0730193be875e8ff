// Package textfile reads lines from text as people save it: UTF-8, UTF-16 or
// UTF-32, with or without a byte-order mark, and with any line ending. Bytes of
// a legacy code page become U+FFFD, which is harmless in a comment or a title.
package textfile

import (
	"bytes"
	"errors"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is how one file spells its characters.
type Encoding struct {
	mark, lineFeed string
	codec          encoding.Encoding // nil for UTF-8
}

var utf8Encoding = Encoding{"\xef\xbb\xbf", "\n", nil}

// UTF-32 comes first, because its marks begin like those of UTF-16.
var encodings = []Encoding{
	{"\xff\xfe\x00\x00", "\n\x00\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "\x00\x00\x00\n", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "\n\x00", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "\x00\n", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	utf8Encoding,
}

// otherFormats are what people give in place of text, each with the bytes that mark it and their offset.
var otherFormats = []struct {
	offset     int
	mark, what string
}{
	{0, "PK\x03\x04", "a spreadsheet or zip file: save it as CSV or plain text"},
	{0, "\xd0\xcf", "a spreadsheet: save it as CSV"},
	{0, "\x1f\x8b", "compressed: gunzip it first"},
	{0, "\xfd7zXZ\x00", "compressed with xz: unpack it first, with unxz"},
	{0, "\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first, with unzstd"},
	{4, "1AY&SY", "compressed with bzip2: unpack it first, with bunzip2"},
	{0, "7z\xbc\xaf", "a 7z archive: unpack it first"},
	{257, "ustar\x00", "a tar archive: unpack it first"},
	{257, "ustar  \x00", "a tar archive: unpack it first"},
	{0, "PAR1", "Parquet, not text"},
}

// Detect returns the encoding of a file that begins with head.
func Detect(head []byte) (Encoding, error) {
	for _, format := range otherFormats {
		rest := head[min(format.offset, len(head)):]
		if bytes.HasPrefix(rest, []byte(format.mark)) {
			return Encoding{}, errors.New("the file is " + format.what)
		}
	}
	for _, e := range encodings {
		if bytes.HasPrefix(head, []byte(e.mark)) {
			return e, nil
		}
	}
	for _, e := range encodings {
		if e.hasZerosOf(head) {
			return e, nil
		}
	}
	return utf8Encoding, nil
}

// hasZerosOf is for a file without a mark, where the zero bytes of a first ASCII character give the width.
func (e Encoding) hasZerosOf(head []byte) bool {
	if len(head) < len(e.lineFeed) {
		return false
	}
	for i := range len(e.lineFeed) {
		if (head[i] == 0) != (e.lineFeed[i] == 0) {
			return false
		}
	}
	return true
}

// LooksBinary reports whether a file that begins with head has a zero byte where no text would.
func (e Encoding) LooksBinary(head []byte) bool {
	return e.codec == nil && bytes.IndexByte(head, 0) >= 0
}
