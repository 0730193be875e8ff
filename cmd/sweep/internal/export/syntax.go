package export

import "conesweep/internal/catalogue"

// syntax is how a format writes one value. All write integers in decimal, and lists as [a,b].
type syntax struct {
	no, yes, null string
	namesFields   bool          // a record is {"name":value,…}, and not the list of its values
	matrix        *matrixSyntax // nil if H and lists of points stay flat
}

type matrixSyntax struct {
	open, betweenRows, close string
	afterPoints              string // transposes a matrix whose rows are points
}

// appendComma goes before item i of a list.
func appendComma(line []byte, i int) []byte {
	if i == 0 {
		return line
	}
	return append(line, ',')
}

func appendKey(line []byte, name string) []byte {
	line = append(line, '"')
	line = append(line, name...)
	return append(line, `":`...)
}

// appendCells writes a row as a list.
func (s *syntax) appendCells(line []byte, columns []column) []byte {
	line = append(line, '[')
	for i := range columns {
		line = appendComma(line, i)
		line = s.appendCell(line, &columns[i])
	}
	return append(line, ']')
}

func (s *syntax) appendCell(line []byte, c *column) []byte {
	return s.appendValue(line, c.value, c.shape)
}

// appendValue gives the shape to every list of integers in the value.
func (s *syntax) appendValue(line []byte, v catalogue.Value, shape shape) []byte {
	switch v.Kind {
	case catalogue.None:
		return append(line, s.null...)
	case catalogue.Integer:
		line, _ = v.Int.AppendText(line) // which never fails
		return line
	case catalogue.Bool:
		if v.True() {
			return append(line, s.yes...)
		}
		return append(line, s.no...)
	}
	if v.Kind == catalogue.Record && s.namesFields {
		return s.appendObject(line, v, shape)
	}
	if s.matrix != nil && shape.width > 0 && isListOfIntegers(v) {
		return s.appendMatrix(line, v.Items(), shape)
	}
	return s.appendList(line, v.Items(), shape)
}

func isListOfIntegers(v catalogue.Value) bool {
	if v.Kind != catalogue.List {
		return false
	}
	items := v.Items()
	return len(items) > 0 && items[0].Kind == catalogue.Integer
}

func (s *syntax) appendList(line []byte, items []catalogue.Value, shape shape) []byte {
	line = append(line, '[')
	for i, item := range items {
		line = appendComma(line, i)
		line = s.appendValue(line, item, shape)
	}
	return append(line, ']')
}

func (s *syntax) appendObject(line []byte, record catalogue.Value, shape shape) []byte {
	line = append(line, '{')
	for i, item := range record.Items() {
		line = appendComma(line, i)
		line = appendKey(line, record.Fields()[i].Name)
		line = s.appendValue(line, item, shape)
	}
	return append(line, '}')
}

func (s *syntax) appendMatrix(line []byte, entries []catalogue.Value, shape shape) []byte {
	line = append(line, s.matrix.open...)
	for i, entry := range entries {
		placeInRow := i % shape.width
		if placeInRow == 0 && i > 0 {
			line = append(line, s.matrix.betweenRows...)
		}
		line = appendComma(line, placeInRow)
		line = s.appendValue(line, entry, shape)
	}
	line = append(line, s.matrix.close...)
	if shape.points {
		line = append(line, s.matrix.afterPoints...)
	}
	return line
}
