package inspect

import (
	"cmp"
	"fmt"
	"strings"

	"conesweep/internal/catalogue"
)

// entries shows one section of the catalogue, and says what it has left out.
func (c *Cone) entries(section string) error {
	for _, entry := range catalogue.Entries() {
		if entry.Section != section || !entry.Defined(c.known) {
			continue
		}
		label := cmp.Or(entry.Label, entry.Name)
		if !entry.Reaches(c.known.Extent()) {
			c.leftOut = append(c.leftOut, entry.Name)
			c.sheet.say(label, "left out: it is limited to %s", entry.Limit.Text)
			continue
		}
		value, err := entry.Of(c.known, nil, nil)
		if err != nil {
			return err
		}
		c.sheet.field(entry.Name, value.Plain(entry.Kind))
		c.sheet.say(label, "%s", describe(value))
	}
	return nil
}

func describe(value catalogue.Value) string {
	switch value.Kind {
	case catalogue.Bool:
		return yesNo(value.True())
	case catalogue.None:
		return "none"
	case catalogue.List:
		var items []string
		for _, item := range value.Items() {
			items = append(items, describe(item))
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	return fmt.Sprint(value.Plain(value.Kind))
}
