package numbered

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A metisHeader is the line "N M [FMT [NCON]]". The three digits of FMT say
// whether there are vertex sizes, NCON vertex weights, and edge weights.
type metisHeader struct {
	n, m   int
	skip   int // numbers before the first neighbour
	stride int // numbers for each neighbour
}

func parseMETISHeader(line string) (h metisHeader, err error) {
	fields := strings.Fields(line)
	flags := "000" + scan.At(fields, 2)
	if len(fields) < 2 || len(fields) > 4 || len(flags) > 6 || strings.Trim(flags, "01") != "" {
		return h, fmt.Errorf(`expected the METIS header "VERTICES EDGES [FMT [NCON]]", found %s`, scan.Quoted(line))
	}
	if h.n, h.m, err = parse.Counts(fields[0], fields[1]); err != nil {
		return h, err
	}
	constraints, err := parse.Count(cmp.Or(scan.At(fields, 3), "1"), scan.MaxLine, scan.ErrLine)
	flag := func(i int) int { return int(flags[len(flags)-3+i] - '0') }
	h.skip, h.stride = flag(0)+flag(1)*max(constraints, 1), 1+flag(2)
	return h, err
}

// A metisFile has a line of neighbours for each vertex, so a blank line is an isolated vertex.
type metisFile struct {
	metisHeader
	entries parse.Arcs
	listed  int
	lineOf  []int // by vertex
}

// ReadMETIS reads lists of neighbours, which must agree with each other.
func ReadMETIS(p *parse.Parser) error {
	var f metisFile
	if err := f.readLists(p); err != nil {
		return err
	}
	if err := f.check(); err != nil {
		return err
	}
	return f.entries.AddTo(p)
}

func (f *metisFile) readLists(p *parse.Parser) (err error) {
	line, _ := p.NextFilled("%")
	if f.metisHeader, err = parseMETISHeader(line); err != nil {
		return err
	}
	if err := p.NumberVertices(f.n, 1, f.m); err != nil {
		return err
	}
	var fields []string
	for {
		line, ok := p.Next()
		if !ok {
			return nil
		}
		fields = scan.AppendFields(fields[:0], line)
		u := len(f.lineOf)
		switch {
		case strings.HasPrefix(scan.At(fields, 0), "%") || u == f.n && len(fields) == 0:
			continue
		case u == f.n:
			return fmt.Errorf("more lines than the %d vertices that the header promises", f.n)
		case len(fields) < f.skip || (len(fields)-f.skip)%f.stride != 0 || !scan.Every(fields[:f.skip], scan.IsNumber):
			return errors.New("this line lacks a weight that the header promises")
		}
		f.lineOf = append(f.lineOf, p.Line)
		for neighbor := range slices.Chunk(fields[f.skip:], f.stride) {
			v, err := parse.VertexNumber(neighbor[0], f.n)
			if err == nil {
				err = f.entries.Add(p, u, v, scan.At(neighbor, 1))
			}
			if err != nil {
				return err
			}
			f.listed++
		}
	}
}

func (f *metisFile) check() error {
	// An editor may have trimmed the blank line of a last, isolated vertex.
	if len(f.lineOf) < f.n && (len(f.lineOf) < f.n-1 || f.listed != 2*f.m) {
		return fmt.Errorf("the header promises %d vertices but the file ends after %d", f.n, len(f.lineOf))
	}
	if u, v, found := f.entries.Unmatched(); found {
		return scan.ErrorAt(f.lineOf[u], "vertex %d lists %d, which does not list it back alike", u+1, v+1)
	}
	if edges := len(f.entries.Up); f.m < edges || f.m > f.listed-edges { // loops may or may not be counted
		return scan.ErrorAt(0, "the header promises %s but the lists hold %d", scan.Plural(f.m, "edge"), edges)
	}
	return nil
}

// LooksLikeMETIS tries the sample. Lists that agree with each other and with
// the header are hardly an accident.
func LooksLikeMETIS(s scan.Sample) bool {
	var f metisFile
	if f.readLists(&parse.Parser{Lines: *scan.Text(s.Text)}) != nil {
		return false
	}
	if s.Complete {
		return f.check() == nil && (f.m > 0 || f.n > 1 && len(f.lineOf) == f.n)
	}
	unseen := func(a parse.Arc) bool { return int(a.High) >= len(f.lineOf) }
	f.entries.Up = slices.DeleteFunc(f.entries.Up, unseen)
	_, _, found := f.entries.Unmatched()
	return !found && len(f.entries.Up) > 0
}
