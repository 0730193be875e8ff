package conjecture

import (
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
)

// wordCone is a cone in machine words. Each operation in an expression has its own,
// which it fills again for every cone. Its indices count from 0.
type wordCone struct {
	loaded     bool
	edges      []int64 // m×k, primitive
	work, form []int64 // the form is the first k×k of work
	sine       int64
}

// hermite takes the form of the edges. If it cannot, the form is still k×k.
func (w *wordCone) hermite(k int) bool {
	w.work = append(w.work[:0], w.edges...)
	if w.form = w.work[:k*k]; hnf.FormInt64(w.work, len(w.work)/k, k) != nil {
		return false
	}
	w.sine = word.DiagonalProduct(w.form, k)
	return w.sine != 0
}

// load takes up the edges as given, and reports whether they are below 2^61.
func (w *wordCone) load(edges hnf.Matrix) bool {
	ok := true
	w.edges = w.edges[:0]
	for _, entry := range edges.Entries {
		v, fits := entry.Int64()
		ok = ok && fits && word.Magnitude(v)>>61 == 0
		w.edges = append(w.edges, v)
	}
	if ok {
		word.MakePrimitive(w.edges, edges.Cols)
	}
	return w.hermite(edges.Cols) && ok
}

func (c *quickCompiler) currentCone() *wordCone {
	w := &c.quickState.current
	if !w.loaded {
		if w.loaded = w.load(c.Evaluator.current.edges); !w.loaded {
			c.giveUp()
		}
	}
	return w
}

func isCone(e syntax.Expr) bool {
	call, isCall := e.(*syntax.CallExpr)
	return isCall && members[calleeOf(call)].result == kindCone
}

// wordOperations fill in one row of a related cone's edges, which stay primitive.
var wordOperations = map[string]func(to, from []int64, i []int){
	"cone": func(to, from []int64, _ []int) { copy(to, from) },
	"rotate": func(to, from []int64, i []int) {
		j := int(word.Mod(int64(i[0]), int64(len(from))))
		copy(to[copy(to, from[j:]):], from)
	},
	"swap": func(to, from []int64, i []int) {
		copy(to, from)
		to[i[0]-1], to[i[1]-1] = from[i[1]-1], from[i[0]-1]
	},
	"permute": func(to, from []int64, i []int) {
		for x := range to {
			to[x] = from[i[x]-1]
		}
	},
	"adjacent": func(to, from []int64, i []int) {
		copy(to, from)
		to[i[0]-1] = -from[i[0]-1]
	},
}

// indices returns a function that computes a member's arguments, or gives up on them.
func (c *quickCompiler) indices(m member, args []syntax.Expr) func() []int {
	var list sequence
	if m.argument == kindList {
		list = c.sequence(args[0])
	} else {
		list = c.listOf(args)
	}
	c.require(list.kind == kindInt)
	values := list.values()
	var indices []int
	return func() []int {
		indices = indices[:0]
		for _, v := range values() {
			indices = append(indices, int(c.checked(v, v == int64(int32(v)))))
		}
		if m.bounds != nil && m.bounds(c.k, indices) != nil {
			c.giveUp()
		}
		return indices
	}
}

func (c *quickCompiler) cone(e syntax.Expr) func() *wordCone {
	if name, isName := e.(*syntax.Ident); isName && name.Name == hidden("current") {
		return c.currentCone
	}
	call, isCall := e.(*syntax.CallExpr)
	if !isCall || wordOperations[calleeOf(call)] == nil {
		c.refuse()
		return nil
	}
	source, indices := c.cone(call.Args[0]), c.indices(members[calleeOf(call)], call.Args[1:])
	operation, result, k := wordOperations[calleeOf(call)], new(wordCone), c.k
	return func() *wordCone {
		from, i := source(), indices()
		if c.gaveUp {
			return from
		}
		result.edges = slices.Grow(result.edges[:0], len(from.edges))[:len(from.edges)]
		for row := 0; row < len(from.edges); row += k {
			operation(result.edges[row:row+k], from.edges[row:row+k], i)
		}
		if !result.hermite(k) {
			c.giveUp()
		}
		return result
	}
}

// wordProperties are the members that can be read off a form.
var wordProperties = map[string]func(w *wordCone, k int, i []int) int64{
	"k":    func(_ *wordCone, k int, _ []int) int64 { return int64(k) },
	"sine": func(w *wordCone, _ int, _ []int) int64 { return w.sine },
	"sin":  func(w *wordCone, k int, i []int) int64 { return w.form[(i[0]-1)*(k+1)] },
	"cos": func(w *wordCone, k int, i []int) int64 {
		if len(i) == 1 {
			return w.form[i[0]*k-1]
		}
		return w.form[(i[0]-1)*k+i[1]-1]
	},
}

func (c *quickCompiler) member(name string, receiver syntax.Expr, args []syntax.Expr) scalar {
	m, read := members[name], wordProperties[name]
	c.require(m.result == kindInt || m.result == kindBool)
	cone, indices := c.cone(receiver), c.indices(m, args)
	_, isCurrent := receiver.(*syntax.Ident)
	return scalar{m.result, func() int64 {
		if read == nil && isCurrent { // which may know the answer already
			return c.fromValue(m.apply(c.Evaluator, &c.Evaluator.current, indices()))
		}
		switch w, i := cone(), indices(); {
		case c.gaveUp:
			return 0
		case read != nil:
			return read(w, c.k, i)
		default:
			edges := hnf.Matrix{Rows: len(w.edges) / c.k, Cols: c.k, Entries: exact.Ints(w.edges...)}
			return c.fromValue(m.apply(c.Evaluator, &coneValue{edges: edges}, i))
		}
	}}
}
