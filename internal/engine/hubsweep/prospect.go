package hubsweep

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// prospect is what a limb can still gain, and for which further pieces.
type prospect struct {
	options []option // the best first; the last needs and gains nothing
	wanted  needs
	// leads caches lead, by the other prospect; -1 where it is not known.
	leads []int64
}

type prospectID int32

type change struct {
	from        prospectID
	found, lost needs
}

// prospects numbers those of one limb, and remembers how they change.
type prospects struct {
	all     []prospect
	numbers map[string]prospectID
	changes map[change]outcome
	// What has been used and not yet accounted for.
	work  int
	bytes int64
}

func newProspects() prospects {
	return prospects{numbers: map[string]prospectID{}, changes: map[change]outcome{}}
}

// outcome is a prospect, and what became certain on the way to it.
type outcome struct {
	prospect prospectID
	units    int64
}

// after returns what becomes of a prospect when some pieces are found and others lost.
func (s *prospects) after(from prospectID, found, lost needs) outcome {
	p := &s.all[from]
	c := change{from, found.common(p.wanted), lost.without(found).common(p.wanted)}
	if c == (change{from: from}) {
		return outcome{prospect: from}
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
func (s *prospects) settle(options []option) outcome {
	// A subset is the smaller number, so an option comes after all that make it pointless.
	slices.SortFunc(options, func(a, b option) int {
		return cmp.Or(cmp.Compare(b.units, a.units), cmp.Compare(a.needs[1], b.needs[1]), cmp.Compare(a.needs[0], b.needs[0]))
	})
	certain := options[slices.IndexFunc(options, func(o option) bool { return o.needs == needs{} })].units
	var p prospect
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
		id = prospectID(len(s.all))
		s.numbers[string(key)], s.all = id, append(s.all, p)
		s.bytes += int64(200 + 2*len(key) + 48*len(p.options))
	}
	return outcome{id, certain}
}

// hope returns the most that a prospect can gain.
func (s *prospects) hope(id prospectID) int64 { return s.all[id].options[0].units }

// lead returns the most that prospect a can gain over prospect b, whatever pieces are found.
func (s *prospects) lead(a, b prospectID) int64 {
	if leads := s.all[a].leads; int(b) < len(leads) && leads[b] >= 0 {
		return leads[b]
	}
	return s.findLead(&s.all[a], b)
}

func (s *prospects) findLead(p *prospect, b prospectID) (lead int64) {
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

// wants reports whether a prospect has a use for a piece.
func (s *prospects) wants(id prospectID, piece int) bool { return s.all[id].wanted.meets(only(piece)) }
