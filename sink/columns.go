package sink

import (
	"fmt"

	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/manifest"
	"conesweep/invariants"
)

// Row is one cone, as it goes into a part.
type Row struct {
	ID    int64
	Edges hnf.Matrix // as columns
	*invariants.Record
	Outcomes []invariants.Outcome // of the checks, then of the conjectures
	Cells    []Cell               // of the user's columns
}

// Cell is a value in a user's column. A bool is 0 or 1.
type Cell struct {
	Value   exact.Int
	Present bool
}

// column says how one column is described and filled.
type column struct {
	*vector
	meaning    string
	simpleOnly bool
	fill       func(*vector, *Row)
}

var (
	boolType  = arrow.FixedWidthTypes.Boolean
	int32Type = arrow.PrimitiveTypes.Int32
	int64Type = arrow.PrimitiveTypes.Int64
	typeNamed = map[string]arrow.DataType{config.Int64: int64Type, config.Text: arrow.BinaryTypes.String, config.Bool: boolType}
)

func listOf(item arrow.DataType) arrow.DataType {
	return arrow.ListOfField(arrow.Field{Name: "element", Type: item})
}

// definedFor says for which cones a column has a value.
type definedFor int

const (
	everyCone definedFor = iota
	simpleCones
	someCones // as its fill decides
)

type columnList struct {
	*manifest.Manifest
	integer arrow.DataType
	columns []column
}

func (l *columnList) add(name string, kind arrow.DataType, defined definedFor, meaning string, fill func(*vector, *Row)) {
	field := arrow.Field{Name: name, Type: kind, Nullable: defined == someCones || defined == simpleCones && !l.AllSimple}
	l.columns = append(l.columns, column{newVector(field), meaning, defined == simpleCones, fill})
}

// columnsOf is the one definition of a dataset's columns.
func columnsOf(m *manifest.Manifest) []column {
	l := &columnList{Manifest: m, integer: typeNamed[m.Integers]}
	l.addCone()
	l.addCycles()
	l.addOutcomes()
	l.addTree()
	l.addExtras()
	l.addUsers()
	return l.columns
}

func (l *columnList) addCone() {
	k := l.Dimension
	l.add("id", int64Type, everyCone, "position in the generator's order, from 0; filters leave gaps", func(v *vector, r *Row) { v.addInt64(r.ID) })
	l.add("sine", l.integer, everyCone, "the integer sine: the product of H's diagonal", func(v *vector, r *Row) { v.addInteger(r.Sine) })
	for x := range k - 1 {
		l.add(fmt.Sprint("cos_", x+1), l.integer, everyCone, fmt.Sprintf("the integer cosine H[%d,%d]", x+1, k), func(v *vector, r *Row) {
			v.addInteger(r.Form.At(x, k-1))
		})
	}
	l.add("hnf", listOf(l.integer), everyCone, "the Hermite form H, row by row", func(v *vector, r *Row) { v.addList(r.Form.Entries) })
	if l.HasEdges() {
		l.add("edges", listOf(l.integer), everyCone, "the edges as drawn or read, one after another", func(v *vector, r *Row) {
			for x := range k {
				for row := range r.Edges.Rows {
					v.children[0].addInteger(r.Edges.At(row, x))
				}
			}
			v.endList()
		})
	}
	l.add("simple", boolType, everyCone, "whether every subcone of k−1 edges has sine 1", func(v *vector, r *Row) { v.addBool(r.Simple) })
}

func (l *columnList) addCycles() {
	l.add("rotation_cos", listOf(l.integer), simpleCones, "the cosines of the k rotations, one rotation after another", func(v *vector, r *Row) {
		v.addList(r.Rotations)
	})
	for x := range l.Dimension - 1 {
		meaning := fmt.Sprintf("the product of cos_%d over the rotations, modulo the sine", x+1)
		l.add(fmt.Sprint("cycle_product_", x+1), l.integer, simpleCones, meaning, func(v *vector, r *Row) { v.addInteger(r.CycleProducts[x]) })
	}
	l.add("special_det", l.integer, simpleCones, "the special determinant, modulo the sine", func(v *vector, r *Row) { v.addInteger(r.SpecialDet) })
}

func (l *columnList) addOutcomes() {
	for i, result := range l.Results {
		meaning := fmt.Sprintf("whether the %s %s held; null where it does not apply", result.Kind, result.Name)
		l.add("ok_"+result.Name, boolType, someCones, meaning, func(v *vector, r *Row) {
			if r.Outcomes[i] == invariants.NotApplicable {
				v.addNull()
			} else {
				v.addBool(r.Outcomes[i] == invariants.Held)
			}
		})
	}
}

func (l *columnList) addTree() {
	if l.Config.Tree.Store == config.None {
		return
	}
	l.add("tree_nodes", int64Type, simpleCones, "the nodes kept of the best-approximation tree", func(v *vector, r *Row) { v.addInt64(int64(r.Tree.Size)) })
	l.add("tree_depth", int64Type, simpleCones, "the depth of the last node kept", func(v *vector, r *Row) { v.addInt64(int64(r.Tree.Depth)) })
	l.add("tree_truncated", boolType, simpleCones, "whether a node was left out", func(v *vector, r *Row) { v.addBool(r.Tree.Truncated) })
	if l.Config.Tree.Store != config.Nodes {
		return
	}
	fields := []arrow.Field{{Name: "parent", Type: int32Type}, {Name: "step", Type: int32Type}, {Name: "sine", Type: l.integer}}
	for x := range l.Dimension - 1 {
		fields = append(fields, arrow.Field{Name: fmt.Sprint("cos_", x+1), Type: l.integer})
	}
	meaning := "the nodes, breadth first; each is T_step of node number parent, counting from 0"
	l.add("tree", listOf(arrow.StructOf(fields...)), simpleCones, meaning, func(v *vector, r *Row) {
		nodes := v.children[0]
		for i := range r.Tree.Nodes {
			node := &r.Tree.Nodes[i]
			nodes.children[0].addInt32(node.Parent)
			nodes.children[1].addInt32(node.Step)
			nodes.children[2].addInteger(node.Sine)
			for x, cosine := range node.Cosines {
				nodes.children[3+x].addInteger(cosine)
			}
			nodes.next(true)
		}
		v.endList()
	})
}

func (l *columnList) addExtras() {
	for _, extra := range l.Config.Extras {
		switch name := string(extra); extra {
		case invariants.ExtraPlucker:
			l.add(name, listOf(l.integer), everyCone, "the Plücker coordinates of the tangent", func(v *vector, r *Row) { v.addList(r.Plucker) })
		case invariants.ExtraRightAngled:
			l.add(name, boolType, everyCone, "whether it is congruent to all its adjacents and transposes", func(v *vector, r *Row) { v.addBool(r.RightAngled) })
		case invariants.ExtraGorenstein:
			l.add(name, boolType, everyCone, "whether an integer linear form is 1 on all its edges", func(v *vector, r *Row) { v.addBool(r.Gorenstein) })
		case invariants.ExtraReidTai:
			l.add("canonical", boolType, simpleCones, "whether the singularity is canonical, by Reid–Tai", func(v *vector, r *Row) { v.addBool(r.Canonical) })
			l.add("terminal", boolType, simpleCones, "whether the singularity is terminal, by Reid–Tai", func(v *vector, r *Row) { v.addBool(r.Terminal) })
		case invariants.ExtraLLS:
			l.add(name, listOf(l.integer), someCones, "the LLS sequence of the sail; null unless k = 2", func(v *vector, r *Row) {
				if r.LLS == nil {
					v.addNull()
				} else {
					v.addList(r.LLS)
				}
			})
		}
	}
}

func (l *columnList) addUsers() {
	for i, user := range l.Config.Columns {
		l.add(user.Name, typeNamed[l.ColumnTypes[i]], someCones, user.Value.Source, func(v *vector, r *Row) {
			switch cell := r.Cells[i]; {
			case !cell.Present:
				v.addNull()
			case v.kind == arrow.BOOL:
				v.addBool(cell.Value.Is(1))
			default:
				v.addInteger(cell.Value)
			}
		})
	}
}
