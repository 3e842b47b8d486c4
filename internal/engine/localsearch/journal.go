package localsearch

// journal remembers what the entries of a slice held at the last commit.
type journal[T any] struct {
	noted   []bool
	entries []entry[T]
}

type entry[T any] struct {
	index int32
	value T
}

func newJournal[T any](size int) journal[T] { return journal[T]{noted: make([]bool, size)} }

// note is called before an entry changes.
func (j *journal[T]) note(index int32, value T) {
	if !j.noted[index] {
		j.noted[index], j.entries = true, append(j.entries, entry[T]{index, value})
	}
}

func (j *journal[T]) commit() {
	for _, e := range j.entries {
		j.noted[e.index] = false
	}
	j.entries = j.entries[:0]
}
