package codec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/schema"

	"conesweep/exact"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
)

// listColumn is a list of integers, or a list of such lists, in another program's file.
type listColumn struct {
	*schema.Column
	reader *file.Reader
	leaf   int
	file   string
}

func findList(reader *file.Reader, path, name string) *listColumn {
	columns := reader.MetaData().Schema
	for leaf := range columns.NumColumns() {
		if strings.EqualFold(columns.ColumnRoot(leaf).Name(), name) {
			return &listColumn{columns.Column(leaf), reader, leaf, path}
		}
	}
	return nil
}

func (c *listColumn) check() error {
	exactly := c.PhysicalType() == parquet.Types.Int32 || c.PhysicalType() == parquet.Types.Int64
	switch logical := c.LogicalType().(type) {
	case schema.NoLogicalType, *schema.IntLogicalType:
	case *schema.DecimalLogicalType:
		exactly = exactly && logical.Scale() == 0
	default:
		exactly = logical.Equals(schema.StringLogicalType{})
	}
	if depth := c.MaxRepetitionLevel(); depth < 1 || depth > 2 || !exactly || len(c.ColumnPath()) > 1+2*int(depth) {
		remedy := "cast it to one"
		if c.PhysicalType() == parquet.Types.Float || c.PhysicalType() == parquet.Types.Double {
			remedy = "floats may have been rounded, so cast large numbers to text"
		}
		return fmt.Errorf("%s (%v) is not a list of integers or of decimal text; %s", c.Path(), c.PhysicalType(), remedy)
	}
	return nil
}

// rows visits each row's numbers, with how many inner lists they were in, or what is wrong with them.
func (c *listColumn) rows(ctx context.Context, visit func(entries []exact.Int, lists int, err error) error) error {
	var entries []exact.Int
	var starts []int // of the inner lists
	var wrong, stop error
	flush := func() error {
		for i, start := range starts {
			if start*len(starts) != i*len(entries) {
				wrong = cmp.Or(wrong, errors.New("its lists are not all of one length"))
			}
		}
		stop = cmp.Or(visit(entries, len(starts), wrong), ctx.Err())
		entries, starts, wrong = entries[:0], starts[:0], nil
		return stop
	}
	for group := range c.reader.NumRowGroups() {
		err := readLeaf(c.reader.RowGroup(group), c.leaf, func(it *item) error {
			if it.repetition == 0 && len(entries) > 0 && flush() != nil {
				return stop
			}
			if c.MaxRepetitionLevel() == 2 && it.repetition < 2 {
				starts = append(starts, len(entries))
			}
			v, err := c.integer(it)
			if wrong = cmp.Or(wrong, err); len(entries) <= notation.MaxDimension*notation.MaxAmbient {
				entries = append(entries, v)
			}
			return nil
		})
		if err != nil {
			return cmp.Or(stop, fault.Inputf("%s: %s cannot be read (%w); write the file again with the default options", c.file, c.Path(), err))
		}
	}
	if len(entries) == 0 {
		return nil
	}
	return flush()
}

func (c *listColumn) integer(it *item) (exact.Int, error) {
	logical, isInteger := c.LogicalType().(*schema.IntLogicalType)
	switch {
	case it.definition < int(c.MaxDefinitionLevel()):
		return exact.Int{}, errors.New("it is null or empty, or has a null in it; leave such rows out")
	case c.PhysicalType() == parquet.Types.ByteArray:
		return notation.Integer(string(it.text))
	case isInteger && !logical.IsSigned() && it.integer < 0:
		return exact.Parse(fmt.Sprint(uint64(it.integer) << (64 - logical.BitWidth()) >> (64 - logical.BitWidth())))
	}
	return exact.New(it.integer), nil
}
