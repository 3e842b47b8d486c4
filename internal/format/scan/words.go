package scan

import (
	"html"
	"slices"
	"strconv"
	"strings"
)

func Every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// AppendFields is [strings.Fields] for spaces and tabs, without the allocation.
func AppendFields(fields []string, line string) []string {
	start := 0
	for i := range len(line) {
		if IsBlank(line[i]) {
			if start < i {
				fields = append(fields, line[start:i])
			}
			start = i + 1
		}
	}
	if start < len(line) {
		fields = append(fields, line[start:])
	}
	return fields
}

func IsBlank(b byte) bool { return b == ' ' || b == '\t' }

// QuotedLength measures the string, with backslash escapes, that text starts with.
func QuotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return len(text)
}

// UnescapeEntities reads HTML's character references, and leaves a bare "&" as in "R&D".
func UnescapeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	parts := strings.Split(text, "&")
	for i, part := range parts[1:] {
		parts[i+1] = "&" + part
		name, rest, closed := strings.Cut(part, ";")
		if code, err := strconv.ParseInt(strings.TrimPrefix(name, "#"), 10, 32); closed && err == nil && name[0] == '#' {
			parts[i+1] = string(rune(code)) + rest
		} else if plain := html.UnescapeString("&" + name + ";"); closed && (plain == ";" || !strings.HasSuffix(plain, ";")) {
			parts[i+1] = plain + rest
		}
	}
	return strings.Join(parts, "")
}

// At returns fields[i], or "" if there is none.
func At(fields []string, i int) string {
	if i < 0 || i >= len(fields) {
		return ""
	}
	return fields[i]
}

// AppendWords cuts a line at blanks. A quoted name, one of networkx's tuples
// and its dictionary of attributes each stay one word.
func AppendWords(words []string, line string) []string {
	for tuples := true; ; {
		for line != "" && IsBlank(line[0]) {
			line = line[1:]
		}
		if line == "" || line[0] == '#' && len(words) >= 2 {
			return words
		}
		end := 0
		switch {
		case line[0] == '{' && len(words) == 2:
			return append(words, strings.TrimSpace(line))
		case line[0] == '(' && tuples:
			end = tupleEnd(line)
			tuples = end > 0 // or a line of open brackets takes quadratic time
		case line[0] == '"':
			if word, rest, ok := CutQuotedWord(line); ok {
				words, line = append(words, word), rest
				continue
			}
		}
		for end < len(line) && !IsBlank(line[end]) {
			end++
		}
		words, line = append(words, line[:end]), line[end:]
	}
}

// tupleEnd returns the index of the bracket that closes a tuple such as "(0, 1)", or 0.
func tupleEnd(line string) int {
	depth := 0
	for i := range len(line) {
		switch line[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		case ' ', '\t':
			if line[i-1] != ',' {
				return 0
			}
		}
	}
	return 0
}

// CutQuotedWord reads a word in quotes, inside which \" and "" stand for a quote.
func CutQuotedWord(line string) (word, rest string, ok bool) {
	var text []byte
	for i := 1; i < len(line); i++ {
		switch tail := line[i:]; {
		case strings.HasPrefix(tail, `\"`) || strings.HasPrefix(tail, `""`) || strings.HasPrefix(tail, `\\`):
			i++
		case tail[0] == '"':
			return string(text), tail[1:], len(tail) == 1 || IsBlank(tail[1])
		}
		text = append(text, line[i])
	}
	return "", "", false
}

// IsNumber reports whether a cell is a number in any usual notation.
func IsNumber(cell string) bool {
	digits := false
	for i, r := range cell {
		switch {
		case '0' <= r && r <= '9':
			digits = true
		case r == '.' || r == ',' || digits && strings.ContainsRune(DigitSpacers, r):
		case r == '+' || r == '-':
			if i > 0 && cell[i-1]|0x20 != 'e' {
				return false
			}
		case r|0x20 != 'e' || !digits || i == len(cell)-1:
			return false
		}
	}
	return digits
}

// ParseMark reads a cell of a matrix: a number, a tick or a sign of absence.
func ParseMark(cell string) (present, ok bool) {
	switch cell {
	case "", "0":
		return false, true
	case "1":
		return true, true
	}
	if IsNumber(cell) {
		mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
		return strings.ContainsAny(mantissa, "123456789"), true
	}
	switch strings.ToLower(cell) {
	case "x", "+", "*", "✓", "yes", "true":
		return true, true
	case "-", "–", ".", "no", "false", "na", "n/a", "#n/a":
		return false, true
	}
	return false, false
}

func IsMark(cell string) bool {
	_, ok := ParseMark(cell)
	return ok
}

// IsBinary reports whether a cell only says yes or no.
func IsBinary(cell string) bool {
	present, ok := ParseMark(cell)
	if !present || !IsNumber(cell) {
		return ok
	}
	value, _ := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value == 1
}

// DigitSpacers may stand between groups of three digits.
const DigitSpacers = " '’\u00a0\u202f"

func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
