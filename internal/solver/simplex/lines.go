package simplex

// lines is a sparse matrix, stored line after line.
type lines struct {
	spans   []span
	entries []entry
	open    int32 // where the line being pushed starts
}

// span is the entries of a line, and the end of the room it has to grow in.
type span struct{ from, to, end int32 }

func (m *lines) reset()       { m.spans, m.entries, m.open = m.spans[:0], m.entries[:0], 0 }
func (m *lines) push(e entry) { m.entries = append(m.entries, e) }

func (m *lines) endLine() {
	end := int32(len(m.entries))
	m.spans, m.open = append(m.spans, span{m.open, end, end}), end
}

func (m *lines) line(k int) []entry {
	s := &m.spans[k]
	return m.entries[s.from:s.to]
}

// dropLast takes back the last endLine, in a matrix whose lines never grow.
func (m *lines) dropLast() {
	last := len(m.spans) - 1
	m.open = m.spans[last].from
	m.spans, m.entries = m.spans[:last], m.entries[:m.open]
}

// grow adds an entry to line k, which moves if it has no room.
func (m *lines) grow(k int32, e entry) {
	s := &m.spans[k]
	if s.to == s.end {
		from, size := int32(len(m.entries)), s.to-s.from
		m.entries = append(append(m.entries, m.line(int(k))...), make([]entry, size+2)...)
		m.open = int32(len(m.entries))
		*s = span{from, from + size, m.open}
	}
	m.entries[s.to] = e
	s.to++
}

// transpose makes m the transpose of a square matrix.
func (m *lines) transpose(of *lines) {
	m.spans, m.entries, m.open = resized(m.spans, len(of.spans)), resized(m.entries, len(of.entries)), 0
	for _, e := range of.entries {
		m.spans[e.at].end++
	}
	for k, s := range m.spans {
		m.spans[k] = span{m.open, m.open, m.open + s.end}
		m.open += s.end
	}
	for k := range of.spans {
		for _, e := range of.line(k) {
			s := &m.spans[e.at]
			m.entries[s.to] = entry{int32(k), e.value}
			s.to++
		}
	}
}
