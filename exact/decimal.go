package exact

import (
	"math/big"
	"math/bits"
	"strconv"
)

const (
	// math/big allocates as it writes an integer, and up to this length that is most of its time.
	shortDecimalWords = 8

	groupDigits = 18
	groupSize   = 1_000_000_000_000_000_000 // above 2^59, and twice it still fits in a word
)

// appendDecimal is v.Append(text, 10). It divides off one group of digits at a time.
func appendDecimal(text []byte, v *big.Int) []byte {
	if len(v.Bits()) > shortDecimalWords || bits.UintSize != 64 {
		return v.Append(text, 10)
	}
	if v.Sign() < 0 {
		text = append(text, '-')
	}
	var words [shortDecimalWords]big.Word
	rest := append(words[:0], v.Bits()...)
	groups := make([]uint64, 0, 64*shortDecimalWords/59+1) // the lowest first
	for len(rest) > 1 {
		groups = append(groups, divideOffGroup(rest))
		if top := len(rest) - 1; rest[top] == 0 {
			rest = rest[:top]
		}
	}
	text = strconv.AppendUint(text, uint64(rest[0]), 10)
	for i := len(groups) - 1; i >= 0; i-- {
		var digits [1 + groupDigits]byte
		withLeadingOne := strconv.AppendUint(digits[:0], groupSize+groups[i], 10) // which keeps the zeros
		text = append(text, withLeadingOne[1:]...)
	}
	return text
}

// divideOffGroup divides a number by groupSize, and returns the remainder.
func divideOffGroup(words []big.Word) (remainder uint64) {
	for i := len(words) - 1; i >= 0; i-- {
		var quotient uint64
		quotient, remainder = bits.Div64(remainder, uint64(words[i]), groupSize)
		words[i] = big.Word(quotient)
	}
	return remainder
}
