package inspect

import (
	"fmt"

	"conesweep/internal/catalogue"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// base shows the lattice simplex that a Gorenstein cone is over.
func (c *Cone) base() error {
	if !c.cone.Gorenstein() {
		return nil
	}
	vertices, err := c.cone.Base()
	if err != nil {
		return err
	}
	c.sheet.heading(fmt.Sprintf("%s: the lattice %d-simplex that the cone is over", catalogue.Base, len(vertices)-1))
	c.sheet.fact("vertices", "vertices", vertices)
	c.sheet.say("its volume", "%v", c.cone.Sine())
	return c.entries(catalogue.Base)
}

// dual shows the dual cone, whose sine can be the cone's to the power k − 1.
func (c *Cone) dual() error {
	if len(c.cone.Sine().String())*(c.cone.Dimension()-1) > notation.MaxDigits {
		c.leftOut = append(c.leftOut, "dual_hnf")
		c.sheet.say("dual", "left out: its sine could have more than %s digits", phrase.Number(notation.MaxDigits))
		return nil
	}
	canonical, err := invariants.FromMatrix(c.cone.Arctangent()) // the edges as given may be far longer
	if err != nil {
		return err
	}
	dual := canonical.Dual()
	c.sheet.field("dual_hnf", dual.Arctangent().ToRows())
	c.sheet.say("dual", "%s", catalogue.Written(dual))
	return nil
}
