package folder

import (
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
)

// State is how far a dataset, or one shard of it, has got.
type State struct {
	Tally    tally.Tally // of the parts that are done
	Done     map[int]manifest.Part
	Missing  []int
	Complete bool // the dataset is sealed, and Tally is of all of it
}

// Survey looks at the parts first, first + step, and so on, or at all of a sealed dataset. It reads no rows.
func (d *Dataset) Survey(first, step int) (State, error) { return d.survey(first, step, d.detail) }

// SurveyParts is Survey of all the parts, for a caller that has their summaries already.
func (d *Dataset) SurveyParts() (State, error) { return d.survey(0, 1, manifest.NoSummaries) }

func (d *Dataset) survey(first, step int, detail manifest.Detail) (State, error) {
	sealed, err := d.CheckSealed()
	if err != nil {
		return State{}, err
	}
	if sealed {
		return sealedState(d.Manifest), nil
	}
	state := State{Tally: tally.New(&d.Manifest.Config), Done: map[int]manifest.Part{}}
	for index := first; index < d.Manifest.PartCount(); index += step {
		receipt, err := d.finishedPart(index, detail)
		if err != nil {
			return State{}, err
		}
		if receipt == nil {
			state.Missing = append(state.Missing, index)
			continue
		}
		state.Tally.Add(receipt.Tally)
		state.Done[index] = receipt.Part
	}
	return state, nil
}

// sealedState needs only the manifest, so a copy without receipts is whole.
func sealedState(m *manifest.Manifest) State {
	state := State{Tally: m.Tally, Done: map[int]manifest.Part{}, Complete: true}
	for index := range m.PartCount() {
		state.Done[index] = manifest.Part{}
		if m.HasFiles() {
			state.Done[index] = m.Parts[index]
		}
	}
	return state
}

// finishedPart returns a part's receipt, or nil if that or the file is not there.
func (d *Dataset) finishedPart(index int, detail manifest.Detail) (*manifest.Receipt, error) {
	receipt, err := d.receipt(index, detail)
	if receipt == nil {
		return nil, err
	}
	present, err := d.CheckPresent(index, receipt.Part)
	if !present {
		return nil, err
	}
	return receipt, nil
}
