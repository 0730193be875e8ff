package conefile

import (
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/notation"
	"conesweep/invariants"
)

// maxProblems is how many bad cones are named before the reading stops.
const maxProblems = 10

// survey is the first reading of a file, which checks each cone and gathers what holds of them all.
type survey struct {
	Request
	file     File
	inRows   bool // the file has rows, and not lines
	recorder *invariants.Recorder
	problems []error
	told     map[string]bool // each doubt is told once, at its first place

	first        place // of the first cone
	firstAmbient int
	toldDivision bool
}

// place is a line of a file or, counting from 1, a row.
type place struct {
	path   string
	number int
}

// found is a cone as it was read.
type found struct {
	edges hnf.Matrix
	place place
	// A family's cones may differ in their coordinates, so those in a column of edges may.
	listed bool
	// The file has H beside the edges, and so shows them divided by their gcds already.
	besideForm bool
}

func foundUnder(header *notation.Header, edges hnf.Matrix, at place) found {
	return found{edges: edges, place: at, listed: header.ListsEdges(), besideForm: header.ListsEdgesAndForm()}
}

func newSurvey(request Request) (*survey, error) {
	recorder, err := invariants.NewRecorder(invariants.Options{})
	return &survey{Request: request, file: File{AllSimple: true, Kind: "file"}, recorder: recorder, told: map[string]bool{}}, err
}

func (s *survey) describe(at place) string {
	if s.inRows {
		return fmt.Sprintf("%s: row %d, counting from 1", at.path, at.number)
	}
	return fmt.Sprintf("%s:%d", at.path, max(at.number, 1))
}

func (s *survey) warn(where, doubt string) {
	if s.told[doubt] {
		return
	}
	s.told[doubt] = true
	s.file.Warnings = append(s.file.Warnings, where+": "+doubt)
}

func (s *survey) hasSeenEnough() bool { return len(s.problems) >= maxProblems }

// admit counts a cone, or notes what is wrong with it. unread is why it could not be read.
func (s *survey) admit(cone found, unread error) {
	err := unread
	if err == nil {
		err = s.count(cone)
	}
	if err != nil {
		s.problems = append(s.problems, fmt.Errorf("%s: %w", s.describe(cone.place), err))
	}
}

func (s *survey) count(cone found) error {
	if err := s.checkShape(cone); err != nil {
		return err
	}
	record, err := s.recorder.Record(cone.edges)
	if err != nil {
		return fmt.Errorf("%w; correct the cone or remove it", err)
	}
	f := &s.file
	f.Cones++
	f.Ambient = max(f.Ambient, cone.edges.Rows)
	f.AllSimple = f.AllSimple && record.Simple
	raise(&f.MaxSine, record.Sine)
	for _, entry := range cone.edges.Entries {
		raise(&f.MaxEntry, entry.Abs())
	}
	if !s.toldDivision && !cone.besideForm {
		s.tellDivision(cone)
	}
	return nil
}

func raise(bound *exact.Int, v exact.Int) {
	if v.Cmp(*bound) > 0 {
		*bound = v
	}
}

// checkShape compares a cone with the first.
func (s *survey) checkShape(cone found) error {
	k, ambient := cone.edges.Cols, cone.edges.Rows
	if s.firstAmbient == 0 {
		s.first = cone.place
		s.firstAmbient = ambient
		s.file.Dimension = k
	}
	if k == s.file.Dimension && ambient == s.firstAmbient {
		return nil
	}
	if k == s.file.Dimension && cone.listed {
		s.warn(s.describe(cone.place), "the cones differ in their number of coordinates, so zeros are added to the shorter edges")
		return nil
	}
	first := fmt.Sprint("line ", s.first.number)
	if s.inRows {
		first = fmt.Sprint("row ", s.first.number)
	}
	if s.first.path != cone.place.path {
		first += " of " + s.first.path
	}
	return fmt.Errorf("this is a %d-cone in Z^%d, but %s has a %d-cone in Z^%d; put each dimension in a file of its own",
		k, ambient, first, s.file.Dimension, s.firstAmbient)
}

func (s *survey) tellDivision(cone found) {
	doubt := notation.DividedEdge(cone.edges)
	if doubt == "" {
		return
	}
	s.toldDivision = true
	s.warn(s.describe(cone.place), doubt+"; the same goes for any later such edge")
}
