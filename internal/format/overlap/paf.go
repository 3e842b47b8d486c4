package overlap

import (
	"cmp"
	"fmt"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// The columns of PAF that are read. Tags follow the last.
const (
	pafQuery  = 0
	pafStrand = 4
	pafTarget = 5
	pafLength = 10 // of the alignment, gaps included
	pafFields = 12
)

// IsPAF reports a sample that starts with a record of PAF.
func IsPAF(sample string) bool {
	records := firstRecords(sample)
	return len(records) > 0 && checkPAF(records[0]) == nil
}

func checkPAF(fields []string) error {
	if len(fields) < pafFields {
		return fmt.Errorf("a line of PAF has at least %d columns, and this one has %d", pafFields, len(fields))
	}
	for i, field := range fields {
		if i != pafQuery && i != pafStrand && i != pafTarget && !scan.IsDigits(field) {
			return fmt.Errorf("column %d of PAF is a whole number, and here it is %s", i+1, scan.Quoted(field))
		}
	}
	if strand := fields[pafStrand]; !isStrand(strand) && strand != "*" {
		return fmt.Errorf("column %d of PAF is the strand, + or -, and here it is %s", pafStrand+1, scan.Quoted(strand))
	}
	return nil
}

// ReadPAF joins each query to its target. A query without a hit is an isolated vertex.
func ReadPAF(p *parse.Parser) error {
	l := list{Parser: p}
	var fields []string
	for {
		line, ok := p.NextFilled("")
		if !ok {
			return l.finish()
		}
		fields = appendFields(fields[:0], line)
		if err := checkPAF(fields); err != nil && line[0] == '#' { // a name may start so too
			continue
		} else if err != nil {
			return err
		}
		if err := l.addPAF(fields); err != nil {
			return err
		}
	}
}

func (l *list) addPAF(fields []string) error {
	u, err := l.Vertex(fields[pafQuery])
	if err != nil || fields[pafTarget] == "*" {
		return err
	}
	v, err := l.Vertex(fields[pafTarget])
	length, lengthErr := parseLength(fields[pafLength])
	if err := cmp.Or(err, lengthErr); err != nil {
		return err
	}
	return l.add(u, v, length)
}
