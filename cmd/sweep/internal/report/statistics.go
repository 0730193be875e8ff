package report

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/codec"
	"conesweep/internal/config"
	"conesweep/internal/folder"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

const (
	maxLinearBins = 200
	logBins       = 60
	cosineBins    = 50
)

// sineAxis cuts the sines into bins. Floats appear here only to draw with.
type sineAxis struct {
	low, width exact.Int // of linear bins
	logWidth   float64   // if not 0, the bins are equal in log10 instead
	bins       int
}

func linearAxis(low, high exact.Int) sineAxis {
	span := high.Sub(low)
	width := span.Div(exact.New(maxLinearBins)).Add(exact.New(1))
	last, _ := span.Div(width).Int64()
	return sineAxis{low: low, width: width, bins: int(last) + 1}
}

func log10(v exact.Int) float64 {
	if small, fits := v.Int64(); fits {
		return math.Log10(float64(small))
	}
	var mantissa big.Float
	exponent := new(big.Float).SetInt(v.Big(new(big.Int))).MantExp(&mantissa)
	fraction, _ := mantissa.Float64()
	return math.Log10(fraction) + float64(exponent)*math.Log10(2)
}

func (a sineAxis) bin(sine exact.Int) int {
	bin, _ := sine.Sub(a.low).Div(a.width).Int64()
	if a.logWidth > 0 {
		bin = int64((log10(sine) - log10(a.low)) / a.logWidth)
	}
	return max(0, min(int(bin), a.bins-1))
}

// scale returns the axis's label, and where the first bin starts and how wide each is on it.
func (a sineAxis) scale() (label string, start, width float64) {
	if a.logWidth > 0 {
		return "log10 of the sine", log10(a.low), a.logWidth
	}
	label = "sine"
	low := a.low
	span := a.width.Mul(exact.New(int64(a.bins)))
	if log10(low) > log10(span)+3 { // a narrow range of large sines
		label = "sine − " + phrase.Clip(low.String(), 40)
		low = exact.Int{}
	}
	exponent := 0
	if digits := len(low.Add(span).String()); digits > 6 {
		exponent = digits - 1
		label = fmt.Sprintf("%s, in units of 10^%d", label, exponent)
	}
	inUnits := func(v exact.Int) float64 { return math.Pow(10, log10(v)-float64(exponent)) }
	return label, inUnits(low) - inUnits(exact.New(1))/2, inUnits(a.width)
}

type spread struct{ sum, most int64 }

func (s *spread) add(v int64) {
	s.sum += v
	s.most = max(s.most, v)
}

type sineBin struct {
	cones, trees int64
	size, depth  spread
}

// statistics are of a fixed size, however many rows there are.
type statistics struct {
	axis      sineAxis
	bySine    []sineBin
	cosines   [cosineBins]int64
	truncated bool
}

func eachRow(ctx context.Context, status *pipeline.Status, names []string, visit folder.RowVisitor) error {
	return folder.EachRow(ctx, (*folder.Dataset)(status.Dataset), status.Done, names, visit)
}

// chooseAxis takes the range of sines from the config, or else from a pass over the rows.
func chooseAxis(ctx context.Context, status *pipeline.Status) (sineAxis, error) {
	if spec := status.Manifest.Config.Generator; spec.Entry().HasSineRange() {
		return linearAxis(spec.Sine.Min, spec.Sine.Max), nil
	}
	var low, high exact.Int
	err := eachRow(ctx, status, []string{"sine"}, func(group *codec.Group, row int) error {
		sine := group.Integers("sine")(row).Value
		if low.Is(0) || sine.Cmp(low) < 0 {
			low = sine
		}
		if sine.Cmp(high) > 0 {
			high = sine
		}
		return nil
	})
	axis := linearAxis(low, high)
	if decades := log10(high) - log10(low); decades > 3 {
		axis.bins = logBins
		axis.logWidth = decades / logBins
	}
	return axis, err
}

func gather(ctx context.Context, status *pipeline.Status) (*statistics, error) {
	axis, err := chooseAxis(ctx, status)
	if err != nil {
		return nil, err
	}
	s := &statistics{axis: axis, bySine: make([]sineBin, axis.bins), truncated: status.Tally.TreesTruncated > 0}
	cosineNames := catalogue.Member("cosines", false).ColumnNames(status.Manifest.Dimension)
	hasTrees := status.Manifest.Config.Tree.Store != config.None
	names := append([]string{"sine", "tree_nodes", "tree_depth"}, cosineNames...)
	err = eachRow(ctx, status, names, func(group *codec.Group, row int) error {
		sine := group.Integers("sine")(row).Value
		bin := &s.bySine[axis.bin(sine)]
		bin.cones++
		if hasTrees {
			bin.addTree(group.Integers("tree_nodes")(row), group.Integers("tree_depth")(row))
		}
		for _, name := range cosineNames {
			cosine := group.Integers(name)(row).Value
			cosineBin, _ := cosine.Mul(exact.New(cosineBins)).Div(sine).Int64()
			s.cosines[cosineBin]++
		}
		return nil
	})
	return s, err
}

// addTree passes over a cone that has none.
func (b *sineBin) addTree(nodes, depth codec.Cell) {
	if !nodes.Present {
		return
	}
	size, _ := nodes.Value.Int64()
	levels, _ := depth.Value.Int64()
	b.trees++
	b.size.add(size)
	b.depth.add(levels)
}
