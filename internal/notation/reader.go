package notation

// The layouts. The first two say which way round a matrix is; the others are for tables.
const (
	Rows       = "rows"
	Columns    = "columns"
	Entries    = "entries"
	Weights    = "weights"
	Vertices   = "vertices"
	Projective = "projective"
)

// Layouts returns those that a file may have.
func Layouts() []string { return []string{Entries, Rows, Columns, Weights, Vertices, Projective} }

// Reader reads cones and angles.
type Reader struct {
	Layout        string // what the user chose, if anything
	Dimension     int    // how many edges the user says that a cone has, or 0
	Simplex       bool   // the points are the vertices of a simplex, whichever way round the Layout says
	InFile        bool   // those choices are made by keys, and not by flags
	WarnOfLengths bool   // the answer is also about a simplex, which an edge's length would change
	Warn          func(line int, doubt string)

	line int
}

func (r Reader) warn(doubt string) {
	if r.Warn != nil {
		r.Warn(r.line, doubt)
	}
}

// inMatrices reports whether the user has said which way round a matrix is.
func (r Reader) inMatrices() bool { return r.Layout == Rows || r.Layout == Columns }

// inBlocks reports whether a cone in a table may take several lines.
func (r Reader) inBlocks() bool { return r.inMatrices() || r.Layout == Vertices }

// byDefault returns a Reader with this layout, unless the user has said which way round a matrix is.
func (r Reader) byDefault(layout string) Reader {
	if !r.inMatrices() {
		r.Layout = layout
	}
	return r
}

// choice says how the user chooses a layout.
func (r Reader) choice(layout string) string {
	if r.InFile {
		return "set generator.layout to " + layout
	}
	return "give --" + layout
}

// eitherChoice says how the user tells which way round a matrix is.
func (r Reader) eitherChoice() string { return r.choice(Rows) + ", or " + r.choice(Columns) }

func otherWay(layout string) string {
	if layout == Rows {
		return Columns
	}
	return Rows
}
