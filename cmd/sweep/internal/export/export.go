// Package export streams a dataset's rows as text that other systems read, with every digit.
package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/folder"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
	"conesweep/sink"
)

// Request says what to export.
type Request struct {
	Format     string
	Columns    []string // all, if there are none
	Where      string
	Limit      int64
	Incomplete bool // the finished parts are enough
}

type exporter struct {
	Request
	*pipeline.Status
	format
	where   *conjecture.Code
	needed  []string // the columns to read
	subject *catalogue.Subject
	group   *sink.Group
	row     int
	widths  []int
	line    []byte
}

var errEnough = errors.New("the limit is reached")

// Write refuses a bad request before it writes anything.
func Write(ctx context.Context, out io.Writer, status *pipeline.Status, request Request) error {
	e := &exporter{Request: request, Status: status, format: formats[request.Format]}
	if err := e.prepare(); err != nil {
		return err
	}
	writer := bufio.NewWriterSize(out, 64<<10)
	_, _ = writer.WriteString(e.header(e.Columns, e.notes())) // Flush has the error
	err := folder.EachRow(ctx, status.Dataset, status.Done, e.needed, func(group *sink.Group, row int) error {
		e.group, e.row = group, row
		return e.writeRow(writer)
	})
	if err != nil && !errors.Is(err, errEnough) {
		return err
	}
	return writer.Flush()
}

func (e *exporter) prepare() error {
	m := e.Manifest
	switch {
	case e.Format == "":
		return fault.Inputf("say which format, with --as and one of %s", phrase.Join(Formats(), ", "))
	case e.header == nil:
		return fault.Inputf("--as: %q is no format; %s", e.Format, phrase.Suggest(e.Format, Formats()))
	case !m.HasFiles():
		return fault.Inputf("%s has no rows, as its format is none; run it with output.format: parquet", e.Dir)
	case !e.Complete && !e.Incomplete:
		return fault.Inputf("%s is incomplete; finish it, or export the parts that are done with --incomplete", e.Dir)
	}
	var all []string
	for _, entry := range e.Dictionary() {
		all = append(all, entry[0])
	}
	for i, name := range e.Columns {
		if e.Columns[i] = strings.TrimSpace(name); !slices.Contains(all, e.Columns[i]) {
			return fault.Inputf("--columns: %s has no column %q; %s", e.Dir, phrase.Clip(name, 40), phrase.Suggest(name, all))
		} else if slices.Contains(e.Columns[:i], e.Columns[i]) {
			return fault.Inputf("--columns: %s is there twice", name)
		}
	}
	if len(e.Columns) == 0 {
		e.Columns = all
	}
	e.needed, e.subject = append(slices.Clone(e.Columns), "id", "edges", "hnf"), catalogue.NewStudy(m.Config.Tree.Options(), false).NewSubject()
	if e.Where == config.Always {
		return nil
	}
	// A member means what it does in a config, unless the user has a column of that name.
	names := slices.DeleteFunc(slices.Clone(all), func(name string) bool {
		return catalogue.Member(name, false) != nil && !slices.Contains(m.Config.UserColumns(), name)
	})
	evaluator := conjecture.ForRows(&m.Config, m.Dimension, names, func(name string) func() catalogue.Value {
		e.needed = append(e.needed, name)
		return func() catalogue.Value { return e.group.Value(name, e.row, e.subject) }
	})
	e.where = evaluator.Condition(config.Expression{Source: strings.TrimSpace(e.Where)}, "--where", "--where")
	return evaluator.Err()
}

// notes are what a reader must know, for the formats that have comments.
func (e *exporter) notes() []string {
	notes := []string{fmt.Sprintf("From the conesweep dataset %s, with config_hash %s.", e.Manifest.Config.Name, e.Manifest.ConfigHash), e.Manifest.Coverage}
	if !e.Complete {
		notes = append(notes, "That dataset is INCOMPLETE: these are the rows of its finished parts.")
	}
	if e.where != nil {
		notes = append(notes, "Only the rows where "+e.Where+".")
	}
	if e.Limit >= 0 {
		notes = append(notes, fmt.Sprintf("At most the first %d rows.", e.Limit))
	}
	for i, note := range notes {
		notes[i] = strings.Join(strings.Fields(note), " ")
	}
	return notes
}

func (e *exporter) writeRow(writer *bufio.Writer) error {
	if e.Limit == 0 {
		return errEnough
	}
	e.subject.Load(e.group.Edges(e.row))
	if wanted, err := e.where.Holds(e.subject); err != nil {
		return fmt.Errorf("%w\n  on the row with id %v", err, e.group.Value("id", e.row, e.subject))
	} else if !wanted {
		return nil
	}
	if e.widths == nil || e.Manifest.Config.Generator.Kind == config.Family { // whose cones may differ in their coordinates
		e.measure()
	}
	values := e.subject.Items(len(e.Columns))
	for i, name := range e.Columns {
		values[i] = e.group.Value(name, e.row, e.subject)
	}
	e.line, e.Limit = e.appendRow(e.line[:0], e.Columns, e.widths, values), e.Limit-1
	_, err := writer.Write(e.line)
	return err
}

// measure finds the columns that hold H or points, which a dataset keeps flat.
func (e *exporter) measure() {
	edges := e.subject.Space.Edges()
	widths := map[string]int{"hnf": edges.Cols, "edges": edges.Rows}
	for _, entry := range e.Manifest.Config.ExtraColumns() {
		if entry.Points {
			widths[entry.Name] = edges.Rows
		}
	}
	for _, name := range e.Manifest.Config.UserColumns() {
		delete(widths, name)
	}
	e.widths = e.widths[:0]
	for _, name := range e.Columns {
		e.widths = append(e.widths, widths[name])
	}
}
