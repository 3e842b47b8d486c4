package resultjson

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/whittle-solver/whittle/graph"
)

// required lists the fields that the result must have.
func (s *Saved) required() []string {
	fields := []string{"format", "class", "status"}
	if s.format > firstFormat {
		if fields = append(fields, "problem"); s.Infeasible() {
			return append(fields, "vertices", "edges")
		}
		fields = append(fields, "added", "deleted_vertices")
	}
	return append(fields, "cost", "lower_bound", "vertices", "edges", "deleted", "model")
}

// Reader reads saved results, on one line each or indented. It refuses missing,
// repeated and mistyped fields, and skips those it does not know.
type Reader struct {
	name    string
	source  *lineCounter
	decoder *json.Decoder
}

// NewReader returns a reader of r whose errors carry the given name.
func NewReader(r io.Reader, name string) *Reader {
	// Windows PowerShell saves redirected output as UTF-16 with a byte-order mark.
	source := &lineCounter{Reader: transform.NewReader(bufio.NewReader(r), unicode.BOMOverride(transform.Nop))}
	return &Reader{name: name, source: source, decoder: json.NewDecoder(source)}
}

// Next returns the next result, or [io.EOF] after the last.
func (r *Reader) Next() (*Saved, error) {
	opening, err := r.decoder.Token()
	if err == io.EOF {
		return nil, err
	}
	saved := new(Saved)
	if err == nil {
		err = r.readResult(opening, saved)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file ends in the middle of a result")
	}
	if err != nil {
		unread, _ := io.ReadAll(r.decoder.Buffered()) // from memory
		return nil, fmt.Errorf("%s:%d: %w", r.name, 1+r.source.lines-bytes.Count(unread, newline), err)
	}
	return saved, nil
}

func (r *Reader) readResult(opening json.Token, s *Saved) error {
	seen := make(map[string]bool)
	err := r.readObject(opening, func(key string) error {
		if seen[key] {
			return fmt.Errorf("field %q appears twice", key)
		}
		seen[key] = true
		if err := r.readField(key, s); err != nil {
			return fmt.Errorf("field %q: %w", key, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, key := range s.required() {
		if !seen[key] {
			return fmt.Errorf("not a result of whittle solve --json: field %q is missing", key)
		}
	}
	return nil
}

func (r *Reader) readField(key string, s *Saved) error {
	switch key {
	case "format":
		return r.readFormat(s)
	case "class":
		return decode(r, &s.Class, "the name of a class")
	case "status":
		return decode(r, &s.status, "a string")
	case "cost":
		return decode(r, &s.cost, "a number")
	case "lower_bound":
		return decode(r, &s.lowerBound, "a number")
	case "vertices":
		return decode(r, &s.vertices, "an integer")
	case "edges":
		return decode(r, &s.edges, "an integer")
	case "weighted":
		return decode(r, &s.Weighted, "true or false")
	case "deleted":
		return r.readPairs(&s.deleted)
	case "added":
		return r.readPairs(&s.added)
	case "deleted_vertices":
		return decode(r, &s.deletedVertices, "a list of vertex names")
	case "certain":
		return decode(r, &s.certain, "a list of changes")
	case "undecided":
		return decode(r, &s.undecided, "a list of changes")
	case "order":
		return decode(r, &s.order, "a list of vertex names")
	case "problem":
		return decode(r, &s.Problem, "the name of a problem")
	case "two_mode":
		return decode(r, &s.TwoMode, "true or false")
	case "priced":
		return decode(r, &s.Priced, "true or false")
	case "add_cost":
		return r.readAddCost(s)
	case "rounded_to":
		return decode(r, &s.roundedTo, "a number")
	case "model":
		return r.readModel(s)
	case "engine":
		return decode(r, &s.engine, "a string")
	case "width":
		return r.decoder.Decode(&s.width)
	case "seconds":
		return decode(r, &s.seconds, "a number")
	case "input":
		return decode(r, &s.Input, "a string")
	case "solution":
		return decode(r, &s.Solution, "an integer")
	case "line":
		return decode(r, &s.Line, "an integer")
	}
	return r.decoder.Decode(new(json.RawMessage))
}

func (r *Reader) readFormat(s *Saved) error {
	if err := decode(r, &s.format, "an integer"); err != nil || firstFormat <= s.format && s.format <= latestFormat {
		return err
	}
	return fmt.Errorf("this version of whittle reads formats %d and %d, not %d", firstFormat, latestFormat, s.format)
}

func (r *Reader) readAddCost(s *Saved) error {
	var text json.RawMessage
	if err := r.decoder.Decode(&text); err != nil {
		return err
	}
	cost, err := graph.ParseCost(string(bytes.Trim(text, `"`)))
	s.AddCost = &cost
	return err
}

// namedChange is two names, or for the deletion of a vertex its name twice.
type namedChange [2]string

func (c *namedChange) UnmarshalJSON(data []byte) error {
	var names []string
	if data[0] == '"' {
		data = slices.Concat([]byte("["), data, []byte(","), data, []byte("]"))
	}
	if err := json.Unmarshal(data, &names); err != nil || len(names) != 2 {
		return errors.New("expected a vertex name, or a pair of them")
	}
	*c = namedChange(names)
	return nil
}

func (r *Reader) readPairs(pairs *[]namedChange) error {
	if opening, err := r.decoder.Token(); err != nil {
		return err
	} else if opening != json.Delim('[') {
		return errors.New("expected a list")
	}
	for r.decoder.More() {
		names, err := decodePair[string](r, "two vertex names, as strings")
		if err != nil {
			return err
		}
		*pairs = append(*pairs, names)
	}
	_, err := r.decoder.Token()
	return err
}

func (r *Reader) readModel(s *Saved) error {
	opening, err := r.decoder.Token()
	if err != nil {
		return err
	}
	return r.readObject(opening, func(name string) error {
		object, err := decodePair[int](r, "two integers")
		if err != nil {
			return fmt.Errorf("vertex %q: %w", name, err)
		}
		s.objects = append(s.objects, namedObject{name, object})
		return nil
	})
}

// readObject calls readValue after each key of the object that opening opens.
func (r *Reader) readObject(opening json.Token, readValue func(key string) error) error {
	if opening != json.Delim('{') {
		return errors.New("expected a JSON object")
	}
	for {
		token, err := r.decoder.Token()
		key, isKey := token.(string)
		if !isKey {
			return err // nil at the closing brace
		}
		if err := readValue(key); err != nil {
			return err
		}
	}
}

// decode goes through a pointer, since encoding/json would let null pass as a zero.
func decode[T any](r *Reader, into *T, expected string) error {
	err := r.decoder.Decode(&into)
	if _, mistyped := errors.AsType[*json.UnmarshalTypeError](err); mistyped || into == nil {
		return errors.New("expected " + expected)
	}
	return err
}

func decodePair[T any](r *Reader, expected string) (pair [2]T, err error) {
	var list []*T
	if err := decode(r, &list, expected); err != nil {
		return pair, err
	}
	if len(list) != 2 || list[0] == nil || list[1] == nil {
		return pair, errors.New("expected " + expected)
	}
	return [2]T{*list[0], *list[1]}, nil
}

var newline = []byte{'\n'}

// lineCounter counts the line ends that have been read through it.
type lineCounter struct {
	io.Reader
	lines int
}

func (c *lineCounter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.lines += bytes.Count(p[:n], newline)
	return n, err
}
