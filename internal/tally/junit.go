package tally

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

// Suite is one verification, for a JUnit report.
type Suite struct {
	Tally
	Name, Coverage string
	Whole          bool
	Seconds        float64
	Err            error // if it could not be carried out
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	Failure *junitNote `xml:"failure"`
	Error   *junitNote `xml:"error"`
	Skipped *junitNote `xml:"skipped"`
	Output  string     `xml:"system-out,omitempty"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Time     string      `xml:"time,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitReport struct {
	XMLName xml.Name   `xml:"testsuites"`
	Suite   junitSuite `xml:"testsuite"`
}

// WriteJUnit writes a test case for each check and conjecture.
func (s Suite) WriteJUnit(w io.Writer) error {
	suite := junitSuite{Name: s.Name, Time: fmt.Sprintf("%.3f", s.Seconds)}
	if s.Err != nil {
		firstLine, _, _ := strings.Cut(s.Err.Error(), "\n")
		suite.add(junitCase{Name: "verify", Class: s.Name, Error: &junitNote{firstLine, s.Err.Error()}})
	}
	for _, result := range s.Results {
		suite.add(s.caseOf(result))
	}
	text, err := xml.MarshalIndent(junitReport{Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}

func (s Suite) caseOf(r Result) junitCase {
	lines := []string{s.Coverage, fmt.Sprintf("held %d, failed %d, not applicable %d", r.Held, r.Failed, r.NotApplicable)}
	for _, example := range r.Counterexamples {
		lines = append(lines, example.String(), example.Inspect())
	}
	verdict, asExpected := r.Verdict(s.Whole)
	note := &junitNote{verdict, strings.Join(lines, "\n")}
	isSettled := r.Failed > 0 || r.Held > 0 && s.Whole
	c := junitCase{Name: r.Name, Class: s.Name}
	switch {
	case !asExpected, !s.Tested():
		c.Failure = note
	case !isSettled:
		c.Skipped = note
	default:
		c.Output = note.Text
	}
	return c
}

func (s *junitSuite) add(c junitCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	switch {
	case c.Error != nil:
		s.Errors++
	case c.Failure != nil:
		s.Failures++
	case c.Skipped != nil:
		s.Skipped++
	}
}
