package export

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
)

// format is how one system reads a table. Names of columns have only letters, digits,
// spaces and ._- so they need no escapes in any of them.
type format struct {
	header    func(columns []column, notes []string) string
	appendRow func(line []byte, columns []column) []byte
	footer    string
}

var formats = map[string]format{
	"csv":   {header: csvHeader, appendRow: appendCSVRow},
	"jsonl": {header: noHeader, appendRow: appendJSONRow},
	"gp":    {header: gpHeader, appendRow: appendGPRow},
	"sage":  {header: sageHeader, appendRow: appendSageRow, footer: sageFooter},
}

// Formats returns their names.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// CSV is a line of names, and a line for each row. A list is JSON in quotes, and a null is nothing:
//
//	id,hnf,simple,lls,tree
//	3,"[1,2,0,3]",true,,"[{""parent"":-1,""step"":0,""sine"":3,""cos_1"":2}]"

var csvSyntax = syntax{no: "false", yes: "true", null: "", namesFields: true}

func csvHeader(columns []column, _ []string) string {
	return strings.Join(namesOf(columns), ",") + "\n"
}

func appendCSVRow(line []byte, columns []column) []byte {
	if len(columns) == 1 && columns[0].value.Kind == catalogue.None {
		return append(line, "\"\"\n"...) // as readers skip an empty line
	}
	for i := range columns {
		line = appendComma(line, i)
		start := len(line)
		line = csvSyntax.appendCell(line, &columns[i])
		if columns[i].value.Kind == catalogue.List {
			line = quoteFrom(line, start)
		}
	}
	return append(line, '\n')
}

func quoteFrom(line []byte, start int) []byte {
	escaped := bytes.ReplaceAll(line[start:], []byte(`"`), []byte(`""`)) // always a copy
	line = append(line[:start], '"')
	line = append(line, escaped...)
	return append(line, '"')
}

// JSON Lines is an object for each row, with its lists as flat as the dataset's:
//
//	{"id":3,"hnf":[1,2,0,3],"simple":true,"lls":null,"tree":[{"parent":-1,"step":0,"sine":3,"cos_1":2}]}

var jsonSyntax = syntax{no: "false", yes: "true", null: "null", namesFields: true}

func noHeader([]column, []string) string { return "" }

func appendJSONRow(line []byte, columns []column) []byte {
	line = append(line, '{')
	for i := range columns {
		line = appendComma(line, i)
		line = appendKey(line, columns[i].name)
		line = jsonSyntax.appendCell(line, &columns[i])
	}
	return append(line, "}\n"...)
}

// GP gets a statement for each row, as it parses a file one statement at a time:
//
//	columns = ["id", "hnf", "edges", "simple", "lls", "tree"];
//	rows = List();
//	listput(rows,[3,[1,2;0,3],[1,0;2,3]~,1,'null,[[-1,0,3,2]]]);

var gpSyntax = syntax{
	no: "0", yes: "1", null: "'null",
	matrix: &matrixSyntax{open: "[", betweenRows: ";", close: "]", afterPoints: "~"},
}

var gpNotes = []string{
	"rows is a List of vectors, in the order of columns. A bool is 0 or 1, and a null is the symbol null.",
	"In hnf, edges, hilbert_basis and a face's vertices, the edges or points are the COLUMNS of the matrix.",
	"hnf is upper triangular by row operations, so it is not mathnf's form. A tree's node is [parent, step, sine, cosines...],",
	"whose parent counts from 0, and a sail's face is [vertices, area, distance].",
	"A row with a large tree overflows GP's default stack. To let that grow, start GP as: gp -D parisizemax=1G",
}

func gpHeader(columns []column, notes []string) string {
	return comment(`\\`, notes) + comment(`\\`, gpNotes) +
		"columns = " + listOfNames(namesOf(columns)) + ";\n" +
		"rows = List();\n"
}

func appendGPRow(line []byte, columns []column) []byte {
	line = append(line, "listput(rows,"...)
	line = gpSyntax.appendCells(line, columns)
	return append(line, ");\n"...)
}

// comment starts each line with a mark.
func comment(mark string, lines []string) string {
	return mark + " " + strings.Join(lines, "\n"+mark+" ") + "\n"
}

func listOfNames(names []string) string { return `["` + strings.Join(names, `", "`) + `"]` }
