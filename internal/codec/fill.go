package codec

import (
	"slices"

	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// addFlat adds a list to one column, or spreads it over several.
func addFlat(vectors []*vector, values []exact.Int) {
	list := vectors[0]
	if list.kind != arrow.LIST {
		for x, value := range values {
			if small, fits := value.Int64(); fits && vectors[x].kind == arrow.INT64 {
				vectors[x].addInt64(small)
			} else {
				vectors[x].addInteger(value)
			}
		}
		return
	}
	items := list.children[0]
	if items.kind != arrow.INT64 || !items.addWords(values) {
		for _, value := range values {
			items.addInteger(value)
		}
	}
	list.endList()
}

// addWords adds all the values, or none if one does not fit.
func (v *vector) addWords(values []exact.Int) bool {
	words := slices.Grow(v.int64s, len(values))
	added := words[len(words):][:len(values)]
	for i := range values {
		small, fits := values[i].Int64()
		if added[i] = small; !fits {
			return false
		}
	}
	v.int64s, v.length = words[:len(words)+len(values)], v.length+len(values)
	return true
}

func (v *vector) addValue(value catalogue.Value) {
	switch {
	case v.kind == arrow.BOOL:
		v.addBool(value.True())
	case value.Kind == catalogue.Integer:
		v.addInteger(value.Int)
	case value.Kind == catalogue.TreeKind:
		v.children[0].addNodes(value.Tree())
		v.endList()
	default:
		v.children[0].addItems(value.Items())
		v.endList()
	}
}

// addItems stores lists in a list one after another.
func (v *vector) addItems(items []catalogue.Value) {
	for i := range items {
		item := &items[i]
		switch item.Kind {
		case catalogue.List:
			v.addItems(item.Items())
		case catalogue.Record:
			for i, field := range item.Items() {
				v.children[i].addValue(field)
			}
			v.length++
		default:
			v.addInteger(item.Int)
		}
	}
}

func (v *vector) addNodes(tree *catalogue.Tree) {
	v.length += tree.Size
	for _, node := range tree.Nodes {
		v.children[0].addInt32(node.Parent)
		v.children[1].addInt32(node.Step)
		v.children[2].addInteger(node.Sine)
		for x, cosine := range node.Cosines {
			v.children[3+x].addInteger(cosine)
		}
	}
	for field := 0; field < len(v.children) && tree.Words != nil; field++ {
		switch column, words := v.children[field], tree.Words[field:]; column.kind {
		case arrow.INT32:
			column.int32s, column.length = appendEvery(column.int32s, words, len(v.children), tree.Size), v.length
		case arrow.INT64:
			column.int64s, column.length = appendEvery(column.int64s, words, len(v.children), tree.Size), v.length
		default:
			for at := 0; at < len(words); at += len(v.children) {
				column.addInteger(exact.New(words[at]))
			}
		}
	}
}

func appendEvery[T int32 | int64](values []T, words []int64, stride, count int) []T {
	values = slices.Grow(values, count)
	for i, added := 0, values[len(values):][:count]; i < len(added); i++ {
		added[i] = T(words[i*stride])
	}
	return values[:len(values)+count]
}
