package config

import (
	"conesweep/internal/catalogue"
	"conesweep/invariants"
)

// Limits are those that a config has raised. Each is 0 while it has its default.
type Limits struct {
	Ages int64 `json:"ages,omitzero"` // the greatest sine whose ages are gone through
}

func (l *loader) limits() Limits {
	const usual = invariants.MaxReidTaiSine
	ages := l.between(l.lookUp("limits.ages"), usual, usual, catalogue.HighestAgeLimit)
	if ages == usual {
		return Limits{}
	}
	return Limits{Ages: ages}
}
