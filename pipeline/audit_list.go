package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/census"
	"conesweep/pipeline/internal/pool"
	"conesweep/sink"
)

// The effort of the second opinion, for each row of the sample that was asked for.
const (
	exhaustivePerRow = 100  // matrices gone through in order
	drawsPerRow      = 20   // cones drawn
	classesPerRow    = 4    // classes looked for among those
	formsPerRow      = 2000 // Hermite forms spent on trying orders: once for the rows, and once for the draws

	maxEffortRows = 10_000 // what is looked for is held in memory
	maxGapsNamed  = 10
)

type sampledRow struct {
	part int
	id   int64
	form census.Form
}

// checkList asks whether the dataset has the right cones, without asking the generator.
func (a *Audit) checkList(ctx context.Context, options Options) error {
	m := a.Manifest
	if !m.Config.Generator.Entry().Enumerates {
		if m.Filtered() {
			a.uncheckedf("that no cone is missing which the filter keeps; only an enumeration is searched for gaps")
		}
		return nil
	}
	list, err := census.Of(&m.Config)
	if err != nil {
		return err
	}
	if !m.HasFiles() {
		a.uncheckedf("which cones were counted, as format none keeps no rows")
		return a.checkCount(ctx, list)
	}
	slices.SortFunc(a.sampled, func(x, y sampledRow) int { return cmp.Compare(x.id, y.id) })
	a.checkOrderOfParts()
	if err := a.checkSampledRows(ctx, list); err != nil {
		return err
	}
	if err := a.checkGaps(ctx, list, options); err != nil {
		return err
	}
	return a.checkCount(ctx, list)
}

func (a *Audit) checkOrderOfParts() {
	var last census.Form
	for _, index := range slices.Sorted(maps.Keys(a.ends)) {
		if slices.Compare(a.ends[index][0], last) <= 0 {
			a.Damaged[index] = "its first row is a duplicate of an earlier part's, or out of order"
			a.suspectEveryPart()
		}
		last = a.ends[index][1]
	}
	a.checkedf("that the forms are in order, so that none is there twice")
}

func (a *Audit) checkSampledRows(ctx context.Context, list *census.List) error {
	spec := a.Manifest.Config.Generator
	checksClasses := spec.Unordered() && list.KnowsClasses()
	every := int64(len(a.sampled)-1)/list.ClassesWithin(a.sampleSize*formsPerRow) + 1
	var classes int
	named := map[int]bool{}
	for i, row := range a.sampled {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		fault := list.CheckKind(row.form)
		if fault == nil && checksClasses && int64(i)%every == 0 {
			fault = list.CheckClass(row.form)
			classes++
		}
		if fault != nil && !named[row.part] {
			named[row.part] = true
			a.Damaged[row.part] = fmt.Sprintf("the row with id %d, %s, %v", row.id, list.Written(row.form), fault)
			a.suspectEveryPart()
		}
	}
	a.checkedf("from the definitions, the kind and sine of %s", phrase.Count(len(a.sampled), "row"))
	if checksClasses {
		a.checkedf("by trying the orders of the edges, that each of %s is the least form of its class", phrase.Count(classes, "row"))
	}
	return nil
}

func (a *Audit) checkGaps(ctx context.Context, list *census.List, options Options) error {
	if !list.KnowsClasses() {
		a.uncheckedf("duplicate and missing classes, as there are too many orders of %d edges to try", a.Manifest.Dimension)
		return nil
	}
	if !a.hasAllParts() {
		a.uncheckedf("gaps in the list, which needs every part")
		return nil
	}
	expected, err := a.expect(ctx, list)
	if err != nil {
		return err
	}
	gaps, err := a.absent(ctx, expected.Forms, options)
	if err != nil {
		return err
	}
	for _, gap := range gaps[:min(len(gaps), maxGapsNamed)] {
		a.problemf("there is a gap: the cone %s belongs in the list, and is missing", list.Written(gap))
		a.suspectEveryPart()
	}
	if unnamed := len(gaps) - maxGapsNamed; unnamed > 0 {
		a.problemf("there are at least %s more", phrase.Count(unnamed, "gap"))
	}
	a.describeSearch(expected)
	return nil
}

func (a *Audit) describeSearch(expected census.Expected) {
	found := phrase.Count(len(expected.Forms), "cone")
	switch {
	case a.Manifest.Config.Generator.Sine.Max.Is(expected.CompleteTo):
		a.checkedf("that no cone is missing: the definitions give %s in the whole range", found)
	case expected.CompleteTo > 0:
		a.checkedf("that %s from the definitions are there: all to sine %d, and beyond it seeded ones and those related to the rows",
			found, expected.CompleteTo)
	default:
		a.checkedf("that %s from the definitions are there: seeded ones, and those related to the rows", found)
	}
}

// expect returns some cones that the definitions and the config's where keep.
func (a *Audit) expect(ctx context.Context, list *census.List) (census.Expected, error) {
	var rows []census.Form
	for _, row := range a.sampled {
		rows = append(rows, row.form)
	}
	size := min(a.sampleSize, maxEffortRows)
	expected, err := list.Expect(ctx, rows, census.Effort{
		Exhaustive: size * exhaustivePerRow,
		Draws:      size * drawsPerRow,
		Classes:    min(size*classesPerRow, list.ClassesWithin(size*formsPerRow)),
		Seed:       a.seed,
	})
	if err != nil || a.Manifest.Config.Where.Source == config.Always {
		return expected, err
	}
	filter, err := newFilter(a.Manifest)
	if err != nil {
		return expected, err
	}
	expected.Forms = slices.DeleteFunc(expected.Forms, func(form census.Form) bool {
		if ctx.Err() != nil {
			return true
		}
		counts, err := filter.tallyCone(0, list.Edges(form), nil)
		return err == nil && counts.Cones == 0 // an error would have stopped a run that met the cone, so it is a gap
	})
	return expected, ctx.Err()
}

// absent returns those of some ordered forms that no row has. It reads only the parts that could have one.
func (a *Audit) absent(ctx context.Context, forms []census.Form, options Options) (gaps []census.Form, err error) {
	found := make([]bool, len(forms)) // each part has a stretch of its own
	indices := slices.Sorted(maps.Keys(a.ends))
	search := func(ctx context.Context, i int64) error {
		index := indices[i]
		next, _ := slices.BinarySearchFunc(forms, a.ends[index][0], slices.Compare)
		if next == len(forms) || slices.Compare(forms[next], a.ends[index][1]) > 0 {
			return nil
		}
		return a.Scan(index, a.parts[index], []string{"hnf"}, func(group *sink.Group) error {
			for row := range group.Rows {
				form := census.FormOf(group.Edges(row))
				if at, isExpected := slices.BinarySearchFunc(forms, form, slices.Compare); isExpected {
					found[at] = true
				}
			}
			return ctx.Err()
		})
	}
	if err := pool.Run(ctx, options.Workers, int64(len(indices)), func() (pool.Job, error) { return search, nil }); err != nil {
		return nil, err
	}
	for at, form := range forms {
		if !found[at] {
			gaps = append(gaps, form)
		}
	}
	return gaps, nil
}

func (a *Audit) checkCount(ctx context.Context, list *census.List) error {
	if !a.hasAllParts() {
		return nil
	}
	count, known, err := list.Count(ctx)
	if err != nil {
		return err
	}
	if !known || a.Manifest.Config.Where.Source != config.Always {
		a.uncheckedf("the number of cones, as the audit knows no formula for it")
		return nil
	}
	a.checkedf("the number of cones, against its closed form")
	if !count.Equal(exact.New(a.total.Cones)) {
		a.problemf("it has %s, and the closed form gives %s", phrase.Count(a.total.Cones, "cone"), phrase.Number(count))
		a.suspectEveryPart()
	}
	return nil
}
