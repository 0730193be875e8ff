package inspect

import (
	"cmp"
	"fmt"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
)

// memberOf returns an entry of the catalogue that has no domain and no limit, at indices that are in range.
func memberOf(cone *catalogue.Cone, name string, indices ...int) catalogue.Value {
	value, err := catalogue.Member(name, len(indices) > 0).Of(cone, indices, nil)
	if err != nil {
		panic("inspect: " + err.Error())
	}
	return value
}

func (c *Cone) member(name string, indices ...int) catalogue.Value {
	return memberOf(c.cone, name, indices...)
}

// entries shows one section of the catalogue, and says what it has left out.
func (c *Cone) entries(section string) error {
	for _, entry := range catalogue.Entries() {
		if entry.Section != section || !entry.Defined(c.cone) {
			continue
		}
		label := cmp.Or(entry.Label, entry.Name)
		if !entry.Reaches(c.cone.Extent()) {
			c.leftOut = append(c.leftOut, entry.Name)
			c.sheet.say(label, "left out: it is limited to %s", entry.Limit.Text)
			continue
		}
		value, err := entry.Of(c.cone, nil, nil)
		if err != nil {
			return err
		}
		c.sheet.field(entry.Name, value.Declared(entry.Kind))
		c.sheet.say(label, "%s", c.shortened(value))
	}
	return nil
}

// shortened describes a value. Of points or records it shows the first few, a record to a line.
func (c *Cone) shortened(value catalogue.Value) string {
	if value.Kind != catalogue.List || len(value.Items()) == 0 || value.Items()[0].Kind == catalogue.Integer {
		return describe(value)
	}
	items := value.Items()
	if !c.request.All {
		items = items[:min(len(items), briefItems)]
	}
	lines := describeEach(items)
	if items[0].Kind == catalogue.List {
		lines = wrapped(lines)
	}
	if more := len(value.Items()) - len(items); more > 0 {
		lines = append(lines, fmt.Sprintf("… and %s more (--all shows them)", phrase.Number(more)))
	}
	return strings.Join(lines, "\n")
}

func describeEach(values []catalogue.Value) (texts []string) {
	for _, value := range values {
		texts = append(texts, describe(value))
	}
	return texts
}

func describe(value catalogue.Value) string {
	switch value.Kind {
	case catalogue.Bool:
		return yesNo(value.True())
	case catalogue.None:
		return "none"
	case catalogue.List:
		return "(" + strings.Join(describeEach(value.Items()), ", ") + ")"
	case catalogue.Record:
		texts := describeEach(value.Items())
		for i, field := range value.Fields() {
			texts[i] = field.Name + " " + texts[i]
		}
		return strings.Join(texts, "; ")
	}
	return value.Text()
}
