package notation

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// object is a JSON object, as a Row whose columns are its keys: a line of an export, a sheet, a counterexample or a node.
type object struct {
	text   string
	keys   []string
	values []json.RawMessage
}

var (
	objectStart = regexp.MustCompile(`^\{\s*"`)
	arrayStart  = regexp.MustCompile(`^\s*\[\s*\{\s*"`)
)

const oneObjectALine = "write one a line, as `sweep export --as jsonl` does"

// RefuseJSONArray returns an error if text, the beginning of a file, is that of an array of objects.
func RefuseJSONArray(text []byte) error {
	if arrayStart.Match(text) {
		return errors.New("it is a JSON array of objects: " + oneObjectALine)
	}
	return nil
}

func startsLikeObject(text string) bool {
	return strings.HasPrefix(text, "{") && objectStart.MatchString(text)
}

// parseObject reads a text that is one object and no more.
func parseObject(text string) (o *object, isObject bool) {
	if !startsLikeObject(text) {
		return nil, false
	}
	o = &object{text: text}
	decoder := json.NewDecoder(strings.NewReader(text))
	_, _ = decoder.Token() // the opening brace
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return nil, false
		}
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return nil, false
		}
		o.keys = append(o.keys, fmt.Sprint(key))
		o.values = append(o.values, value)
	}
	_, err := decoder.Token() // the closing brace
	return o, err == nil && decoder.InputOffset() == int64(len(text))
}

func (o *object) header(r Reader) Header {
	layout := r.Layout
	if r.Simplex {
		layout = Vertices
	}
	return headerOf(o.keys, layout, func(column int) bool { return strings.ContainsAny(o.Text(column), openers) })
}

// coneOfObject goes by the keys, and never by their order.
func (r Reader) coneOfObject(o *object, header *Header) (hnf.Matrix, error) {
	if header.simplex.isNamed() || header.own.source != noSource || header.numbers.named {
		return header.Cone(r, o)
	}
	if r.ofVertices() || r.Layout == Projective {
		return hnf.Matrix{}, header.noSimplex(r)
	}
	if nestedList.MatchString(o.text) {
		return r.amongWords(o.text, nil)
	}
	return hnf.Matrix{}, header.noCone()
}

func (o *object) Text(column int) string {
	value := o.values[column]
	var text string
	if (value[0] == '"' || value[0] == 'n') && json.Unmarshal(value, &text) == nil { // a string, or null
		return text
	}
	return string(value)
}

func (o *object) Integer(column int) (exact.Int, error) {
	v, err := entry(o.Text(column))
	if err != nil {
		return v, fmt.Errorf("%s: %w", clip(o.keys[column]), err)
	}
	return v, nil
}

func (o *object) List(column int) (List, error) {
	list, err := ParseList(o.Text(column))
	if err != nil {
		return list, fmt.Errorf("%s: %w", clip(o.keys[column]), err)
	}
	return list, nil
}

func (o *object) Length(column int) int { return ListLength(o.Text(column)) }
