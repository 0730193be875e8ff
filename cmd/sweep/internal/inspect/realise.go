package inspect

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/notation"
	"conesweep/invariants"
)

var (
	// A name before "=", as in "ltan = 8/5", is the angle's own.
	faceLabel = regexp.MustCompile(`(?s)^([^\pL=]*)=(.*)$`)
	edgePair  = regexp.MustCompile(`^\s*\(?\s*(\d+)\s*,\s*(\d+)\s*\)?\s*$`)
)

// readFaces reads the angles round a cycle, or each as I,J=ANGLE.
func readFaces(reader notation.Reader, args []string) (faces []invariants.FaceAngle, err error) {
	labelled := slices.ContainsFunc(args, faceLabel.MatchString)
	if !labelled && (len(args) < 2 || len(args) > notation.MaxDimension) {
		return nil, fmt.Errorf("a cycle of faces has 2 to %d angles, each in its own argument, not %d; "+
			"or give each face as I,J=ANGLE", notation.MaxDimension, len(args))
	}
	for i, text := range args {
		face := invariants.FaceAngle{From: i + 1, To: (i+1)%len(args) + 1}
		if labelled {
			face.From, face.To, text, err = splitFace(text)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name("face", args[i]), err)
			}
		}
		face.Angle, _, _, err = readAngle(reader, text)
		if err != nil {
			return nil, err
		}
		faces = append(faces, face)
	}
	return faces, nil
}

func splitFace(text string) (from, to int, angle string, err error) {
	parts := faceLabel.FindStringSubmatch(text)
	if parts == nil {
		return 0, 0, "", errors.New("write every face as I,J=ANGLE, or none")
	}
	if pair := edgePair.FindStringSubmatch(parts[1]); pair != nil {
		from, _ = strconv.Atoi(pair[1]) // too long a number comes out as the greatest
		to, _ = strconv.Atoi(pair[2])
	}
	if min(from, to) < 1 || max(from, to) > notation.MaxDimension {
		err = fmt.Errorf("write I,J=ANGLE, where I and J are edges from 1 to %d", notation.MaxDimension)
	}
	return from, to, parts[2], err
}

// answer says whether there is a witness and, if not, why. Other errors come back.
func (s *Sheet) answer(witnessKey string, witness [][]exact.Int, err error) error {
	reason, impossible := errors.AsType[invariants.UnrealisableError](err)
	if err != nil && !impossible {
		return err
	}
	s.heading("Answer")
	s.fact("realisable", "realisable", !impossible)
	if impossible {
		s.field(witnessKey, nil)
		s.field("reason", reason)
		s.say("reason", "%s", strings.ReplaceAll(string(reason), ". ", ".\n"))
		return nil
	}
	s.fact(witnessKey, witnessKey, witness)
	s.field("reason", nil)
	return nil
}

// RealiseFaces finds the least cone with these faces, or says why there is none.
func RealiseFaces(reader notation.Reader, args []string) (*Sheet, error) {
	faces, err := readFaces(reader, args)
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	named := map[int]bool{}
	s.heading("A cone with these faces")
	for _, face := range faces {
		s.say(fmt.Sprintf("face (%d,%d)", face.From, face.To), "%v", face.Angle)
		named[face.From], named[face.To] = true, true
	}
	cone, err := invariants.RealiseFaces(faces...)
	if err != nil {
		return s, s.answer("edges", nil, err)
	}
	for edge := 1; edge < cone.Dimension(); edge++ {
		if !named[edge] {
			s.say(fmt.Sprint("edge ", edge), "in no given face")
		}
	}
	err = s.answer("edges", cone.Edges(), nil)
	s.field("sine", cone.Sine())
	s.say("sine", "%v, which divides that of every cone with these faces", cone.Sine())
	return s, err
}

// RealiseSimplex finds the least simplex with these corners, or says why there is none.
func RealiseSimplex(reader notation.Reader, args []string) (*Sheet, error) {
	s := &Sheet{}
	s.heading("A simplex with these corners")
	var corners []*invariants.Cone
	for i, text := range args {
		_, corner, err := parse(text, reader)
		if err != nil {
			return nil, fmt.Errorf("corner %d: %w", i, err)
		}
		corners = append(corners, corner)
		s.say(fmt.Sprint("corner ", i), "%s", catalogue.Written(corner))
	}
	vertices, err := invariants.RealiseSimplex(corners...)
	if err != nil {
		return s, s.answer("vertices", nil, err)
	}
	volume, err := invariants.Volume(vertices[1:]...)
	err = errors.Join(err, s.answer("vertices", vertices, nil))
	s.field("volume", volume)
	s.say("integer volume", "%v; every simplex with these corners is a multiple of this one", volume)
	return s, err
}
