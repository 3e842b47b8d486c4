package hubsweep

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// potential is what a component can still gain, and for which further pieces.
type potential struct {
	options []option // the best first; the last needs and gains nothing
	wanted  needs
	// leads caches lead, by the other potential; -1 where it is not known.
	leads []int64
}

type potentialID int32

type change struct {
	from        potentialID
	found, lost needs
}

// potentials numbers those of one component, and remembers how they change.
type potentials struct {
	all     []potential
	numbers map[string]potentialID
	changes map[change]outcome
	// What has been used and not yet accounted for.
	work  int
	bytes int64
}

func newPotentials() potentials {
	return potentials{numbers: map[string]potentialID{}, changes: map[change]outcome{}}
}

// outcome is a potential, and what became certain on the way to it.
type outcome struct {
	potential potentialID
	units     int64
}

// after returns what becomes of a potential when some pieces are found and others lost.
func (s *potentials) after(from potentialID, found, lost needs) outcome {
	p := &s.all[from]
	c := change{from, found.common(p.wanted), lost.without(found).common(p.wanted)}
	if c == (change{from: from}) {
		return outcome{potential: from}
	}
	result, known := s.changes[c]
	if !known {
		var options []option
		for _, o := range p.options {
			if !o.needs.meets(c.lost) {
				options = append(options, option{o.needs.without(c.found), o.units})
			}
		}
		result = s.settle(options)
		s.changes[c] = result
		s.work, s.bytes = s.work+100, s.bytes+128
	}
	return result
}

// settle takes what is certain out of some options, drops those that cannot matter, and names the rest.
func (s *potentials) settle(options []option) outcome {
	// A subset is the smaller number, so an option comes after all that make it pointless.
	slices.SortFunc(options, func(a, b option) int {
		return cmp.Or(cmp.Compare(b.units, a.units), cmp.Compare(a.needs[1], b.needs[1]), cmp.Compare(a.needs[0], b.needs[0]))
	})
	certain := options[slices.IndexFunc(options, func(o option) bool { return o.needs == needs{} })].units
	var p potential
	var key []byte
	for _, o := range options {
		if !slices.ContainsFunc(p.options, func(better option) bool { return better.needs.within(o.needs) }) {
			o.units -= certain
			p.options, p.wanted = append(p.options, o), p.wanted.union(o.needs)
			key = binary.AppendVarint(binary.AppendUvarint(binary.AppendUvarint(key, o.needs[0]), o.needs[1]), o.units)
		}
	}
	s.work += 300 + len(options)*(60+len(p.options))
	id, known := s.numbers[string(key)]
	if !known {
		id = potentialID(len(s.all))
		s.numbers[string(key)], s.all = id, append(s.all, p)
		s.bytes += int64(200 + 2*len(key) + 48*len(p.options))
	}
	return outcome{id, certain}
}

// maxGain returns the most that a potential can gain.
func (s *potentials) maxGain(id potentialID) int64 { return s.all[id].options[0].units }

// lead returns the most that potential a can gain over potential b, whatever pieces are found.
func (s *potentials) lead(a, b potentialID) int64 {
	if leads := s.all[a].leads; int(b) < len(leads) && leads[b] >= 0 {
		return leads[b]
	}
	return s.findLead(&s.all[a], b)
}

func (s *potentials) findLead(p *potential, b potentialID) (lead int64) {
	rivals := s.all[b].options
	for _, o := range p.options {
		if o.units > lead {
			match := slices.IndexFunc(rivals, func(rival option) bool { return rival.needs.within(o.needs) })
			lead = max(lead, o.units-rivals[match].units)
			s.work += 10 + 2*match
		}
	}
	for int(b) >= len(p.leads) {
		p.leads = append(p.leads, -1)
		s.bytes += 16
	}
	p.leads[b] = lead
	return lead
}

// wants reports whether a potential has a use for a piece.
func (s *potentials) wants(id potentialID, piece int) bool {
	return s.all[id].wanted.meets(only(piece))
}
