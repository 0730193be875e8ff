package textfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	kit "conesweep/internal/testkit"
)

func encoded(t kit.Failer, e Encoding, text string) string {
	if e.codec == nil {
		return text
	}
	data, err := e.codec.NewEncoder().String(text)
	kit.Must(t, err)
	return data
}

// In UTF-16, Ċ and č hold the bytes of a line feed and a carriage return.
func TestLinesAndTheirOffsetsInEveryEncoding(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		e := rapid.SampledFrom(encodings).Draw(t, "encoding")
		ending := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "ending")
		want := rapid.SliceOfN(rapid.StringMatching(`[1aĊč−\t𝑥]{0,4}`), 0, 5).Draw(t, "lines")
		want = append([]string{"first"}, append(want, "last")...)
		data := rapid.SampledFrom([]string{"", e.mark}).Draw(t, "mark")
		offsets := []int{0}
		for i, line := range want {
			if i < len(want)-1 || rapid.Bool().Draw(t, "the last line is ended") {
				line += ending
			}
			data += encoded(t, e, line)
			offsets = append(offsets, len(data))
		}
		detected, err := Detect([]byte(data))
		kit.Must(t, err)
		kit.Equal(t, "binary", detected.LooksBinary([]byte(data)), false)
		lines := NewLines(iotest.OneByteReader(strings.NewReader(data)), detected)
		for i := range want {
			line, err := lines.Next()
			kit.Equal(t, "line", []any{line, lines.Offset, err == nil}, []any{want[i], offsets[i], true})
		}
		_, err = lines.Next()
		kit.Equal(t, "end", []any{errors.Is(err, io.EOF), lines.Offset}, []any{true, len(data)})
		text, err := Decode([]byte(data))
		kit.Must(t, err)
		kit.Equal(t, "whole", text, strings.Join(want, "\n")+"\n")
	})
}

func TestWhatOldToolsLeave(t *testing.T) {
	for data, want := range map[string]string{"": "", "1": "1\n", "caf\xe9\n\xef\xbb\xbf2\n\x1a": "caf\uFFFD\n2\n\n"} {
		text, err := Decode([]byte(data))
		kit.Must(t, err)
		kit.Equal(t, data, text, want)
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	name := strings.Repeat("a", 257)
	for data, want := range map[string]string{
		"PK\x03\x04": "zip", "\xd0\xcf\x11": "spreadsheet", "\x1f\x8b\x08": "gunzip", "\xfd7zXZ\x00\x00": "unxz", "(\xb5/\xfd$": "unzstd",
		"BZh91AY&SY": "bunzip2", "7z\xbc\xaf'": "7z", name + "ustar\x0000": "tar", name + "ustar  \x00": "tar", "PAR1": "Parquet",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", data, err)
		}
	}
	kit.Equal(t, "binary", utf8Encoding.LooksBinary([]byte("\x00ELF")), true)
}

func TestAFailureIsNotTheEnd(t *testing.T) {
	_, err := Decode(bytes.Repeat([]byte("1"), MaxLineBytes+1))
	kit.Equal(t, "a long line", err.Error(), "a line is limited to 16 MB")
	_, err = NewLines(iotest.ErrReader(iotest.ErrTimeout), utf8Encoding).Next()
	kit.Equal(t, "a failed read", errors.Is(err, iotest.ErrTimeout), true)
}
