package graphio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestStreamGoesOnAfterBadLine(t *testing.T) {
	reader := NewReader(strings.NewReader("C!\nCl\n\n:An\nD?\n:Ab\n:Ab\nBw"), "in", plain)
	var got []string
	for {
		input, err := reader.Next()
		if located, ok := errors.AsType[*Error](err); ok {
			got = append(got, fmt.Sprintf("%d bad", located.Line))
		} else if err == io.EOF {
			break
		} else {
			got = append(got, fmt.Sprintf("%d %s %d %d", input.Line, input.Format, input.Graph.NumEdges(), len(input.Notes)))
		}
	}
	if want := "[1 bad 2 graph6 4 0 4 sparse6 1 0 5 bad 6 sparse6 1 1 7 sparse6 1 0 8 graph6 3 0]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// slowPipe holds one line, and fails the test if it is asked for more.
type slowPipe struct {
	t    *testing.T
	line string
}

func (p *slowPipe) Read(buffer []byte) (int, error) {
	if p.line == "" {
		p.t.Fatal("the reader waited for a second line")
	}
	n := copy(buffer, p.line)
	p.line = p.line[n:]
	return n, nil
}

func TestStreamDoesNotWait(t *testing.T) {
	for _, line := range []string{"@\n", "Bw\n", "Cl\r\n", ":An\n", ">>graph6<<Cl\n"} {
		for _, opts := range []Options{plain, {Format: Graph6}} {
			_, err := NewReader(&slowPipe{t, line}, "-", opts).Next()
			must(t, err)
		}
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	}
	for _, c := range goodCases {
		if !emit.SurvivesCleaning(c.text) {
			continue
		}
		for i, enc := range encodings {
			text, err := enc.NewEncoder().String(strings.ReplaceAll(c.text, "\n", []string{"\r\n", "\r"}[i%2]))
			must(t, err)
			if input, err := Read(strings.NewReader(text), "-", c.opts); err != nil || describe(input.Graph) != c.want {
				t.Errorf("%q in %v: error %v, or another graph", c.text, enc, err)
			}
		}
	}
}

func TestCompression(t *testing.T) {
	const text = "a b\nb c\n"
	for _, p := range scan.Packers {
		packed := bytes.NewBufferString("\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00" +
			"\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54")
		if p.Pack != nil { // or else it is the bzip2 above
			packed.Reset()
			w, err := p.Pack(packed)
			must(t, err)
			_, err = io.WriteString(w, text)
			must(t, errors.Join(err, w.Close()))
		}
		if input, err := Read(bytes.NewReader(packed.Bytes()), "-", plain); err != nil || describe(input.Graph) != "a-b b-c" {
			t.Errorf("%s: error %v, or another graph", p.Name, err)
		}
		for n := len(p.Magics[0]); n < packed.Len(); n++ {
			if _, err := Read(bytes.NewReader(packed.Bytes()[:n]), "-", plain); err == nil || !strings.Contains(err.Error(), p.Name) {
				t.Errorf("%s cut at %d of %d bytes: got %v", p.Name, n, packed.Len(), err)
			}
		}
	}
}

func TestUnpackedLimit(t *testing.T) {
	reader := NewReader(strings.NewReader(strings.Repeat("a b\n", 1<<16)), "-", plain)
	reader.parser.Size = scan.MaxUnpacked - 1<<17
	if _, err := reader.Next(); !errors.Is(err, scan.ErrUnpacked) {
		t.Errorf("got %v", err)
	}
}

// TestLargerThanSample checks the layouts that must be told from their first part alone.
func TestLargerThanSample(t *testing.T) {
	const n = 300
	var matrix, labelled, metis strings.Builder
	for u := range n {
		fmt.Fprintf(&labelled, ",v%d", u)
	}
	for u := range n {
		cells := make([]string, n)
		for v := range cells {
			if cells[v] = "0"; v == u+1 || u == v+1 {
				cells[v] = "1"
			}
		}
		fmt.Fprintln(&matrix, strings.Join(cells, " "))
		fmt.Fprintf(&labelled, "\nv%d,%s", u, strings.Join(cells, ","))
	}
	const long = 20000
	fmt.Fprintf(&metis, "%d %d\n2\n", long, long-1)
	for v := 2; v < long; v++ {
		fmt.Fprintln(&metis, v-1, v+1)
	}
	fmt.Fprintln(&metis, long-1)
	for text, vertices := range map[string]int{matrix.String(): n, labelled.String(): n, metis.String(): long} {
		input, err := Read(strings.NewReader(text), "-", plain)
		must(t, err)
		if g := input.Graph; g.NumVertices() != vertices || g.NumEdges() != vertices-1 {
			t.Errorf("%.20q as %s: %d vertices and %d edges", text, input.Format, g.NumVertices(), g.NumEdges())
		}
	}
}

// TestCollectedFiles reads files from many programs, by name and from a pipe.
func TestCollectedFiles(t *testing.T) {
	dir := filepath.Join("..", "..", "shared", "formats")
	index, err := os.ReadFile(filepath.Join(dir, "INDEX.tsv"))
	if err != nil {
		t.Skip("the reference files in ../shared/formats are absent")
	}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		text, err := os.ReadFile(filepath.Join(dir, fields[0]))
		must(t, err)
		for _, name := range []string{fields[0], "-"} {
			input, err := Read(bytes.NewReader(text), name, plain)
			if fields[2] == "-" {
				if err == nil {
					t.Errorf("%s as %s was accepted", fields[0], name)
				}
			} else if err != nil {
				t.Errorf("%s: %v", fields[0], err)
			} else if got := fmt.Sprint(input.Graph.NumVertices(), input.Graph.NumEdges()); got != fields[1]+" "+fields[2] {
				t.Errorf("%s as %s: got %s, want %v", fields[0], name, got, fields[1:3])
			}
		}
	}
}

func BenchmarkGraph6Stream(b *testing.B) {
	reader := NewReader(strings.NewReader(strings.Repeat("HCpfdrk\n", b.N)), "-", plain)
	b.ReportAllocs()
	for range b.N {
		if _, err := reader.Next(); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkTenMillionEdges reads random edges among a million vertices.
func BenchmarkTenMillionEdges(b *testing.B) {
	const n, m = 1_000_000, 10_000_000
	for _, c := range []struct{ name, header, row string }{
		{"pace", fmt.Sprintf("p tw %d %d\n", n, m), "%d %d\n"},
		{"edgelist", "", "%d %d\n"},
		{"csv-names", "source,target\n", "v%d,v%d\n"},
	} {
		b.Run(c.name, func(b *testing.B) {
			text, rng := []byte(c.header), rand.New(rand.NewPCG(1, 1))
			for range m {
				text = fmt.Appendf(text, c.row, 1+rng.IntN(n), 1+rng.IntN(n))
			}
			for b.Loop() {
				_, err := Read(bytes.NewReader(text), "-", plain)
				must(b, err)
			}
		})
	}
}

func TestPaddedAndUnsupportedCompression(t *testing.T) {
	var packed bytes.Buffer
	for _, text := range []string{"a b\n", "b c\n"} {
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, text)
		must(t, errors.Join(err, w.Close()))
		packed.Write(make([]byte, 700))
	}
	if got := describe(mustRead(t, packed.String(), plain).Graph); got != "a-b b-c" {
		t.Errorf("got %s", got)
	}
	for text, want := range map[string]string{
		packed.String() + "trailing text":           "damaged",
		"\x28\xb5\x2f\xfd\x00\xa8\x21\x00\x00a b\n": "not supported", // zstd --long=31
		"\xfd\x37\x7a\x58\x5a\x00\x00\x00\xff\x12\xd9\x41\x02\x01\x04\x00\x21\x01\x16\x00\x0d\x86\x35\x1f": "not supported", // xz --x86 --lzma2
	} {
		if _, err := Read(strings.NewReader(text), "-", plain); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}
