package tally

import (
	"cmp"
	"encoding/json"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// Key is the value of one of a summary's keys, as its JSON: a number, a bool, None, or a list of
// those. A summary may hold very many, and as text a long list takes a tenth of the memory.
type Key string

// MaxKeyItems is how many items a key's lists may have in all.
const MaxKeyItems = 1000

// Value returns what the key stands for.
func (k Key) Value() (v catalogue.Value) {
	_ = v.UnmarshalJSON([]byte(k)) // a key is always some value's JSON
	return v
}

// Number returns a number as a fraction, and whether the key is one.
func (k Key) Number() (num, den exact.Int, isNumber bool) { return k.Value().Number() }

// IsZero reports whether there is no key at all, not even None.
func (k Key) IsZero() bool { return k == "" }

// String writes the key as an expression would.
func (k Key) String() string { return k.Value().Text() }

// MarshalJSON keeps every digit.
func (k Key) MarshalJSON() ([]byte, error) { return []byte(k), nil }

// UnmarshalJSON refuses what is no key, and drops white space.
func (k *Key) UnmarshalJSON(text []byte) error {
	var v catalogue.Value
	if err := json.Unmarshal(text, &v); err != nil {
		return err
	}
	*k = Key(v.AppendJSON(nil))
	return nil
}

// splitKeys cuts keys apart at the commas that are in no list. They share the text's memory.
func splitKeys(text string) []Key {
	keys := []Key{}
	if text == "" {
		return keys
	}
	var start, depth int
	for at := range len(text) {
		switch {
		case text[at] == '[':
			depth++
		case text[at] == ']':
			depth--
		case text[at] == ',' && depth == 0:
			keys = append(keys, Key(text[start:at]))
			start = at + 1
		}
	}
	return append(keys, Key(text[start:]))
}

const punctuation = "[,]"

// compareKeys is catalogue.Compare of the keys' values. Lists are in the order of their
// items, so it reads only the tokens in which the texts first differ.
func compareKeys(a, b Key) int {
	if a == b {
		return 0
	}
	var shared int
	for shared < min(len(a), len(b)) && a[shared] == b[shared] {
		shared++
	}
	start := strings.LastIndexAny(string(a[:shared]), punctuation) + 1
	first, second := a[start:].firstToken(), b[start:].firstToken()
	if first == second { // a whole item, after which one list ends and the other goes on
		first, second = a[shared:].firstToken(), b[shared:].firstToken()
	}
	return compareTokens(first, second)
}

// firstToken returns a number, a word, or one mark of punctuation.
func (k Key) firstToken() Key {
	end := strings.IndexAny(string(k), punctuation)
	if end < 0 {
		return k
	}
	return k[:max(end, 1)]
}

// compareTokens takes two that differ.
func compareTokens(a, b Key) int {
	switch {
	case a == "]":
		return -1
	case b == "]":
		return 1
	case a.isNatural() && b.isNatural(): // the usual case needs no arithmetic
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	}
	// A whole number may be written as a fraction too, and the order must be total.
	return cmp.Or(catalogue.Compare(a.tokenValue(), b.tokenValue()), cmp.Compare(a, b))
}

func (k Key) isNatural() bool { return '0' <= k[0] && k[0] <= '9' }

func (k Key) tokenValue() catalogue.Value {
	if k == "[" {
		return catalogue.ListOf(nil)
	}
	return k.Value()
}
