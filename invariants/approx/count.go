package approx

const (
	// Each step at least halves the sine, so countedLevels bounds the recursion.
	countedLevels = 31
	countedSines  = 1 << countedLevels

	// memoEntries bounds the table of subtrees at 1 MB, which stays in cache.
	memoEntries = 1 << 19
	depthBits   = 4 // tabled sines are at most 2^10, so depths are at most 10
	memoMaxSize = 1<<(16-depthBits) - 1
)

// counter measures trees depth first. Children have small sines and recur all
// through a sweep, so the subtrees of the smallest sines are remembered.
type counter struct {
	width  int      // cosines in a column
	stack  []int64  // one column for each level
	starts []int    // where in memo each sine's columns start
	memo   []uint16 // a subtree's size, above depthBits for its depth; 0 until it is known
}

func (c *counter) prepare(width int) {
	*c = counter{width: width, stack: make([]int64, width*(countedLevels+1)), starts: []int{0}}
	total := 0
	for n := 1; ; n++ {
		columns := 1
		for x := 0; x < width && columns <= memoEntries; x++ {
			columns *= n
		}
		if total+columns > memoEntries || width == 0 {
			break
		}
		c.starts = append(c.starts, total)
		total += columns
	}
	c.memo = make([]uint16, total)
}

// count returns the size and depth of the tree of (a; n), or else some size
// above budget.
func (c *counter) count(a []int64, n int64, budget int) (size, depth int) {
	if c.width != len(a) || c.stack == nil {
		c.prepare(len(a))
	}
	return c.subtree(a, n, budget, c.stack)
}

func (c *counter) subtree(a []int64, n int64, budget int, stack []int64) (size, depth int) {
	child := stack[:len(a)]
	size = 1
	for i := 0; i < len(a) && size <= budget; i++ {
		m := stepWords(child, a, n, i)
		if m == 0 {
			continue
		}
		var entry *uint16
		if m < int64(len(c.starts)) {
			var rank int64
			for _, cosine := range child {
				rank = rank*m + cosine
			}
			entry = &c.memo[c.starts[m]+int(rank)]
			if known := int(*entry); known != 0 {
				size += known >> depthBits
				depth = max(depth, known&(1<<depthBits-1)+1)
				continue
			}
		}
		childSize, childDepth := c.subtree(child, m, budget-size, stack[len(a):])
		// A size above the budget may have been cut short, and so is not remembered.
		if entry != nil && childSize <= min(budget-size, memoMaxSize) {
			*entry = uint16(childSize<<depthBits | childDepth)
		}
		size += childSize
		depth = max(depth, childDepth+1)
	}
	return size, depth
}
