package export

import (
	"slices"
	"strings"

	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/codec"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
)

// column is one of a dataset's, with its cell in the row in hand.
type column struct {
	name   string
	source codec.Source

	value catalogue.Value
	shape shape
}

// shape says how to cut up a list of integers that the dataset keeps flat.
type shape struct {
	width  int  // of each piece; 0 to leave the list flat
	points bool // the pieces are points, and not the rows of H
}

// load takes the column's value for a cone with these edges. In a family, cones may differ in their number of coordinates.
func (c *column) load(value catalogue.Value, edges hnf.Matrix) {
	c.value = value
	if c.source.Entry.Points {
		c.shape = shape{width: edges.Rows, points: true}
	} else if c.name == "hnf" {
		c.shape = shape{width: edges.Cols}
	}
}

func columnsOf(m *manifest.Manifest) (columns []column) {
	for _, source := range codec.Sources(m) {
		for _, name := range source.Columns {
			columns = append(columns, column{name: name, source: source})
		}
	}
	return columns
}

func namesOf(columns []column) (names []string) {
	for _, c := range columns {
		names = append(names, c.name)
	}
	return names
}

// chooseColumns returns those that --columns asks for, or all if it asks for none.
func chooseColumns(all []column, asked []string, dir string) ([]column, error) {
	if len(asked) == 0 {
		return all, nil
	}
	known := namesOf(all)
	var chosen []column
	for _, typed := range asked {
		name := strings.TrimSpace(typed)
		at := slices.Index(known, name)
		if at < 0 {
			return nil, fault.Inputf("--columns: %s has no column %q; %s", dir, phrase.Clip(typed, 40), phrase.Suggest(typed, known))
		}
		if slices.Contains(namesOf(chosen), name) {
			return nil, fault.Inputf("--columns: %s is there twice", typed)
		}
		chosen = append(chosen, all[at])
	}
	return chosen, nil
}

// variableNames returns the names that mean a column in --where. The name of a cone's
// member means what it does in a config, unless the user has given it to a column.
func variableNames(columns []column) (names []string) {
	for _, c := range columns {
		isUsers := c.source.Role == codec.RoleUser || c.source.Role == codec.RoleParameter
		if isUsers || catalogue.Member(c.name, false) == nil {
			names = append(names, c.name)
		}
	}
	return names
}
