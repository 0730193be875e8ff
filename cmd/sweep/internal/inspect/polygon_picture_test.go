package inspect

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"conesweep/internal/notation"
	kit "conesweep/internal/testkit"
)

func TestAPolygonsLabelsAreApartOutsideItAndInThePicture(t *testing.T) {
	for _, angles := range []string{
		"8/3 4/3 4/3",
		"1 1 5000 5000/4999",
		"1 1 1e90 1" + strings.Repeat("0", 90) + "/" + strings.Repeat("9", 90),
		"6 7/4 17/9 5/4 7/2 17/6 17/12 29/10 7/6 2",
		"2130/1639 491/210 576/341 6381/4960 8504/3465 122/115 4571/197 7763/5241 905/221 3399/3076", // crowded vertices
	} {
		_, polygon, err := RealisePolygon(notation.Reader{}, strings.Fields(angles), false)
		kit.Must(t, err)
		var picture struct {
			Width  float64 `xml:"width,attr"`
			Height float64 `xml:"height,attr"`
			Group  struct {
				Transform string   `xml:"transform,attr"`
				Texts     []string `xml:"text"`
			} `xml:"g"`
		}
		kit.Must(t, xml.Unmarshal(PolygonPicture(polygon), &picture))
		kit.Equal(t, "labels", len(picture.Group.Texts), len(polygon.Angles))
		var origin spot
		_, err = fmt.Sscanf(picture.Group.Transform, "translate(%f %f)", &origin.x, &origin.y)
		kit.Must(t, err)

		labels := angleLabels(frameOfPolygon(polygon.Vertices), polygon)
		for i, label := range labels {
			name := angles + ": " + label.text
			first := origin.plus(1, label.centre).plus(-1, label.half)
			last := first.plus(2, label.half)
			kit.Equal(t, name+" is below the captions", first.x > 0 && first.y > captionHeight, true)
			kit.Equal(t, name+" is in the picture", last.x < picture.Width && last.y < picture.Height, true)
			for _, other := range labels[:i] {
				gap := label.centre.plus(-1, other.centre)
				apart := math.Abs(gap.y) >= labelHeight || 2*math.Abs(gap.x) >= textWidth(label.text+other.text)
				kit.Equal(t, name+" is clear of "+other.text, apart, true)
			}
			kit.Equal(t, name+" is outside", isOutside(label.centre, labels), true)
		}
	}
}

func isOutside(p spot, corners []angleLabel) bool {
	for i, corner := range corners {
		side := corners[(i+1)%len(corners)].vertex.plus(-1, corner.vertex)
		towards := p.plus(-1, corner.vertex)
		if side.x*towards.y > side.y*towards.x {
			return true
		}
	}
	return false
}
