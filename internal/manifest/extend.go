package manifest

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"conesweep/internal/phrase"
)

// Stage is an earlier extent of a dataset that has been extended. Its parts keep their
// ranges and their receipts, and those of the next stage start where it ends.
type Stage struct {
	ConfigHash  string       `json:"config_hash"`
	Positions   int64        `json:"positions"`
	PartSize    int64        `json:"part_size"`
	Unreceipted map[int]Part `json:"parts_without_receipts,omitempty"` // as in a copy that left _parts behind
}

// span is a stage, with its place among the positions and the parts.
type span struct {
	Stage
	firstPosition    int64
	firstPart, parts int
}

// spans yields the earlier stages, and then the present one.
func (m *Manifest) spans() iter.Seq[span] {
	return func(yield func(span) bool) {
		var next span
		for _, stage := range m.allStages() {
			next.Stage = stage
			next.parts = int(partsFor(stage.Positions-next.firstPosition, stage.PartSize))
			if !yield(next) {
				return
			}
			next.firstPosition = stage.Positions
			next.firstPart += next.parts
		}
	}
}

// partsFor divides and rounds up, without the sum that could overflow.
func partsFor(positions, partSize int64) int64 {
	if positions == 0 {
		return 0
	}
	return (positions-1)/partSize + 1
}

// spanOf returns the zero span for an index past the last part.
func (m *Manifest) spanOf(index int) span {
	for span := range m.spans() {
		if index < span.firstPart+span.parts {
			return span
		}
	}
	return span{}
}

func (m *Manifest) allStages() []Stage {
	present := Stage{ConfigHash: m.ConfigHash, Positions: m.Positions, PartSize: m.Config.Output.PartSize}
	return append(slices.Clip(m.Stages), present)
}

// StageOf returns the stage that a part belongs to.
func (m *Manifest) StageOf(index int) Stage { return m.spanOf(index).Stage }

// hasSoundSizes reports whether the stages follow each other, in at most MaxParts parts.
func (m *Manifest) hasSoundSizes() bool {
	var from int64
	partsLeft := int64(MaxParts)
	for _, stage := range m.allStages() {
		if stage.PartSize < 1 || stage.Positions < max(from, 1) {
			return false
		}
		partsLeft -= partsFor(stage.Positions-from, stage.PartSize)
		if partsLeft < 0 {
			return false
		}
		from = stage.Positions
	}
	return true
}

// Extension returns the manifest by which a dataset goes on to the config of next, or
// why it cannot. Its finished parts end at the position reached.
func (m *Manifest) Extension(next *Manifest, reached int64) (*Manifest, error) {
	if reasons := m.Obstacles(next); reasons != nil {
		return nil, errors.New(strings.Join(reasons, "\n  "))
	}
	extended := next.Unfinished()
	extended.Stages = slices.Clone(m.allStages())
	extended.FormatVersion = extended.OldestVersion()
	if m.reachesPast(next) {
		end, err := m.cutBack(next, reached)
		if err != nil {
			return nil, err
		}
		extended.Stages[len(m.Stages)].Positions = end
	}
	if !extended.hasSoundSizes() {
		return nil, fmt.Errorf("it would have more than %s parts", phrase.Number(MaxParts))
	}
	return extended, nil
}

// reachesPast looks at the sines too, as the last of them may have no position.
func (m *Manifest) reachesPast(next *Manifest) bool {
	return next.Positions < m.Positions || next.Config.Generator.Sine.Max.Cmp(m.Config.Generator.Sine.Max) < 0
}

// cutBack returns where the present stage is to end, if it is an unfinished extension that
// went too far. It keeps every finished part, and all of the stages before it.
func (m *Manifest) cutBack(next *Manifest, reached int64) (end int64, err error) {
	if m.Complete || len(m.Stages) == 0 {
		return 0, fmt.Errorf("%s, and a dataset cannot shrink", Differences(m, next)[0])
	}
	end = max(reached, m.Stages[len(m.Stages)-1].Positions)
	if next.Positions < end {
		return 0, fmt.Errorf("it has finished parts up to id %s, and this config has only %s ids",
			phrase.Number(end-1), phrase.Number(next.Positions))
	}
	return end, nil
}

// Obstacles returns what differs in next, besides the one key by which a dataset may
// grow, and the size of parts, which follows that.
func (m *Manifest) Obstacles(next *Manifest) (reasons []string) {
	old, kind := m.Config.Generator, m.Config.Generator.Entry()
	same := *next
	same.Config.Generator = next.Config.Generator.WithExtentOf(old)
	same.Config.Output.PartSize = m.Config.Output.PartSize
	reasons = Differences(m, &same)
	if kind.Random && kind.HasSineRange() && !next.Config.Generator.Sine.Max.Equal(old.Sine.Max) {
		reasons = append(reasons, "a sample of another range has other cones at the same ids, so only its count can grow")
	}
	if reasons == nil && m.Integers != next.Integers {
		reasons = append(reasons, fmt.Sprintf("its integers are %s, and these cones need %s", m.Integers, next.Integers))
	}
	return reasons
}
