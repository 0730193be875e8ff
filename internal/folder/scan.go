package folder

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"conesweep/internal/codec"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
)

// Scan calls visit for each row group of a part, with the named columns. It checks
// the file's hash first, and its number of rows at the end.
func (d *Dataset) Scan(index int, part manifest.Part, names []string, visit func(*codec.Group) error) error {
	return codec.Scan(d.PartPath(index), d.Manifest, part, names, visit)
}

// UnreadablePartError reports a part that is missing, or is not what was recorded.
type UnreadablePartError struct {
	Dir, Path string
	Reason    error
}

func (e *UnreadablePartError) Error() string {
	return fmt.Sprintf("%s: %v; run `%s`", e.Path, e.Reason, phrase.Shell("sweep", "audit", e.Dir))
}

func (e *UnreadablePartError) Unwrap() error { return e.Reason }

// RowVisitor is given a row, as its place in a group.
type RowVisitor func(group *codec.Group, row int) error

// EachRow visits the rows of these parts in the order of their ids, with the named columns.
// The keys of parts are their indices; maps.Collect(slices.All(d.Manifest.Parts)) is all of a sealed dataset.
// It stops at an error of visit or of ctx, and returns it as it is. Any other is an *UnreadablePartError.
func EachRow(ctx context.Context, d *Dataset, parts map[int]manifest.Part, names []string, visit RowVisitor) error {
	for _, index := range slices.Sorted(maps.Keys(parts)) {
		var stopped error
		err := d.Scan(index, parts[index], names, func(group *codec.Group) error {
			stopped = visitGroup(ctx, group, visit)
			return stopped
		})
		if stopped != nil {
			return stopped
		}
		if err != nil {
			return &UnreadablePartError{Dir: d.Dir, Path: d.PartPath(index), Reason: err}
		}
	}
	return nil
}

func visitGroup(ctx context.Context, group *codec.Group, visit RowVisitor) error {
	for row := range group.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := visit(group, row); err != nil {
			return err
		}
	}
	return nil
}
