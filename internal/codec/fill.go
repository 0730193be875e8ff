package codec

import (
	"slices"

	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/fault"
	"conesweep/invariants"
)

// This file puts a row's values in the vectors of its columns. It runs for every cell,
// so what depends on the column alone is decided once, in choosing a function.

// fillFor returns the function that adds a source's part of a row to its vectors.
func (t *table) fillFor(source Source, vectors []*vector) func(*Row) {
	first, index := vectors[0], source.Index
	switch source.Role {
	case RoleID:
		return func(r *Row) { first.addInt64(r.ID) }
	case RoleParameter:
		return func(r *Row) { first.addInteger(r.Parameters[index]) }
	case RoleEdges:
		return func(r *Row) { first.addEdges(&r.Edges) }
	case RoleOutcome:
		return func(r *Row) { first.addOutcome(r.Outcomes[index]) }
	case RoleUser:
		return func(r *Row) { addCell(vectors, r.Values[index]) }
	}
	entry := source.Entry
	fill := t.invariantFill(entry, vectors)
	if !t.isNullable(source) {
		return fill
	}
	return func(r *Row) {
		if entry.Defined(r.Cone) {
			fill(r)
		} else {
			addNulls(vectors)
		}
	}
}

// invariantFill is for the cones in the entry's domain.
func (t *table) invariantFill(entry *catalogue.Entry, vectors []*vector) func(*Row) {
	first, flat := vectors[0], entry.Flat
	if flat != nil && first.kind == arrow.LIST {
		return func(r *Row) { first.addIntegerList(flat(r.Cone)) }
	}
	if flat != nil {
		return func(r *Row) { addToEach(vectors, flat(r.Cone)) }
	}
	compute := entry.ForColumn()
	holdsWords := len(vectors) == 1 && first.kind == arrow.INT64
	return func(r *Row) {
		value, err := compute(r.Cone, nil)
		word, fits := value.Int.Int64()
		switch {
		case err != nil:
			t.err = fault.Inputf("%w; remove the extra %s, or choose smaller cones", err, entry.Group)
		case value.Kind == catalogue.Bool: // this case and the next are only quicker than addCell
			first.addBool(word != 0)
		case value.Kind == catalogue.Integer && fits && holdsWords:
			first.addInt64(word)
		default:
			addCell(vectors, value)
		}
	}
}

// addCell adds a value to its one vector, or a fraction to its two.
func addCell(vectors []*vector, value catalogue.Value) {
	switch {
	case value.Kind == catalogue.None:
		addNulls(vectors)
	case len(vectors) == 2:
		vectors[0].addInteger(value.Int)
		vectors[1].addInteger(value.Denominator())
	default:
		vectors[0].addValue(value)
	}
}

func addNulls(vectors []*vector) {
	for _, v := range vectors {
		v.addNull()
	}
}

// addToEach spreads a list over several columns.
func addToEach(vectors []*vector, values []exact.Int) {
	for i, value := range values {
		v := vectors[i]
		word, fits := value.Int64()
		if fits && v.kind == arrow.INT64 {
			v.addInt64(word)
		} else {
			v.addInteger(value)
		}
	}
}

func (v *vector) addOutcome(outcome invariants.Outcome) {
	if outcome == invariants.NotApplicable {
		v.addNull()
		return
	}
	v.addBool(outcome == invariants.Held)
}

// addEdges adds one list, of a matrix's columns one after another.
func (v *vector) addEdges(edges *hnf.Matrix) {
	for edge := range edges.Cols {
		for coordinate := range edges.Rows {
			v.items().addInteger(edges.At(coordinate, edge))
		}
	}
	v.endList()
}

func (v *vector) addIntegerList(values []exact.Int) {
	items := v.items()
	if !items.tryAddWords(values) {
		for _, value := range values {
			items.addInteger(value)
		}
	}
	v.endList()
}

// tryAddWords adds all the values as int64, or else none.
func (v *vector) tryAddWords(values []exact.Int) bool {
	if v.kind != arrow.INT64 {
		return false
	}
	words := slices.Grow(v.int64s, len(values))
	added := words[len(words):][:len(values)]
	for i := range values {
		word, fits := values[i].Int64()
		if !fits {
			return false
		}
		added[i] = word
	}
	v.int64s = words[:len(words)+len(values)]
	v.length += len(values)
	return true
}

func (v *vector) addValue(value catalogue.Value) {
	switch {
	case v.kind == arrow.BOOL: // whose value is an integer if it came from a Cell
		v.addBool(value.True())
	case value.Kind == catalogue.Integer:
		v.addInteger(value.Int)
	case value.Kind == catalogue.TreeKind:
		v.items().addNodes(value.Tree())
		v.endList()
	default:
		v.items().addItems(value.Items())
		v.endList()
	}
}

// addItems adds those of a list. Lists in the list go in one after another.
func (v *vector) addItems(items []catalogue.Value) {
	for i := range items {
		item := &items[i]
		switch item.Kind {
		case catalogue.List:
			v.addItems(item.Items())
		case catalogue.Record:
			for field, value := range item.Items() {
				v.children[field].addValue(value)
			}
			v.length++
		default:
			v.addInteger(item.Int)
		}
	}
}

// addNodes adds a struct for each node. A tree has them either as Nodes, or as Words with one for each field.
func (v *vector) addNodes(tree *catalogue.Tree) {
	fields := v.children
	v.length += tree.Size
	if tree.Words != nil {
		for i, field := range fields {
			field.addEvery(tree.Words[i:], len(fields), tree.Size)
		}
		return
	}
	for _, node := range tree.Nodes {
		fields[nodeParent].addInt32(node.Parent)
		fields[nodeStep].addInt32(node.Step)
		fields[nodeSine].addInteger(node.Sine)
		for i, cosine := range node.Cosines {
			fields[nodeFirstCosine+i].addInteger(cosine)
		}
	}
}

// addEvery adds count of the words: the first, and then those a stride apart.
func (v *vector) addEvery(words []int64, stride, count int) {
	switch v.kind {
	case arrow.INT32:
		v.int32s = appendEvery(v.int32s, words, stride, count)
		v.length += count
	case arrow.INT64:
		v.int64s = appendEvery(v.int64s, words, stride, count)
		v.length += count
	default:
		for i := range count {
			v.addInteger(exact.New(words[i*stride]))
		}
	}
}

func appendEvery[T int32 | int64](values []T, words []int64, stride, count int) []T {
	values = slices.Grow(values, count)
	added := values[len(values):][:count]
	for i := range added {
		added[i] = T(words[i*stride])
	}
	return values[:len(values)+count]
}
