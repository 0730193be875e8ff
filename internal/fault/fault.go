// Package fault marks the errors that a user can mend by changing what they
// asked for. The command exits 2 on those, and 3 on any other.
package fault

import (
	"errors"
	"fmt"
)

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// Inputf is fmt.Errorf for bad usage, config or input.
func Inputf(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

// Input marks err as bad input. It returns nil for nil.
func Input(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// IsInput reports whether err is or wraps bad input.
func IsInput(err error) bool {
	_, ok := errors.AsType[inputError](err)
	return ok
}
