package export

import (
	"bytes"
	"maps"
	"math/big"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// format is how one system writes a table. Names of columns have only letters, digits,
// spaces and ._- so they need no escapes.
type format struct {
	header        func(columns, notes []string) string
	open, shut    string // round a row
	no, yes, null string
	named         bool // a row or a record has its names in it
	quoted        bool // a list stands in quotes
	pythonic      bool // see appendInteger
	nested        bool // H and lists of points are not flat, as they are in the dataset,
	matrices      bool // but matrices, with the points for columns
}

var formats = map[string]format{
	"csv":   {header: func(columns, _ []string) string { return strings.Join(columns, ",") + "\n" }, shut: "\n", no: "false", yes: "true", named: true, quoted: true},
	"jsonl": {header: func(_, _ []string) string { return "" }, open: "{", shut: "}\n", no: "false", yes: "true", null: "null", named: true},
	"sage": {
		header: func(columns, notes []string) string {
			return comment("#", append(notes, "rows is a list of dicts. hnf is the list of the rows of H, so the edges are the COLUMNS of matrix(row[\"hnf\"]).",
				"edges, hilbert_basis and a face's vertices are lists of points, as in Cone(row[\"edges\"]).")) + "columns = " + names(columns) + "\nrows = []\n"
		},
		open: "rows.append({", shut: "})\n", no: "False", yes: "True", null: "None", named: true, pythonic: true, nested: true,
	},
	"gp": {
		header: func(columns, notes []string) string {
			return comment(`\\`, append(notes, "rows is a List of vectors, in the order of columns. A bool is 0 or 1, and a null is the symbol null.",
				"In hnf, edges, hilbert_basis and a face's vertices, the edges or points are the COLUMNS of the matrix.",
				"hnf is upper triangular by row operations, so it is not mathnf's form. A tree's node is [parent, step, sine, cosines...],",
				"whose parent counts from 0, and a sail's face is [vertices, area, distance].")) + "columns = " + names(columns) + ";\nrows = List();\n"
		},
		open: "listput(rows,[", shut: "]);\n", no: "0", yes: "1", null: "'null", nested: true, matrices: true,
	},
}

// Formats returns their names.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

func comment(mark string, lines []string) string {
	return mark + " " + strings.Join(lines, "\n"+mark+" ") + "\n"
}

func names(columns []string) string { return `["` + strings.Join(columns, `", "`) + `"]` }

// appendRow takes, for each column, how many numbers its points or its rows have, or 0.
func (f *format) appendRow(line []byte, columns []string, widths []int, values []catalogue.Value) []byte {
	line = append(line, f.open...)
	for i, v := range values {
		line = append(line, ","[:min(i, 1)]...)
		if start := len(line); !f.quoted {
			line = f.appendMember(line, columns[i], widths[i], v)
		} else if line = f.appendValue(line, "", 0, v); v.Kind == catalogue.List || len(values) == 1 && v.Kind == catalogue.None {
			cell := bytes.ReplaceAll(line[start:], []byte(`"`), []byte(`""`)) // and an empty line would be skipped
			line = append(append(append(line[:start], '"'), cell...), '"')
		}
	}
	return append(line, f.shut...)
}

func (f *format) appendMember(line []byte, name string, width int, v catalogue.Value) []byte {
	if f.named {
		line = append(append(append(line, '"'), name...), `":`...)
	}
	return f.appendValue(line, name, width, v)
}

func (f *format) appendValue(line []byte, name string, width int, v catalogue.Value) []byte {
	switch v.Kind {
	case catalogue.None:
		return append(line, f.null...)
	case catalogue.Integer:
		return f.appendInteger(line, v.Int)
	case catalogue.Bool:
		if v.True() {
			return append(line, f.yes...)
		}
		return append(line, f.no...)
	}
	if f.nested && width > 0 && len(v.Items()) > 0 && v.Kind == catalogue.List && v.Items()[0].Kind == catalogue.Integer {
		return f.appendMatrix(line, v.Items(), width, f.matrices && name != "hnf")
	}
	brackets := "[]"
	if v.Kind == catalogue.Record && f.named {
		brackets = "{}"
	}
	line = append(line, brackets[0])
	for i, item := range v.Items() {
		if line = append(line, ","[:min(i, 1)]...); v.Kind == catalogue.Record {
			line = f.appendMember(line, v.Fields()[i].Name, width, item)
		} else {
			line = f.appendValue(line, "", width, item)
		}
	}
	return append(line, brackets[1])
}

// appendMatrix writes a flat list as rows of some width.
func (f *format) appendMatrix(line []byte, entries []catalogue.Value, width int, transposed bool) []byte {
	open, between, shut := "[[", "],[", "]]"
	if f.matrices {
		open, between, shut = "[", ";", "]"
	}
	line = append(line, open...)
	for i, entry := range entries {
		if i > 0 && i%width == 0 {
			line = append(line, between...)
		} else if i > 0 {
			line = append(line, ',')
		}
		line = f.appendInteger(line, entry.Int)
	}
	if line = append(line, shut...); transposed {
		return append(line, '~')
	}
	return line
}

func (f *format) appendInteger(line []byte, v exact.Int) []byte {
	const readable = 14_000 // bits; Python refuses decimal literals of more than 4,300 digits
	if f.pythonic && v.BitLen() > readable {
		return v.Abs().Big(new(big.Int)).Append(append(line, "-0x"[min(v.Sign()+1, 1):]...), 16)
	}
	line, _ = v.AppendText(line)
	return line
}
