package conjecture

import (
	"regexp"
	"slices"

	"conesweep/internal/catalogue"
)

var nameOrOperator = regexp.MustCompile(`[\pL_][\pL\pN_]*|\*\*|/+`)

// BuiltInsOf returns what an expression may need of the language: its functions, members and
// fields, and the operators / and **. A user's name that is also one of those counts too.
func BuiltInsOf(source string) []string {
	return slices.DeleteFunc(nameOrOperator.FindAllString(source, -1), func(word string) bool { return !isBuiltIn(word) })
}

func isBuiltIn(word string) bool {
	if _, isFunction := functions[word]; isFunction {
		return true
	}
	if catalogue.Member(word, false) != nil {
		return true
	}
	if slices.ContainsFunc(catalogue.Fields(), func(field catalogue.Field) bool { return field.Name == word }) {
		return true
	}
	return word == "/" || word == "**"
}
