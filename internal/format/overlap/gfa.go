package overlap

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// IsGFA asks for a record that no edge list of one-letter names would have.
func IsGFA(sample string) bool {
	found := false
	for _, fields := range firstRecords(sample) {
		if len(scan.At(fields, 0)) != 1 {
			return found
		}
		switch second, third := scan.At(fields, 1), scan.At(fields, 2); fields[0] {
		case "H":
			found = found || strings.HasPrefix(second, "VN:Z:")
		case "S":
			found = found || third == "*" || scan.At(fields, 3) == "*" || len(third) > 3 && strings.Trim(third, "ACGTNacgtn") == ""
		case "L", "C":
			found = found || isStrand(third) && isStrand(scan.At(fields, 4))
		case "E":
			found = found || len(fields) > 8 && isStrand(third[len(third)-1:])
		}
	}
	return found
}

// A gfaFile has segments, and links that may come before them.
type gfaFile struct {
	list
	missing map[int]mention // the segments that were linked but not yet defined
	count   int
}

type mention struct {
	name string
	line int
}

// ReadGFA reads segments (S) and the links (L), containments (C) and edges (E) between them.
func ReadGFA(p *parse.Parser) error {
	f := gfaFile{list: list{Parser: p}, missing: map[int]mention{}}
	var fields []string
	for line, ok := p.NextFilled("#"); ok; line, ok = p.NextFilled("#") {
		fields = appendFields(fields[:0], line)
		if err := f.readRecord(fields); err != nil {
			return err
		}
	}
	if len(f.missing) > 0 {
		first := f.missing[slices.Min(slices.Collect(maps.Keys(f.missing)))]
		return scan.ErrorAt(first.line, "there is no segment %s", scan.Quoted(first.name))
	}
	return f.finish()
}

// leastFields counts the record's letter too.
var leastFields = map[string]int{"S": 3, "L": 6, "C": 7, "E": 9}

func (f *gfaFile) readRecord(fields []string) error {
	kind := fields[0]
	if len(fields) < leastFields[kind] {
		return fmt.Errorf("an %s line of GFA has at least %d fields, and this one has %d", kind, leastFields[kind], len(fields))
	}
	switch kind {
	case "S":
		return f.define(fields[1])
	case "L", "C":
		length, err := cigarLength(fields[leastFields[kind]-1])
		if !isStrand(fields[2]) || !isStrand(fields[4]) {
			err = errors.New("each segment must be followed by its orientation, + or -")
		}
		return cmp.Or(err, f.link(fields[1], fields[3], length))
	case "E":
		return f.readEdge(fields[2:4], fields[4:8])
	case "J", "G":
		f.Note("jumps and gaps are not overlaps, and were skipped")
	default: // headers, paths, walks, fragments, groups, and what programs add of their own
		if first, _ := utf8.DecodeRuneInString(kind); len(kind) > 2 || !unicode.IsLetter(first) {
			return fmt.Errorf("a line of GFA starts with a letter and a tab, and this one with %s", scan.Quoted(kind))
		}
	}
	return nil
}

// readEdge takes the longer of the two aligned intervals.
func (f *gfaFile) readEdge(references, positions []string) error {
	var names [2]string
	longest := int64(0)
	for i, reference := range references {
		last := len(reference) - 1
		if names[i] = reference[:last]; last == 0 || !isStrand(reference[last:]) {
			return fmt.Errorf("%s is not a segment followed by its orientation, + or -", scan.Quoted(reference))
		}
		begin, beginErr := parseLength(strings.TrimSuffix(positions[2*i], "$"))
		end, endErr := parseLength(strings.TrimSuffix(positions[2*i+1], "$"))
		if err := cmp.Or(beginErr, endErr); err != nil {
			return err
		}
		longest = max(longest, end-begin, begin-end)
	}
	return f.link(names[0], names[1], longest)
}

func (f *gfaFile) define(name string) error {
	v, err := f.Vertex(name)
	if _, awaited := f.missing[v]; v < f.count && !awaited {
		return fmt.Errorf("two segments are named %s", scan.Quoted(name))
	}
	delete(f.missing, v)
	f.count = max(f.count, v+1)
	return err
}

func (f *gfaFile) link(from, to string, length int64) (err error) {
	var ends [2]int
	for i, name := range [2]string{from, to} {
		if ends[i], err = f.Vertex(name); err != nil {
			return err
		}
		if ends[i] == f.count {
			f.missing[f.count] = mention{strings.Clone(name), f.Line}
			f.count++
		}
	}
	return f.add(ends[0], ends[1], length)
}

// cigarLength returns how much of either segment an alignment such as "90M2I8M" covers, whichever is more.
func cigarLength(cigar string) (int64, error) {
	if cigar == "*" {
		return unknown, nil
	}
	var first, second int64
	for rest := cigar; rest != ""; {
		i := strings.IndexAny(rest, "MIDNSHPX=")
		n, err := parseLength(rest[:max(i, 0)])
		if err != nil || max(first, second) > 1<<48 {
			return 0, fmt.Errorf("the overlap %s is neither a CIGAR string nor *", scan.Quoted(cigar))
		}
		if strings.IndexByte("M=XDN", rest[i]) >= 0 {
			first += n
		}
		if strings.IndexByte("M=XI", rest[i]) >= 0 {
			second += n
		}
		rest = rest[i+1:]
	}
	return max(first, second), nil
}
