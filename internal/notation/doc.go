// Package notation reads the ways that people write integers, cones, simplices, angles and tables of cones.
//
// A [Reader] reads one cone or angle from a text. A [Header] is the one account of what the names of
// a table's columns mean, whether the table is text, JSON Lines or Parquet. A [Table] reads a text file
// line by line, with both.
//
// What could mean two things is never read in silence. It is refused or, where scripts may rely on
// one reading, warned of.
package notation
