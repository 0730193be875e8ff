package conjecture

import (
	"math/bits"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

func (c *compiler) listOf(at syntax.Position, elements []syntax.Expr, asserted bool) node {
	var runs []func() value
	for _, element := range elements {
		runs = append(runs, c.expression(element, asserted).run)
	}
	m := c.meterAt(at)
	return node{kind: list, run: func() value {
		items := m.room(len(runs))
		for i, run := range runs {
			items[i] = run()
		}
		return m.subject.List(items)
	}}
}

// clamped returns an integer, or one beyond the length of any list on the same side.
func clamped(v exact.Int) int {
	if v.BitLen() > 30 {
		return v.Sign() << 30
	}
	small, _ := v.Int64()
	return int(small)
}

func (c *compiler) index(e *syntax.IndexExpr) node {
	source := c.operand(list, e.X).run
	index := c.operand(integer, e.Y).run
	at := c.place(e.Lbrack)
	return node{kind: anything, run: func() value {
		items := source().Items()
		given := index()
		i := clamped(given.Int)
		if i < -len(items) || i >= len(items) {
			at.fail("the index %v is out of range: the list has %d items, and they count from 0", given, len(items))
		}
		return items[(i+len(items))%len(items)]
	}}
}

func (c *compiler) slice(e *syntax.SliceExpr) node {
	source := c.operand(list, e.X).run
	from := c.sliceBound(e.Lo)
	to := c.sliceBound(e.Hi)
	by := c.sliceBound(e.Step)
	m := c.meterAt(e.Lbrack)
	return node{kind: list, run: func() value { return m.slice(source().Items(), from(), to(), by()) }}
}

// sliceBound compiles one of the three, which is None if it is left out.
func (c *compiler) sliceBound(e syntax.Expr) func() value {
	if e == nil {
		return constant(catalogue.Nothing).run
	}
	return c.operand(integer|none, e).run
}

// slice is Python's items[from:to:by].
func (m *meter) slice(items []value, from, to, by value) value {
	step := 1
	if by.Kind != none {
		step = clamped(by.Int)
	}
	if step == 0 {
		m.fail("a slice cannot step by 0")
	}
	first, last := 0, len(items) // where the longest slice in that direction starts and stops
	direction := 1
	if step < 0 {
		first, last = len(items)-1, -1
		direction = -1
	}
	end := func(given value, fallback int) int {
		if given.Kind == none {
			return fallback
		}
		i := clamped(given.Int)
		if i < 0 {
			i += len(items)
		}
		return min(max(i, min(first, last)), max(first, last))
	}
	start, stop := end(from, first), end(to, last)
	count := (stop - start + step - direction) / step // rounded up
	taken := m.room(max(count, 0))
	for i := range taken {
		taken[i] = items[start+i*step]
	}
	return m.subject.List(taken)
}

func length(_ *meter, v []value) value { return catalogue.Count(len(v[0].Items())) }

func itself(_ *meter, v []value) value { return v[0] }

// items checks and pays for the arguments, or else the items of the one list that is the argument.
func (m *meter) items(v []value, wanted kind) []value {
	if len(v) == 1 && v[0].Kind == list {
		v = v[0].Items()
	}
	for _, item := range v {
		m.want(wanted, item.Kind)
		m.charge(1 + sizeOf(item)/64)
	}
	return v
}

// fold counts True as 1 and False as 0.
func fold(op syntax.Token, start int) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		result := catalogue.Count(start)
		wanted := number | boolean
		if m.proving {
			wanted |= residues
		}
		for _, item := range m.items(v, wanted) {
			if item.Kind == boolean {
				item = catalogue.Int(item.Int)
			}
			result = m.operate(op, result, item)
		}
		return result
	}
}

func extreme(pick func([]value, func(a, b value) int) value) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		v = m.items(v, number)
		if len(v) == 0 {
			m.fail("an empty list has no least or greatest item")
		}
		return pick(v, m.order)
	}
}

func sorted(m *meter, v []value) value {
	result := m.list(m.items(v, number)...)
	count := len(result.Items())
	m.charge(count * bits.Len(uint(count)) / 2)
	slices.SortFunc(result.Items(), m.order)
	return result
}

func reversed(m *meter, v []value) value {
	result := m.list(v[0].Items()...)
	slices.Reverse(result.Items())
	return result
}

// rangeOf is range, as a list.
func rangeOf(m *meter, v []value) value {
	start, stop := exact.Int{}, v[0].Int
	step := exact.New(1)
	if len(v) > 1 {
		start, stop = v[0].Int, v[1].Int
	}
	count := stop.Sub(start)
	if len(v) > 2 {
		step = v[2].Int
		if step.Is(0) {
			m.fail("a range cannot step by 0")
		}
		count = m.operate(syntax.SLASHSLASH, catalogue.Int(count.Neg()), v[2]).Int.Neg() // rounded up
	}
	items := m.room(max(clamped(count), 0))
	m.charge(len(items) * (max(start.BitLen(), stop.BitLen()) / 64))
	for i := range items {
		items[i] = catalogue.Int(start)
		start = start.Add(step)
	}
	return m.subject.List(items)
}

func enumerate(m *meter, v []value) value {
	start := catalogue.Count(0)
	if len(v) > 1 {
		start = v[1]
	}
	stop := m.operate(syntax.PLUS, start, catalogue.Count(len(v[0].Items())))
	return zip(m, []value{rangeOf(m, []value{start, stop}), v[0]})
}

func zip(m *meter, lists []value) value {
	shortest := maxListLen
	for _, l := range lists {
		shortest = min(shortest, len(l.Items()))
	}
	tuples := m.room(shortest)
	for at := range tuples {
		tuple := m.room(len(lists))
		for i, l := range lists {
			tuple[i] = l.Items()[at]
		}
		tuples[at] = m.subject.List(tuple)
	}
	return m.subject.List(tuples)
}
