package tally

import (
	"cmp"
	"slices"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// The limits on one summary, which bound its memory and its share of the manifest.
const (
	maxGroups          = 100_000
	maxDenominatorBits = 1 << 16
	maxTextMegabytes   = 250
)

// Summary is exact figures for groups of cones. The order of adding makes no difference to it.
type Summary struct {
	Name             string
	OnTruncatedTrees int64 // as in a Result

	OverLimit string // the limit that it has gone past, after which it has no rows

	rows        []*Row          // in the order of their first cones, which is often nearly that of their keys
	byKeys      map[string]*Row // the same rows
	textBytes   int             // of all the rows
	maxExamples int             // in each row
}

func newSummary(name string, maxExamples int) Summary {
	return Summary{Name: name, byKeys: map[string]*Row{}, maxExamples: maxExamples}
}

// Row is the figures of one group. Those that were not asked for, or were None on every cone, are zero.
type Row struct {
	By    []Key           `json:"by"`
	Count int64           `json:"count"`
	Sum   catalogue.Value `json:"sum,omitzero"`
	Min   catalogue.Value `json:"min,omitzero"`
	MinAt *Counterexample `json:"min_at,omitzero"`
	Max   catalogue.Value `json:"max,omitzero"`
	MaxAt *Counterexample `json:"max_at,omitzero"`

	Examples []*Counterexample `json:"examples,omitempty"` // the group's first cones

	keys string // By, joined with commas
}

// Figures are one cone's values of a summary's sum, min and max: zero where there is none. They need
// stay valid only during Count.
type Figures struct{ Sum, Min, Max catalogue.Value }

// Count adds a cone to the group with these keys, which are joined with commas. Cones must come in
// the order of their ids. It calls describe only if the cone is kept: as an example, or for a new extreme.
func (s *Summary) Count(keys []byte, figures Figures, describe func() *Counterexample) {
	row := s.byKeys[string(keys)]
	if row == nil {
		row = s.newRow(string(keys))
	}
	if row == nil {
		return
	}
	row.Count++
	s.addToSum(row, figures.Sum)
	isLeast := improves(figures.Min, row.Min, towardsMin) > 0
	isGreatest := improves(figures.Max, row.Max, towardsMax) > 0
	isExample := len(row.Examples) < s.maxExamples
	if !isLeast && !isGreatest && !isExample {
		return
	}
	cone := describe()
	if isExample {
		s.addExamples(row, cone)
	}
	if isLeast {
		s.setExtreme(&row.Min, &row.MinAt, figures.Min, cone)
	}
	if isGreatest {
		s.setExtreme(&row.Max, &row.MaxAt, figures.Max, cone)
	}
}

// add adds the summary of other cones.
func (s *Summary) add(other Summary) {
	s.OnTruncatedTrees += other.OnTruncatedTrees
	if other.OverLimit != "" {
		s.giveUp(other.OverLimit)
	}
	for _, row := range other.rows {
		s.addRow(row.keys, row)
	}
}

// addRow keeps, of two cones that attain an extreme, the one with the smaller id.
func (s *Summary) addRow(keys string, more *Row) {
	row := s.byKeys[keys]
	if row == nil {
		row = s.newRow(keys)
	}
	if row == nil {
		return
	}
	row.Count += more.Count
	s.addToSum(row, more.Sum)
	s.addExamples(row, more.Examples...)
	if gain := improves(more.Min, row.Min, towardsMin); gain > 0 || gain == 0 && more.MinAt.ID < row.MinAt.ID {
		s.setExtreme(&row.Min, &row.MinAt, more.Min, more.MinAt)
	}
	if gain := improves(more.Max, row.Max, towardsMax); gain > 0 || gain == 0 && more.MaxAt.ID < row.MaxAt.ID {
		s.setExtreme(&row.Max, &row.MaxAt, more.Max, more.MaxAt)
	}
}

// newRow returns nil past a limit.
func (s *Summary) newRow(keys string) *Row {
	if len(s.rows) == maxGroups {
		s.giveUp(phrase.Number(maxGroups) + " groups; use coarser keys, or write the values as columns")
	}
	s.grow(len(keys))
	if s.OverLimit != "" {
		return nil
	}
	row := &Row{By: splitKeys(keys), keys: keys}
	s.rows = append(s.rows, row)
	s.byKeys[keys] = row
	return row
}

func (s *Summary) addToSum(row *Row, more catalogue.Value) {
	if more.IsZero() {
		return
	}
	sum := row.Sum.Plus(more)
	s.grow(figureBytes(sum) - figureBytes(row.Sum))
	row.Sum = sum
	if sum.Denominator().BitLen() > maxDenominatorBits {
		s.giveUp(phrase.Number(maxDenominatorBits) + " bits in the denominator of a sum; group by the denominator too")
	}
}

// addExamples keeps those with the least ids.
func (s *Summary) addExamples(row *Row, more ...*Counterexample) {
	for _, cone := range more {
		at, _ := slices.BinarySearchFunc(row.Examples, cone.ID, func(kept *Counterexample, id int64) int { return cmp.Compare(kept.ID, id) })
		row.Examples = slices.Insert(row.Examples, at, cone)
		size := cone.textBytes()
		if len(row.Examples) > s.maxExamples {
			size -= row.Examples[s.maxExamples].textBytes()
			row.Examples = row.Examples[:s.maxExamples]
		}
		s.grow(size)
	}
}

const towardsMin, towardsMax = -1, 1

// improves is positive if a value goes past the best so far, and 0 if it ties with it.
func improves(value, best catalogue.Value, direction int) int {
	switch {
	case value.IsZero():
		return -1
	case best.IsZero():
		return 1
	}
	return direction * catalogue.CompareNumbers(value, best)
}

func (s *Summary) setExtreme(best *catalogue.Value, bestAt **Counterexample, value catalogue.Value, cone *Counterexample) {
	before := figureBytes(*best) + (*bestAt).textBytes()
	*best = value.Clone()
	*bestAt = cone
	s.grow(figureBytes(value) + cone.textBytes() - before)
}

// figureBytes is about the length of a figure's JSON.
func figureBytes(figure catalogue.Value) int {
	return digitsOf(figure.Int) + digitsOf(figure.Denominator())
}

// digitsOf is a little above the truth, as a digit holds more than three bits.
func digitsOf(v exact.Int) int { return v.BitLen()/3 + 1 }

func (s *Summary) grow(bytes int) {
	s.textBytes += bytes
	if s.textBytes > maxTextMegabytes*1_000_000 {
		s.giveUp(phrase.Number(maxTextMegabytes) + " MB of keys, figures and cones; use shorter or coarser keys, or write the values as columns")
	}
}

// giveUp drops the rows, so that no further cone finds its group.
func (s *Summary) giveUp(limit string) {
	s.OverLimit = cmp.Or(s.OverLimit, limit)
	s.rows = nil
	s.byKeys = nil
}

// Err reports a summary that has outgrown its limits, and so lacks some cones.
func (s *Summary) Err() error {
	if s.OverLimit == "" {
		return nil
	}
	return fault.Inputf("%s is limited to %s", s.Name, s.OverLimit)
}

// Rows returns the groups, sorted by their keys.
func (s Summary) Rows() []*Row { return slices.SortedFunc(slices.Values(s.rows), compareRows) }

func compareRows(a, b *Row) int { return slices.CompareFunc(a.By, b.By, compareKeys) }

// withAtLeast returns the summary without its smaller groups. It shares the rows.
func (s Summary) withAtLeast(count int64) Summary {
	if count <= 1 {
		return s
	}
	all := s.rows
	s.rows = nil
	s.byKeys = map[string]*Row{}
	for _, row := range all {
		if row.Count >= count {
			s.rows = append(s.rows, row)
			s.byKeys[row.keys] = row
		}
	}
	return s
}

// hasKeys reports whether each row has so many.
func (s Summary) hasKeys(count int) bool {
	for _, row := range s.rows {
		if len(row.By) != count {
			return false
		}
	}
	return true
}
