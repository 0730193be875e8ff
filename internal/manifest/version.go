package manifest

import (
	"slices"
	"strings"

	"conesweep/internal/config"
	"conesweep/internal/conjecture"
)

// A dataset has the oldest format version that can describe it. So an older release reads all
// that it can, and of the rest says only that it is newer.
//
// A version is the words that its release knew: the config's keys, their choices, and the names
// in expressions. A word that no release knew belongs to NewestVersion without being listed.
// The lists never change. When NewestVersion is released, its words become one more list.
var wordsOfVersion = [...][]string{
	1: strings.Fields(`
		name where checks extras
		generator.kind generator.dimension generator.sine.min generator.sine.max generator.cones generator.up_to
		generator.count generator.seed generator.bound generator.ambient generator.path
		tree.store tree.max_nodes tree.max_depth tree.rule
		columns.name columns.value columns.type
		conjectures.name conjectures.when conjectures.holds conjectures.expect
		output.dir output.format output.compression output.part_size

		generator.kind=enumerate generator.kind=sample generator.kind=matrices generator.kind=file
		generator.cones=simple generator.cones=all generator.up_to=none generator.up_to=permutation
		checks=transpose checks=rotation checks=cycle_product checks=special_det checks=adjacent checks=simplex
		checks=all_cycles checks=canonical_point checks=plucker checks=approximation checks=planar
		extras=plucker extras=right_angled extras=gorenstein extras=reid_tai extras=lls
		tree.store=nodes tree.store=summary tree.store=none tree.rule=corrected tree.rule=printed
		columns.type=int64 columns.type=text columns.type=bool conjectures.expect=holds conjectures.expect=refuted
		output.format=parquet output.format=arrow output.format=none
		output.compression=zstd output.compression=snappy output.compression=gzip output.compression=lz4 output.compression=none

		:cone :k :sine :simple :cos :sin :plucker :right_angled :gorenstein :canonical :terminal :lls
		:tree_nodes :tree_depth :tree_truncated :rotate :swap :permute :adjacent :opposite :reduce :approximate
		:congruent :inv :pow :gcd :min :max :sum :prod :det :is_prime :abs :int :len :range :all :any
		:sorted :reversed :enumerate :zip :list`),
	2: strings.Fields(`
		extends define.name define.value output.integers
		generator.sine.where generator.layout generator.when generator.cone
		generator.parameters.name generator.parameters.min generator.parameters.max
		summaries.name summaries.by summaries.when summaries.sum summaries.min summaries.max

		generator.kind=family generator.cones=gorenstein generator.cones=canonical generator.cones=terminal generator.up_to=simplex
		generator.layout=entries generator.layout=rows generator.layout=columns generator.layout=weights
		checks=face_cycle extras=singularity extras=width extras=symmetries extras=hilbert_basis extras=sail
		columns.type=fraction columns.type=list output.integers=text

		:/ :** :cosines :hnf :rotation_cos :cycle_products :special_det :face :group :gorenstein_index :mld :least_age
		:width :symmetries :hilbert_size :hilbert_basis :sail :vertices :area :distance
		:numerator :denominator :floor :quotient :from_cosines :from_edges`),
}

// The first and the last format version that this build reads and writes.
const (
	FormatVersion = 1
	NewestVersion = len(wordsOfVersion)
)

// OldestVersion returns the first format version that has all that the manifest says.
func (m *Manifest) OldestVersion() int {
	version := FormatVersion
	for _, word := range m.words() {
		version = max(version, versionOf(word))
	}
	return version
}

func versionOf(word string) int {
	for version, words := range wordsOfVersion {
		if slices.Contains(words, word) {
			return version
		}
	}
	return NewestVersion
}

func (m *Manifest) words() (words []string) {
	if len(m.Stages) > 0 {
		words = append(words, "extends")
	}
	for _, columnType := range m.ColumnTypes {
		words = append(words, "columns.type="+columnType)
	}
	for _, setting := range m.Config.Settings() {
		words = append(words, setting.Key)
		switch value := setting.Value.(type) {
		case config.Expression:
			for _, name := range conjecture.BuiltInsOf(value.Source) {
				words = append(words, ":"+name)
			}
		case config.Choice:
			words = append(words, setting.Key+"="+string(value))
		}
	}
	return words
}
