package plane

import (
	"encoding/json"
	"testing"

	kit "conesweep/internal/testkit"
)

func TestPointsAndAnglesReadTheirJSON(t *testing.T) {
	var read struct {
		Points []Point
		Angles []Angle
	}
	kit.Must(t, json.Unmarshal([]byte(`{"Points": [[1, -2], {"X": 3, "Y": 4}], "Angles": ["8/5", "1", "0", null]}`), &read))
	kit.Equal(t, "as JSON again", read, json.RawMessage(`{"Points":[[1,-2],[3,4]],"Angles":["8/5","1","0","0"]}`))
	for target, texts := range map[any][]string{
		new(Point): {`[1]`, `[1, 2, 3]`, `[1, 2.5]`, `"1, 2"`},
		new(Angle): {`{}`, `8`, `"5/8"`, `"8/0"`, `"8/"`, `"x"`},
	} {
		for _, text := range texts {
			kit.Equal(t, text+" is refused", json.Unmarshal([]byte(text), target) != nil, true)
		}
	}
}
