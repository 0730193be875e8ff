package export

import "strings"

// Sage and Python get the rows in one string, and a function that parses it. As source code they would take a hundred
// times their size to compile. Each line of the string is a row in JSON, whose names the function puts back:
//
//	columns = ["id", "hnf", "simple", "lls", "tree"]
//	def _read_rows(columns, fields, text): …
//	rows = _read_rows(columns, {"tree": ["parent", "step", "sine", "cos_1"]}, """
//	[3,[[1,2],[0,3]],true,null,[[-1,0,3,2]]]
//	""")
//
// The string closes only after the last row, so an export that was cut short does not load.

var sageSyntax = syntax{
	no: "false", yes: "true", null: "null",
	matrix: &matrixSyntax{open: "[[", betweenRows: "],[", close: "]]"},
}

var sageNotes = []string{
	`rows is a list of dicts. hnf is the list of the rows of H, so the edges are the COLUMNS of matrix(row["hnf"]).`,
	`edges, hilbert_basis and a face's vertices are lists of points, as in Cone(row["edges"]).`,
}

const sageReader = `
def _read_rows(columns, fields, text):
    import decimal, functools, json, re

    integer_type = type(1)  # Integer in Sage, and int in Python

    @functools.lru_cache(maxsize=int(100000))  # equal numbers share their memory; Sage needs the int
    def integer(digits):
        return integer_type(int(decimal.Decimal(digits)))  # int alone refuses more than 4,300 digits

    decoder = json.JSONDecoder(parse_int=integer)
    rows = []
    for line in re.finditer(".+", text):
        row = dict(zip(columns, decoder.decode(line.group())))
        for name in fields:
            if row[name] is not None:
                row[name] = [dict(zip(fields[name], record)) for record in row[name]]
        rows.append(row)
    return rows

`

const sageFooter = `""")
del _read_rows
`

func sageHeader(columns []column, notes []string) string {
	var fields []string
	for _, c := range columns {
		if c.source.Fields != nil {
			fields = append(fields, `"`+c.name+`": `+listOfNames(c.source.Fields))
		}
	}
	return comment("#", notes) + comment("#", sageNotes) +
		"columns = " + listOfNames(namesOf(columns)) + "\n" +
		sageReader +
		"rows = _read_rows(columns, {" + strings.Join(fields, ", ") + `}, """` + "\n"
}

func appendSageRow(line []byte, columns []column) []byte {
	line = sageSyntax.appendCells(line, columns)
	return append(line, '\n')
}
