package testkit

import _ "embed"

// GeometryLines has one cone a line, with more fields of "sweep inspect --json".
// They were computed by brute force from the definitions.
//
//go:embed geometry.jsonl
var GeometryLines []byte
