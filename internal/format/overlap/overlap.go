// Package overlap reads the overlaps between sequences that mappers and assemblers
// write: PAF, as miniasm's PAF.md defines it, and GFA 1 and 2. A sequence is a
// vertex whatever its strand, and an edge weighs as much as the overlap is long.
package overlap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An overlap joins two vertices, the smaller first.
type overlap struct {
	u, v   int32
	length int64
}

// unknown is the length of an overlap that the file does not give.
const unknown = -1

// A list holds overlaps back. The same one is often listed from both its ends,
// so those of one pair must not add up.
type list struct {
	*parse.Parser
	overlaps []overlap
}

func (l *list) add(u, v int, length int64) error {
	if u == v {
		return l.Edge(u, v, "")
	}
	if len(l.overlaps) == scan.MaxEdges {
		return scan.ErrEdges
	}
	l.overlaps = append(l.overlaps, overlap{int32(min(u, v)), int32(max(u, v)), length})
	return l.Hold(32)
}

// finish adds the longest overlap of each pair to the graph.
func (l *list) finish() error {
	slices.SortFunc(l.overlaps, func(a, b overlap) int {
		return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v), cmp.Compare(b.length, a.length))
	})
	longest := slices.CompactFunc(l.overlaps, func(a, b overlap) bool { return a.u == b.u && a.v == b.v })
	if repeats := len(l.overlaps) - len(longest); repeats > 0 {
		l.Note("merged %s, keeping the longest of each pair", scan.Plural(repeats, "repeated overlap"))
	}
	for _, o := range longest {
		weight := ""
		if o.length != unknown {
			weight = strconv.FormatInt(o.length, 10)
		}
		if err := l.Edge(int(o.u), int(o.v), weight); err != nil {
			return &scan.Error{Err: err}
		}
	}
	return nil
}

// appendFields cuts a record at tabs or, since no field that is read holds one, at spaces.
func appendFields(fields []string, line string) []string {
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == '\t' || r == ' ' }) {
		if len(field) > 2 && field[0] == '"' && field[len(field)-1] == '"' { // as R and spreadsheets save text
			field = field[1 : len(field)-1]
		}
		if fields = append(fields, field); len(fields) == pafFields {
			break
		}
	}
	return fields
}

// firstRecords returns the fields of the first lines that are not comments.
func firstRecords(sample string) (records [][]string) {
	for lines := scan.Text(sample); len(records) < 200; {
		line, ok := lines.NextFilled("#")
		if !ok {
			break
		}
		records = append(records, appendFields(nil, line))
	}
	return records
}

func parseLength(text string) (int64, error) {
	n, err := strconv.ParseUint(text, 10, 48)
	if err != nil {
		return 0, fmt.Errorf("%s is not a length or a position", scan.Quoted(text))
	}
	return int64(n), nil
}

func isStrand(field string) bool { return field == "+" || field == "-" }
