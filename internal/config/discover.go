package config

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/phrase"
)

// Discover says which relations "sweep discover" looks for.
type Discover struct {
	Terms          []Definition // none for the cosines of the rotations
	Degree         int
	Modulo, When   Expression
	MaxCoefficient int64
}

// Exactly is the modulus of equations, for which a config says none.
const Exactly = "0"

func (l *loader) discover() Discover {
	d := Discover{
		Degree:         int(l.between(l.lookUp("discover.degree"), 2, 1, 50)),
		Modulo:         Expression{"sine", l.path},
		When:           l.expression(l.lookUp("discover.when"), Always),
		MaxCoefficient: l.between(l.lookUp("discover.max_coefficient"), 1000, 1, 1_000_000_000),
	}
	if modulo := l.lookUp("discover.modulo"); modulo != nil {
		if d.Modulo = l.bound(modulo); strings.EqualFold(d.Modulo.Source, None) {
			d.Modulo.Source = Exactly
		}
	}
	terms := l.lookUp("discover.terms")
	for _, item := range l.items(terms) {
		fields := l.fields(item, 2, "name", "value")
		s := fields["name"]
		term := Definition{strings.TrimSpace(l.text(s, "_")), l.expression(fields["value"], "0")}
		switch {
		case s == nil || l.refuseKeyword(s, term.Name):
		case variableName.FindString(term.Name) != term.Name:
			l.reject(s, "%q cannot name a term; use letters, digits and _, starting with a letter", phrase.Clip(term.Name, 40))
		case slices.ContainsFunc(d.Terms, func(other Definition) bool { return other.Name == term.Name }):
			l.reject(s, "the name %q is taken; choose another", term.Name)
		}
		d.Terms = append(d.Terms, term)
	}
	if terms != nil && terms.node.Kind == yaml.SequenceNode && d.Terms == nil {
		l.reject(terms, "the list is empty; give some terms, or remove the key for the cosines of the rotations")
	}
	return d
}

// OneLine returns the source without its comments and line breaks, to stand inside another expression.
func (e Expression) OneLine() string {
	return strings.Join(slices.DeleteFunc(uncommented(e.Source), func(word string) bool { return word == `\` }), " ")
}

// Testing returns a config file that tests these conjectures, and nothing else, on c's cones. It works from any folder.
func (c Config) Testing(conjectures []Conjecture) (text []byte, err error) {
	if c.Generator.Path != "" {
		if c.Generator.Path, err = filepath.Abs(c.Generator.Path); err != nil {
			return nil, err
		}
	}
	c.Checks, c.Conjectures = c.Checks[:0], conjectures
	if text, err = c.Freeze(); err != nil {
		return nil, err
	}
	var document yaml.Node
	if err = yaml.Unmarshal(text, &document); err != nil {
		return nil, err
	}
	kept := &yaml.Node{Kind: yaml.MappingNode}
	for pair := range slices.Chunk(document.Content[0].Content, 2) {
		if slices.Contains([]string{"generator", "checks", "tree", "define", "where", "conjectures"}, pair[0].Value) {
			kept.Content = append(kept.Content, pair...)
		}
	}
	unstyle(kept)
	var file bytes.Buffer
	encoder := yaml.NewEncoder(&file)
	encoder.SetIndent(2)
	err = encoder.Encode(kept)
	return file.Bytes(), err
}

// unstyle turns JSON into YAML as people write it, and leaves out the conditions that are always true.
func unstyle(node *yaml.Node) {
	node.Style = 0
	for i := len(node.Content) - 2; i >= 0 && node.Kind == yaml.MappingNode; i -= 2 {
		if key := node.Content[i].Value; (key == "when" || key == "where") && node.Content[i+1].Value == Always {
			node.Content = slices.Delete(node.Content, i, i+2)
		}
	}
	for _, inner := range node.Content {
		unstyle(inner)
	}
}
