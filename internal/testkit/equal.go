package testkit

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
)

// Equal ends the test unless got and want are the same when written as JSON, so that 5 equals
// exact.New(5). What JSON cannot see is compared too, at any depth: errors by their messages,
// and structs that export nothing by what fmt prints.
func Equal(t Failer, what string, got, want any) {
	t.Helper()
	gotText, wantText := describe(t, got), describe(t, want)
	if !bytes.Equal(gotText, wantText) {
		t.Fatalf("%s:\n got %s\nwant %s", what, gotText, wantText)
	}
}

func describe(t Failer, value any) []byte {
	t.Helper()
	text, err := json.Marshal(value)
	Must(t, err)
	if !bytes.ContainsRune(text, '{') { // only a struct can hide anything
		return text
	}
	return appendHidden(text, reflect.ValueOf(value))
}

// appendHidden appends the parts of a value that JSON does not show.
func appendHidden(text []byte, v reflect.Value) []byte {
	isReference := v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface
	if !v.IsValid() || !v.CanInterface() || isReference && v.IsNil() {
		return text
	}
	switch known := v.Interface().(type) {
	case error:
		return fmt.Appendf(text, " error %q", known.Error())
	case json.Marshaler:
		return text
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return appendHidden(text, v.Elem())
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			text = appendHidden(text, v.Index(i))
		}
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		for _, key := range keys {
			text = appendHidden(text, v.MapIndex(key))
		}
	case reflect.Struct:
		return appendHiddenFields(text, v)
	}
	return text
}

func appendHiddenFields(text []byte, v reflect.Value) []byte {
	exportsAny := false
	for field, value := range v.Fields() {
		exportsAny = exportsAny || field.IsExported() || field.Anonymous
		if field.Tag.Get("json") != "-" {
			text = appendHidden(text, value)
		}
	}
	if exportsAny || v.NumField() == 0 {
		return text
	}
	return fmt.Appendf(text, " %+v", v)
}

// Panics reports whether a function does.
func Panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}
