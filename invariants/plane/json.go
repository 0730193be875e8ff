package plane

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"conesweep/exact"
)

// MarshalJSON writes the point as [x, y].
func (p Point) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "[%v,%v]", p.X, p.Y), nil }

// UnmarshalJSON reads [x, y], or an object with the fields X and Y.
func (p *Point) UnmarshalJSON(text []byte) error {
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) {
		type fields Point // without this method
		return json.Unmarshal(text, (*fields)(p))
	}
	var coordinates []exact.Int
	if err := json.Unmarshal(text, &coordinates); err != nil {
		return err
	}
	if len(coordinates) != 2 {
		return fmt.Errorf("a point of the plane has 2 coordinates, not %d", len(coordinates))
	}
	*p = Point{coordinates[0], coordinates[1]}
	return nil
}

// MarshalJSON writes the angle's tangent as a string, such as "8/5".
func (a Angle) MarshalJSON() ([]byte, error) { return json.Marshal(a.String()) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (a *Angle) UnmarshalJSON(text []byte) error {
	var tangent *string
	if err := json.Unmarshal(text, &tangent); err != nil || tangent == nil {
		return err
	}
	top, bottom, isFraction := strings.Cut(*tangent, "/")
	if !isFraction {
		bottom = "1"
	}
	num, numErr := exact.Parse(top)
	den, denErr := exact.Parse(bottom)
	if err := errors.Join(numErr, denErr); err != nil {
		return fmt.Errorf("an angle is its tangent, such as \"8/5\": %w", err)
	}
	angle, err := Arctan(Ratio{num, den})
	if err != nil {
		return err
	}
	*a = angle
	return nil
}
