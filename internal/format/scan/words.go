package scan

import (
	"html"
	"slices"
	"strconv"
	"strings"
)

// Every reports whether all items pass the test.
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

// IsBlank reports a space or a tab.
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
