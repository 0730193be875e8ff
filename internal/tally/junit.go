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

// WriteJUnit writes a test case for each check and conjecture.
func (s Suite) WriteJUnit(w io.Writer) error {
	suite := junitSuite{Name: s.Name, Time: fmt.Sprintf("%.3f", s.Seconds)}
	if s.Err != nil {
		message, _, _ := strings.Cut(s.Err.Error(), "\n")
		suite.Errors, suite.Cases = 1, []junitCase{{Name: "verify", Class: s.Name, Error: &junitNote{message, s.Err.Error()}}}
	}
	for _, r := range s.Results {
		verdict, ok := r.Verdict(s.Whole)
		lines := []string{s.Coverage, fmt.Sprintf("held %d, failed %d, not applicable %d", r.Held, r.Failed, r.NotApplicable)}
		for _, example := range r.Counterexamples {
			lines = append(lines, example.String(), example.Inspect())
		}
		note := &junitNote{verdict, strings.Join(lines, "\n")}
		c := junitCase{Name: r.Name, Class: s.Name}
		switch {
		case !ok || !s.Tested():
			suite.Failures, c.Failure = suite.Failures+1, note
		case r.Failed == 0 && (r.Held == 0 || !s.Whole):
			suite.Skipped, c.Skipped = suite.Skipped+1, note
		default:
			c.Output = note.Text
		}
		suite.Cases = append(suite.Cases, c)
	}
	suite.Tests = len(suite.Cases)
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}
