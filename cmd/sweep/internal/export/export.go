// Package export streams a dataset's rows as text that other systems read, with every digit.
package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/codec"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/folder"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

// Request says what to export.
type Request struct {
	Format     string
	Columns    []string // all, if there are none
	Where      string
	Limit      int64 // none, if it is negative
	Incomplete bool  // the finished parts are enough
}

// Write refuses a bad request before it writes anything.
func Write(ctx context.Context, out io.Writer, status *pipeline.Status, request Request) error {
	e, err := newExporter(status, request)
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error, and Flush returns it.
	e.out = bufio.NewWriterSize(out, 64<<10)
	_, _ = e.out.WriteString(e.format.header(e.columns, notes(status, request)))
	err = folder.EachRow(ctx, (*folder.Dataset)(status.Dataset), status.Done, e.needed, e.writeRow)
	if err != nil && !errors.Is(err, errLimitReached) {
		return err
	}
	_, _ = e.out.WriteString(e.format.footer)
	return e.out.Flush()
}

type exporter struct {
	format  format
	columns []column         // to write
	needed  []string         // to read
	where   *conjecture.Code // nil for every row
	limit   int64

	out     *bufio.Writer
	written int64
	line    []byte

	// The row in hand.
	group   *codec.Group
	row     int
	subject *catalogue.Subject
}

func newExporter(status *pipeline.Status, request Request) (*exporter, error) {
	format, err := formatNamed(request.Format)
	if err != nil {
		return nil, err
	}
	m := status.Manifest
	if !m.HasFiles() {
		return nil, fault.Inputf("%s has no rows, as its format is none; run it with output.format: parquet", status.Dir)
	}
	if !status.Complete && !request.Incomplete {
		return nil, fault.Inputf("%s is incomplete; finish it, or export the parts that are done with --incomplete", status.Dir)
	}
	all := columnsOf(m)
	chosen, err := chooseColumns(all, request.Columns, status.Dir)
	if err != nil {
		return nil, err
	}
	e := &exporter{
		format:  format,
		columns: chosen,
		needed:  append(namesOf(chosen), "id", "edges", "hnf"),
		limit:   request.Limit,
		subject: catalogue.NewSubject(m.Config.Tree.Options(), false),
	}
	if request.Where == config.Always {
		return e, nil
	}
	evaluator := conjecture.ForRows(&m.Config, m.Dimension, variableNames(all), e.readerOf)
	e.where = evaluator.Condition(config.Expression{Source: strings.TrimSpace(request.Where)}, "--where", "--where")
	return e, evaluator.Err()
}

func formatNamed(name string) (format, error) {
	if name == "" {
		return format{}, fault.Inputf("say which format, with --as and one of %s", phrase.Join(Formats(), ", "))
	}
	found, known := formats[name]
	if !known {
		return format{}, fault.Inputf("--as: %q is no format; %s", name, phrase.Suggest(name, Formats()))
	}
	return found, nil
}

// readerOf is called for each column that --where uses.
func (e *exporter) readerOf(name string) func() catalogue.Value {
	e.needed = append(e.needed, name)
	return func() catalogue.Value { return e.cell(name) }
}

func (e *exporter) cell(name string) catalogue.Value { return e.group.Value(name, e.row, e.subject) }

var errLimitReached = errors.New("the limit is reached")

func (e *exporter) writeRow(group *codec.Group, row int) error {
	if e.written == e.limit {
		return errLimitReached
	}
	e.group, e.row = group, row
	edges := group.Edges(row)
	e.subject.Load(edges)
	wanted, err := e.where.Holds(e.subject)
	if err != nil {
		return fmt.Errorf("%w\n  on the row with id %v", err, e.cell("id"))
	}
	if !wanted {
		return nil
	}
	for i := range e.columns {
		c := &e.columns[i]
		c.load(e.cell(c.name), edges)
	}
	e.line = e.format.appendRow(e.line[:0], e.columns)
	e.written++
	_, err = e.out.Write(e.line)
	return err
}

// notes say which rows these are, each on one line, for the formats that have comments.
func notes(status *pipeline.Status, request Request) []string {
	m := status.Manifest
	notes := []string{fmt.Sprintf("From the conesweep dataset %s, with config_hash %s.", m.Config.Name, m.ConfigHash), m.Coverage}
	if !status.Complete {
		notes = append(notes, "That dataset is INCOMPLETE: these are the rows of its finished parts.")
	}
	if request.Where != config.Always {
		notes = append(notes, "Only the rows where "+request.Where+".")
	}
	if request.Limit >= 0 {
		notes = append(notes, fmt.Sprintf("At most the first %d rows.", request.Limit))
	}
	for i, note := range notes {
		notes[i] = strings.Join(strings.Fields(note), " ")
	}
	return notes
}
