package relation

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline/internal/arith"
)

func below(random *rand.Rand, n exact.Int) (x exact.Int) {
	for range n.BitLen()/32 + 2 {
		x = x.Mul(exact.New(1 << 32)).Add(exact.New(int64(random.Uint32())))
	}
	return x.Mod(n)
}

var huge = arith.Power(exact.New(10), 30)

func upTo(n int64) func(*rand.Rand) exact.Int {
	return func(r *rand.Rand) exact.Int { return exact.New(1 + r.Int64N(n)) }
}

func always(n int64) func(*rand.Rand) exact.Int {
	return func(*rand.Rand) exact.Int { return exact.New(n) }
}

// regimes draw a modulus, and say how many points are wanted.
var regimes = []struct {
	name    string
	points  int
	modulus func(*rand.Rand) exact.Int
}{
	{"exact", 200, func(*rand.Rand) exact.Int { return exact.Int{} }},
	{"small and composite", 3000, func(r *rand.Rand) exact.Int { return exact.New(1 + r.Int64N(150)) }},
	{"one large prime", 200, func(*rand.Rand) exact.Int { return exact.New(1<<61 - 1) }},
	{"one smooth number", 200, func(*rand.Rand) exact.Int { return huge }},
	{"huge", 60, func(r *rand.Rand) exact.Int { return below(r, huge) }},
	{"primes that never recur", 60, func(r *rand.Rand) exact.Int {
		for {
			if n := exact.New(r.Int64N(1 << 40)); n.Big(new(big.Int)).ProbablyPrime(0) {
				return n
			}
		}
	}},
	{"sometimes 0 or 1", 1000, func(r *rand.Rand) exact.Int { return exact.New(r.Int64N(40)) }},
}

// sample draws the values of the terms, and lets plant change them.
func sample(random *rand.Rand, count, terms int, modulus func(*rand.Rand) exact.Int, plant func(*Point)) (points []*Point) {
	for range count {
		p := &Point{Denominator: one, Modulus: modulus(random)}
		p.Size = p.Modulus
		for range terms {
			p.Values = append(p.Values, below(random, p.Modulus.Add(exact.New(1000))))
		}
		plant(p)
		points = append(points, p)
	}
	return points
}

func write(f Polynomial) string {
	left, right := Notation{strings.Fields("a b c d e f g h"), " ", "-", func(e int) string { return fmt.Sprint("^", e) }}.Sides(f)
	return left + " = " + right
}

func find(t *testing.T, problem Problem) (laws []string, doubts []Doubt) {
	t.Helper()
	problem.Terms, problem.Bound = len(problem.Points[0].Values), 1000
	candidates, reached, err := NewSearch(problem).Find(t.Context())
	kit.Must(t, err)
	kit.Equal(t, "the degree reached", reached, problem.Degree)
	for _, c := range candidates {
		if c.Doubt == None {
			laws = append(laws, write(c.Polynomial))
		} else if !slices.Contains(doubts, c.Doubt) {
			doubts = append(doubts, c.Doubt)
		}
	}
	return laws, doubts
}

func TestPlantedRelationsAreRecoveredAndIndependentTermsHaveNone(t *testing.T) {
	for seed := range uint64(3) {
		for _, regime := range regimes {
			t.Run(fmt.Sprint(regime.name, seed), func(t *testing.T) {
				// d is a random polynomial in a, b and c, of degree 2.
				random, r := rand.New(rand.NewPCG(seed, 14)), newRing(4, 2)
				planted := make(vector, len(r.monomials))
				for i, m := range r.monomials {
					if m.Powers[3] == 0 && (random.IntN(2) == 0 || m.Powers[0] == 2) {
						planted[i] = exact.New((900 + random.Int64N(101)) * (1 - 2*random.Int64N(2)))
					}
				}
				f := r.polynomial(planted)
				planted[r.products[0][3]] = one.Neg()
				points := sample(random, regime.points, 4, regime.modulus, func(p *Point) { p.Values[3] = residue(f.at(p, 2), p.Modulus) })
				laws, doubts := find(t, Problem{Degree: 2, Points: points})
				kit.Equal(t, "planted", fmt.Sprint(laws, doubts), fmt.Sprint([]string{write(r.relation(planted))}, []Doubt{}))

				laws, doubts = find(t, Problem{Degree: 2, Points: sample(random, regime.points, 4, regime.modulus, func(*Point) {})})
				kit.Equal(t, "independent", fmt.Sprint(laws, doubts), "[] []")
			})
		}
	}
}

func TestSeveralDenseRelationsAreRecoveredWithinTheBound(t *testing.T) {
	for _, regime := range regimes {
		random := rand.New(rand.NewPCG(1, 14))
		points := sample(random, regime.points, 4, regime.modulus, func(p *Point) {
			a, b := p.Values[0], p.Values[1]
			copy(p.Values, []exact.Int{a.Mul(exact.New(991)), b.Mul(exact.New(983)), a.Mul(exact.New(997)), b.Mul(exact.New(977))})
		})
		laws, _ := find(t, Problem{Degree: 2, Points: points})
		kit.Equal(t, regime.name, fmt.Sprintf("%q", laws), `["977 b = 983 d" "997 a = 991 c"]`)
	}
}

func TestLawsAreToldFromChance(t *testing.T) {
	for _, c := range []struct {
		name           string
		points, degree int
		modulus        func(*rand.Rand) exact.Int
		fixed          bool
		plant          func(*Point)
		laws           []string
		doubts         []Doubt
	}{
		{"only a multiple holds", 3000, 2, upTo(150), false, func(p *Point) {
			p.Values[2] = p.Values[0]
			if p.Modulus.Mod(exact.New(2)).Is(0) {
				p.Values[2] = p.Values[0].Add(p.Modulus.Div(exact.New(2)))
			}
		}, []string{"2 a = 2 c"}, nil},
		{"the lcm of the moduli", 500, 1, upTo(6), false, func(*Point) {}, nil, []Doubt{FewPoints}},
		{"interpolation", 4, 2, always(0), false, func(*Point) {}, nil, []Doubt{FewPoints}},
		{"a constant and a truth value", 400, 3, always(0), false, func(p *Point) {
			p.Values[1], p.Values[2] = exact.New(7), p.Values[2].Mod(exact.New(2))
		}, []string{"b = 7", "c^2 = c"}, nil},
		{"a term that is 0", 400, 2, always(0), false, func(p *Point) { p.Values[1] = exact.New(0) }, []string{"b = 0"}, nil},
		{"one point many times", 400, 1, always(0), false, func(p *Point) { p.Values = exact.Ints(1, 2, 3) }, nil, []Doubt{FewPoints}},
		{"beyond the bound", 400, 1, always(0), false, func(p *Point) { p.Values[1] = exact.New(1200) }, nil, []Doubt{TooLarge}},
		{"a fixed modulus has only its identities", 500, 3, always(6), true, func(*Point) {}, nil, nil},
		{"a fixed modulus", 500, 3, always(12), true, func(p *Point) {
			p.Values[2] = p.Values[0].Add(p.Values[2].Mul(exact.New(3)))
		}, []string{"4 a = 4 c"}, nil},
	} {
		points := sample(rand.New(rand.NewPCG(2, 14)), c.points, 3, c.modulus, c.plant)
		laws, doubts := find(t, Problem{Degree: c.degree, Points: points, FixedModuli: c.fixed})
		kit.Equal(t, c.name, fmt.Sprint(laws, doubts), fmt.Sprint(c.laws, c.doubts))
	}
}

func TestAnEchelonHoldsJustTheSpanInWordsAndBeyond(t *testing.T) {
	const q = 12
	random := rand.New(rand.NewPCG(3, 14))
	for range 50 {
		e, u, v := newEchelon(exact.New(q), 3), make(vector, 3), make(vector, 3)
		for j := range u {
			u[j], v[j] = exact.New(random.Int64N(q)), exact.New(2*random.Int64N(q))
		}
		e.insert(u)
		e.insert(v)
		span := map[string]bool{}
		for i := range int64(q * q) {
			span[fmt.Sprint(scale(one, combine(exact.New(i/q), u, exact.New(i%q), v, e.q), e.q))] = true
		}
		for i := range int64(q * q * q) {
			w := scale(one, exact.Ints(i/q/q, i/q, i), e.q)
			if e.contains(w) != span[fmt.Sprint(w)] || !slices.EqualFunc(e.reduceWords(w, 0), e.reduceBig(w, 0), exact.Int.Equal) {
				t.Fatalf("%v, in the span of %v and %v", w, u, v)
			}
		}
	}
}

func TestMonomialsAreCountedAsTheRingListsThem(t *testing.T) {
	for terms := 1; terms <= 5; terms++ {
		for degree := 1; degree <= 4; degree++ {
			listed := len(newRing(terms, degree).monomials)
			kit.Equal(t, fmt.Sprint(terms, " terms in degree ", degree), CountMonomials(terms, degree).String(), fmt.Sprint(listed))
		}
	}
}

func TestFractionsAreClearedInEveryDegree(t *testing.T) {
	for _, modulus := range []int64{0, 1<<61 - 1} {
		random := rand.New(rand.NewPCG(4, 14))
		// a = x/d and b = 3a² − 2a + 5, both over d².
		points := sample(random, 200, 2, always(modulus), func(p *Point) {
			x, d := 1+random.Int64N(1000), 1+random.Int64N(1000)
			p.Values = exact.Ints(x*d, 3*x*x-2*x*d+5*d*d)
			p.Denominator = exact.New(d * d)
		})
		laws, doubts := find(t, Problem{Degree: 3, Points: points})
		kit.Equal(t, fmt.Sprint("modulo ", modulus), fmt.Sprint(laws, doubts), "[3 a^2 = 2 a + b - 5] []")
	}
}

func TestOneCounterexampleEndsACandidateAndNoOther(t *testing.T) {
	for _, modulus := range []int64{0, 1<<61 - 1} {
		points := sample(rand.New(rand.NewPCG(5, 14)), 300, 3, always(modulus), func(p *Point) {
			p.Values[1] = p.Values[0].Neg()
			p.Values[2] = p.Values[0].Add(one)
		})
		search := NewSearch(Problem{Terms: 3, Degree: 1, Bound: 1000, Points: points})
		before, _, err := search.Find(t.Context())
		kit.Must(t, err)
		kit.Equal(t, "the candidates before", len(before), 2)

		search.Refute([]*Point{{Values: exact.Ints(5, -5, 7), Denominator: one, Modulus: exact.New(modulus)}})
		after, _, err := search.Find(t.Context())
		kit.Must(t, err)
		kit.Equal(t, "the candidates after", len(after), 1)
		kit.Equal(t, "the one that is left", write(after[0].Polynomial), "a + b = 0")
	}
}

// With 16 terms there are 17 monomials up to degree 1, and 153 up to degree 2, which is beyond maxRank.
func TestASearchSaysWhereItStopped(t *testing.T) {
	const terms = 16
	unrelated := func(r *rand.Rand) exact.Int { return exact.New(r.Int64N(1<<50)*30030 + 1) }
	points := sample(rand.New(rand.NewPCG(6, 14)), 30, terms, unrelated, func(*Point) {})
	search := NewSearch(Problem{Terms: terms, Degree: 2, Bound: 1000, Points: points})
	candidates, reached, err := search.Find(t.Context())
	kit.Must(t, err)
	kit.Equal(t, "the candidates and the degree reached", [2]int{len(candidates), reached}, [2]int{0, 1})
}

func TestWhatIsSaidToBeEnoughIs(t *testing.T) {
	inverses := func(p *Point) {
		for !exact.GCD(p.Values[0], p.Modulus).Is(1) {
			p.Values[0] = p.Values[0].Add(one)
		}
		inverse, _ := p.Values[0].Inverse(p.Modulus)
		p.Values[1] = inverse.Mul(exact.New(997))
	}
	random := rand.New(rand.NewPCG(7, 14))
	few := Problem{Terms: 2, Degree: 2, Bound: 1000, Points: sample(random, 5, 2, always(7), inverses)}
	laws, _ := find(t, few)
	kit.Equal(t, "on too few points", len(laws), 0)

	count, prime, limit := NewSearch(few).Enough()
	large, _ := prime.Int64()
	for !isPrime(large) {
		large++
	}
	for name, modulus := range map[string]func(*rand.Rand) exact.Int{"one prime": always(large), "all moduli": upTo(limit)} {
		laws, doubts := find(t, Problem{Degree: 2, Points: sample(random, count, 2, modulus, inverses)})
		kit.Equal(t, name, fmt.Sprint(laws, doubts), "[a b = 997] []")
	}
}
