package notation

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// Limits on what is read.
const (
	MaxDigits       = 10_000
	MaxStoredDigits = 1_000_000 // in a list of a table, since an H can be far longer than what it came from
	MaxDimension    = 16
	MaxAmbient      = 64
	MaxEntries      = MaxDimension * MaxAmbient
)

// typography undoes what word processors and PDF files do to mathematics.
var typography = strings.NewReplacer(
	"\u2212", "-", "\u2010", "-", "\u2011", "-", "\u2012", "-", "\u2013", "-", "\uFF0D", "-",
	"\u00A0", " ", "\u2009", " ", "\u202F", " ", "\u200B", "", "\uFF0C", ",",
	"０", "0", "１", "1", "２", "2", "３", "3", "４", "4", "５", "5", "６", "6", "７", "7", "８", "8", "９", "9",
)

// plainText undoes typography, and trims spaces.
func plainText(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return strings.TrimSpace(typography.Replace(text))
		}
	}
	return strings.TrimSpace(text)
}

var (
	decimal        = regexp.MustCompile(`^([+-]?)([0-9]+(?:_[0-9]+)*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?$`)
	maybeThousands = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2}\.[0-9]{3}$`)
)

// Integer reads a whole number, exactly and always in decimal: 010, 1_000_000,
// 3.0 and 1e30 are all what they look like.
func Integer(text string) (exact.Int, error) {
	text = plainText(text)
	if maybeThousands.MatchString(text) {
		return exact.Int{}, fmt.Errorf("%s could have a decimal mark or a thousands mark: write whole numbers with neither", text)
	}
	parts := decimal.FindStringSubmatch(text)
	if parts == nil {
		return exact.Int{}, fmt.Errorf("%q is not a whole number: write it like 1000, 1_000 or 1e3", clip(text))
	}
	sign := parts[1]
	whole := strings.ReplaceAll(parts[2], "_", "")
	fraction := parts[3]
	digits := strings.TrimLeft(whole+fraction, "0")
	if digits == "" {
		return exact.Int{}, nil
	}
	// An exponent out of range comes back as the nearest one in range, which is refused below.
	exponent, _ := strconv.ParseInt(parts[4], 10, 31)
	significant := strings.TrimRight(digits, "0")
	zeros := int(exponent) - len(fraction) + len(digits) - len(significant)
	if zeros < 0 {
		return exact.Int{}, fmt.Errorf("%s is not a whole number", clip(text))
	}
	if len(significant)+zeros > MaxDigits {
		return exact.Int{}, tooLong(text, MaxDigits)
	}
	return exact.Parse(sign + significant + strings.Repeat("0", zeros))
}

func tooLong(text string, limit int) error {
	return fmt.Errorf("%s is too long: numbers are limited to %s digits", clip(text), phrase.Number(limit))
}

// typedPower is how a person writes 10^30; programs write 1e+30 or 1E+30.
var typedPower = regexp.MustCompile(`^[+-]?[0-9]+e[0-9]+$`)

// floatDigits is how many digits survive a trip through a spreadsheet or a float64.
const floatDigits = 15

// entry reads a coordinate. It may have passed through other programs, so unlike
// Integer it refuses what may have been rounded.
func entry(text string) (exact.Int, error) {
	if v, err := strconv.ParseInt(text, 10, 64); err == nil {
		return exact.New(v), nil
	}
	text = plainText(text)
	v, err := Integer(text)
	if err != nil {
		return v, err
	}
	if !strings.ContainsAny(text, ".eE") || typedPower.MatchString(text) {
		return v, nil
	}
	mantissa, _, _ := strings.Cut(strings.ToLower(strings.TrimLeft(text, "+-")), "e")
	written := len(strings.ReplaceAll(mantissa, ".", ""))
	needed := len(v.Abs().String())
	if needed > min(written, floatDigits) {
		return exact.Int{}, fmt.Errorf("%s looks rounded by a spreadsheet: write out every digit (format the cells as text)", clip(text))
	}
	return v, nil
}

// StoredInteger reads a coordinate from a list in a table. Written out in full, it may have MaxStoredDigits.
func StoredInteger(text string) (exact.Int, error) {
	digits := strings.TrimPrefix(text, "-")
	if len(digits) <= MaxDigits || strings.Trim(digits, "0123456789") != "" {
		return entry(text)
	}
	if len(digits) > MaxStoredDigits {
		return exact.Int{}, tooLong(text, MaxStoredDigits)
	}
	return exact.Parse(text)
}
