package config

import (
	"encoding/json"
	"reflect"
	"strings"
)

// Setting is one value in a config. The items of a list share their key, as in "columns.name".
type Setting struct {
	Key   string
	Value any // an Expression, a Choice, or some other number or text
}

// Choice is the value of a key that takes one of a few words.
type Choice string

// Settings returns all that the config's JSON has.
func (c *Config) Settings() []Setting { return settingsOf("", reflect.ValueOf(*c)) }

func settingsOf(key string, v reflect.Value) (settings []Setting) {
	_, writesItself := v.Interface().(json.Marshaler)
	switch {
	case v.Kind() == reflect.Slice:
		for _, item := range v.Seq2() {
			settings = append(settings, settingsOf(key, item)...)
		}
		return settings
	case v.Kind() == reflect.Struct && !writesItself:
		return settingsOfSection(key, v)
	case choices[key] != nil:
		return []Setting{{key, Choice(v.String())}}
	}
	return []Setting{{key, v.Interface()}}
}

func settingsOfSection(key string, section reflect.Value) (settings []Setting) {
	for field, value := range section.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		if options == "omitzero" && isUnset(value) {
			continue
		}
		settings = append(settings, settingsOf(join(key, name), value)...)
	}
	return settings
}

func isUnset(value reflect.Value) bool {
	if own, decidesItself := value.Interface().(interface{ IsZero() bool }); decidesItself {
		return own.IsZero()
	}
	return value.IsZero()
}
