package manifest

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/internal/config"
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

// locate returns the stage of a part and its first position. For an index past
// the last part, that stage has no hash, and count is the number of parts.
func (m *Manifest) locate(index int) (stage Stage, from int64, count int) {
	for i := 0; i <= len(m.Stages); i++ {
		if stage = m.lastStage(); i < len(m.Stages) {
			stage = m.Stages[i]
		}
		parts := (stage.Positions - from) / stage.PartSize
		if (stage.Positions-from)%stage.PartSize > 0 {
			parts++
		}
		if int64(index-count) < parts {
			return stage, from + int64(index-count)*stage.PartSize, count
		}
		from, count = stage.Positions, count+int(parts)
	}
	return Stage{}, from, count
}

func (m *Manifest) lastStage() Stage {
	return Stage{ConfigHash: m.ConfigHash, Positions: m.Positions, PartSize: m.Config.Output.PartSize}
}

// StageOf returns the stage that a part belongs to.
func (m *Manifest) StageOf(index int) Stage {
	stage, _, _ := m.locate(index)
	return stage
}

// hasSoundSizes reports whether the stages follow each other, in at most MaxParts parts.
func (m *Manifest) hasSoundSizes() bool {
	var from int64
	for _, stage := range append(slices.Clip(m.Stages), m.lastStage()) {
		if stage.PartSize < 1 || stage.Positions < max(from, 1) || (stage.Positions-from-1)/stage.PartSize >= MaxParts {
			return false
		}
		from = stage.Positions
	}
	return m.PartCount() <= MaxParts
}

// Extension returns the manifest by which a dataset goes on to the config of next, or
// why it cannot. Its finished parts end at the position reached.
func (m *Manifest) Extension(next *Manifest, reached int64) (*Manifest, error) {
	if reasons := m.Obstacles(next); reasons != nil {
		return nil, errors.New(strings.Join(reasons, "\n  "))
	}
	extended := next.Unfinished()
	extended.FormatVersion, extended.Stages = extendedVersion, append(slices.Clone(m.Stages), m.lastStage())
	if next.Positions < m.Positions || next.Config.Generator.Sine.Max.Cmp(m.Config.Generator.Sine.Max) < 0 {
		// An extension that went too far may be cut back, to what loses nothing.
		if m.Complete || len(m.Stages) == 0 {
			return nil, fmt.Errorf("%s, and a dataset cannot shrink", Differences(m, next)[0])
		}
		last, start := &extended.Stages[len(m.Stages)], m.Stages[len(m.Stages)-1].Positions
		if reached = max(reached, start); next.Positions < reached {
			return nil, fmt.Errorf("it has finished parts up to id %s, and this config has only %s ids", phrase.Number(reached-1), phrase.Number(next.Positions))
		}
		last.Positions = reached
	}
	if !extended.hasSoundSizes() {
		return nil, fmt.Errorf("it would have more than %s parts", phrase.Number(MaxParts))
	}
	return extended, nil
}

// Obstacles returns what differs in next, besides the one key by which a dataset may
// grow, and the size of parts, which follows that.
func (m *Manifest) Obstacles(next *Manifest) (reasons []string) {
	same := *next
	old, g := m.Config.Generator, &same.Config.Generator
	same.Config.Output.PartSize, g.Count = m.Config.Output.PartSize, old.Count
	if old.Kind == config.Enumerate {
		g.Sine.Max = old.Sine.Max
	}
	if reasons = Differences(m, &same); old.Kind == config.Sample && !g.Sine.Max.Equal(old.Sine.Max) {
		reasons = append(reasons, "a sample of another range has other cones at the same ids, so only its count can grow")
	}
	if reasons == nil && m.Integers != next.Integers {
		reasons = append(reasons, fmt.Sprintf("its integers are %s, and these cones need %s", m.Integers, next.Integers))
	}
	return reasons
}
