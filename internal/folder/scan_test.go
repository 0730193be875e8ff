package folder

import (
	"context"
	"errors"
	"maps"
	"os"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
)

// datasetToScan has twelve parts of two rows, whose ids count from 0.
func datasetToScan(t *testing.T) (*Dataset, map[int]manifest.Part) {
	c, err := config.Parse("scan.yaml", []byte("{generator: {}, checks: [], output: {part_size: 2}}"), nil)
	kit.Must(t, err)
	m := manifest.Manifest{FormatVersion: manifest.FormatVersion, Config: *c, Positions: 24}
	m.Layout = manifest.Layout{Dimension: 2, Integers: config.Int64}
	m.ConfigHash = m.Hash()
	d, err := Begin(t.TempDir(), m.Unfinished(), false, disk.Disk{})
	kit.Must(t, err)

	encoder := codec.NewEncoder(d.Manifest)
	angle := hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 2, 0, 5)}
	parts := map[int]manifest.Part{}
	for index := range 12 {
		receipt, err := d.WritePart(index, encoder, func(add func(*codec.Row) error) (tally.Tally, error) {
			kit.Must(t, add(&codec.Row{ID: int64(2 * index), Edges: angle}))
			kit.Must(t, add(&codec.Row{ID: int64(2*index + 1), Edges: angle}))
			total := tally.New(c)
			total.Cones = 2
			return total, nil
		})
		kit.Must(t, err)
		parts[index] = receipt.Part
	}
	return d, parts
}

func TestEachRowVisitsTheGivenPartsInOrderUntilItIsStopped(t *testing.T) {
	d, parts := datasetToScan(t)
	maps.DeleteFunc(parts, func(index int, _ manifest.Part) bool { return index%3 == 1 })
	var ids []exact.Int
	collectUntil := func(ctx context.Context, last int64, stop func() error) error {
		ids = nil
		return EachRow(ctx, d, parts, []string{"id"}, func(group *codec.Group, row int) error {
			id := group.Integers("id")(row).Value
			ids = append(ids, id)
			if id.Is(last) {
				return stop()
			}
			return nil
		})
	}

	kit.Must(t, collectUntil(t.Context(), -1, nil))
	kit.Equal(t, "all", ids, []int{0, 1, 4, 5, 6, 7, 10, 11, 12, 13, 16, 17, 18, 19, 22, 23})

	enough := errors.New("enough")
	err := collectUntil(t.Context(), 4, func() error { return enough })
	kit.Equal(t, "stopped by the visitor", []any{ids, err.Error()}, []any{[]int{0, 1, 4}, "enough"})

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = collectUntil(ctx, 4, func() error {
		cancel()
		return nil
	})
	kit.Equal(t, "cancelled", []any{ids, err.Error()}, []any{[]int{0, 1, 4}, "context canceled"})

	kit.Must(t, os.Remove(d.PartPath(2)))
	err = collectUntil(t.Context(), -1, nil)
	unreadable, _ := errors.AsType[*UnreadablePartError](err)
	kit.Equal(t, "a missing part", []any{ids, unreadable.Path, errors.Is(err, os.ErrNotExist)}, []any{[]int{0, 1}, d.PartPath(2), true})
}
