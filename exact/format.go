package exact

import (
	"fmt"
	"io"
)

// Format prints x under the verbs %b, %o, %O, %d, %x, %X and %s, with any flags, width and
// precision, as math/big does. %v is %d, and %q quotes the decimal digits.
func (x Int) Format(state fmt.State, verb rune) {
	switch verb {
	case 'v':
		x.formatValue(state)
	case 'b', 'o', 'O', 'd', 'x', 'X', 's':
		x.view().Format(state, verb)
	case 'q':
		_, _ = fmt.Fprintf(state, fmt.FormatString(withoutPrecision{state}, verb), x.String())
	default:
		_, _ = fmt.Fprintf(state, "%%!%c(exact.Int=%s)", verb, x.String())
	}
}

func (x Int) formatValue(state fmt.State) {
	_, hasWidth := state.Width()
	_, hasPrecision := state.Precision()
	if hasWidth || hasPrecision || state.Flag(' ') {
		x.view().Format(withoutPlus{state}, 'd')
		return
	}
	_, _ = io.WriteString(state, x.String())
}

// withoutPlus is for %+v, which asks for a struct's field names and not for a sign.
type withoutPlus struct{ fmt.State }

func (s withoutPlus) Flag(flag int) bool { return flag != '+' && s.State.Flag(flag) }

// withoutPrecision is for %q, where a precision would cut digits off.
type withoutPrecision struct{ fmt.State }

func (withoutPrecision) Precision() (int, bool) { return 0, false }
