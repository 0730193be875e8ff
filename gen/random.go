package gen

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/internal/word"
)

// stream is the random numbers of one position. Released datasets depend on every
// detail of it and of its callers: none may change. It takes only raw words from
// PCG, whose output Go keeps fixed.
type stream struct {
	pcg rand.PCG

	// Memory for integers past a word.
	bytes []byte
	value big.Int
}

// start begins the stream of a position. Distinct pairs give distinct states.
func (s *stream) start(seed uint64, position int64) {
	key := word.Scramble(seed + 0x9e3779b97f4a7c15)
	low := word.Scramble(uint64(position) ^ key)
	s.pcg.Seed(word.Scramble(key+low), low)
}

// below returns a uniform draw from [0, limit), by rejection on its bits.
func (s *stream) below(limit exact.Int) exact.Int {
	small, fits := limit.Int64()
	if !fits {
		return s.belowBig(limit)
	}
	spareBits := bits.LeadingZeros64(uint64(small - 1))
	for {
		v := int64(s.pcg.Uint64() >> spareBits)
		if v < small {
			return exact.New(v)
		}
	}
}

// belowBig draws the top word first.
func (s *stream) belowBig(limit exact.Int) exact.Int {
	size := limit.BitLen()
	isPowerOfTwo := int(limit.Big(&s.value).TrailingZeroBits()) == size-1
	if isPowerOfTwo { // the greatest draw, limit − 1, is then a bit shorter
		size--
	}
	words := (size + 63) / 64
	spareBits := 64*words - size
	for {
		s.bytes = binary.BigEndian.AppendUint64(s.bytes[:0], s.pcg.Uint64()>>spareBits)
		for range words - 1 {
			s.bytes = binary.BigEndian.AppendUint64(s.bytes, s.pcg.Uint64())
		}
		draw := exact.FromBig(s.value.SetBytes(s.bytes))
		if draw.Cmp(limit) < 0 {
			return draw
		}
	}
}

// coprime reports whether gcd(n, a) = 1. Most pairs that fail are both even, and need no gcd.
func (s *stream) coprime(n, a exact.Int) bool {
	if n.Is(1) {
		return true
	}
	if s.isEven(n) && s.isEven(a) {
		return false
	}
	return exact.GCD(n, a).Is(1)
}

func (s *stream) isEven(v exact.Int) bool {
	if small, fits := v.Int64(); fits {
		return small%2 == 0
	}
	return v.Big(&s.value).Bit(0) == 0
}

func describeDraws(spec config.Generator) string {
	return fmt.Sprintf("Sampled: %s (seed %d)", phrase.Count(spec.Count, "independent draw"), *spec.Seed)
}
