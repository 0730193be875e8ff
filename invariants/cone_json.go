package invariants

import (
	"encoding/json"

	"conesweep/exact"
)

type coneJSON struct {
	Edges [][]exact.Int `json:"edges"`
}

// MarshalJSON writes the primitive edges, as {"edges": [[1, 0], [5, 8]]}.
func (c *Cone) MarshalJSON() ([]byte, error) { return json.Marshal(coneJSON{c.Edges()}) }

// UnmarshalJSON reads what MarshalJSON wrote, into a Cone that is not yet in use. The error may be that of New.
func (c *Cone) UnmarshalJSON(text []byte) error {
	var read *coneJSON
	if err := json.Unmarshal(text, &read); err != nil || read == nil {
		return err
	}
	cone, err := New(read.Edges...)
	if err != nil {
		return err
	}
	*c = *cone
	return nil
}
