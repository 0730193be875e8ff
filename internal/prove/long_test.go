//go:build long

package prove

import "testing"

func TestALongRunOfVerdictsAgreesWithTheOrdinaryEvaluator(t *testing.T) { checkVerdicts(t, 6000, 2) }
