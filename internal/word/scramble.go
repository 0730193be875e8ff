package word

// Scramble is the finaliser of SplitMix64, a bijection that hides nearness. The generators' draws depend on it, so it must not change.
func Scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
