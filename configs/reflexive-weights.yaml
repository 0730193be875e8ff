# The 147 reflexive weighted projective 4-spaces (OEIS A002966). With dimension 3 and 4, the 3 planes and the 14 3-spaces.
# Each weight divides their sum, so they come from the ways to write 1 as a sum of k unit fractions.
# The parameters are all the denominators but the last, in order; for k below 5, the first ones are 0 and stand for none.
generator:
  kind: family
  dimension: 5
  parameters:
    - {name: a, min: "least([]) if k > 4 else 0", max: "most([]) if k > 4 else 0"}
    - {name: b, min: "least([a]) if k > 3 else 0", max: "most([a]) if k > 3 else 0"}
    - {name: c, min: "least([a, b])", max: "most([a, b])"}
    - {name: d, min: "least([a, b, c])", max: "most([a, b, c])"}
  when: numerator(rest([a, b, c, d])) == 1
  cone: projective(weights_of([q for q in [a, b, c, d] if q > 0] + [1 / rest([a, b, c, d])]))
define:
  - {name: "rest(qs)", value: "1 - sum(1 / q for q in qs if q > 0)"}
  - {name: "least(qs)", value: "max(qs + [floor(1 / rest(qs)) + 1])"}
  - {name: "most(qs)", value: "floor((5 - len(qs)) / rest(qs))"}
  - {name: "coprime(ws)", value: "[w // gcd(ws) for w in ws]"}
  - {name: "weights_of(qs)", value: "coprime([prod(qs) // q for q in reversed(qs)])"}
checks: []
tree: {store: none}
extras: [h_star, idp]
conjectures:
  - {name: reflexive, holds: reflexive and h_star == reversed(h_star)}
summaries:
  - {name: by_idp, by: [idp], max: sine}
