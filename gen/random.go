package gen

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"conesweep/exact"
)

// stream is the random numbers of one position. Released datasets depend on every
// detail of it and of its callers: none may change. It takes only raw words from
// PCG, whose output Go keeps fixed.
type stream struct{ pcg rand.PCG }

// scramble is the finaliser of SplitMix64, a bijection that hides nearness.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// start begins the stream of a position. Distinct pairs give distinct states.
func (s *stream) start(seed uint64, position int64) {
	key := scramble(seed + 0x9e3779b97f4a7c15)
	low := scramble(uint64(position) ^ key)
	s.pcg.Seed(scramble(key+low), low)
}

// below returns a uniform draw from [0, limit), by rejection on its bits.
func (s *stream) below(limit exact.Int) exact.Int {
	if small, fits := limit.Int64(); fits {
		shift := bits.LeadingZeros64(uint64(small - 1))
		for {
			if v := int64(s.pcg.Uint64() >> shift); v < small {
				return exact.New(v)
			}
		}
	}
	size := limit.Sub(exact.New(1)).BitLen()
	var v, digit big.Int
	for {
		v.SetUint64(s.pcg.Uint64() >> (-size & 63))
		for range (size - 1) / 64 {
			v.Lsh(&v, 64).Or(&v, digit.SetUint64(s.pcg.Uint64()))
		}
		if draw := exact.FromBig(&v); draw.Cmp(limit) < 0 {
			return draw
		}
	}
}
