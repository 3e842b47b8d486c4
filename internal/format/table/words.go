package table

import (
	"errors"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// appendWords cuts a line at blanks. A quoted name, one of networkx's tuples
// and its dictionary of attributes each stay one word. After two words a "#"
// starts a comment, unless hashNames is set and it starts a name.
func appendWords(words []string, line string, hashNames bool) []string {
	for tuples := true; ; {
		for line != "" && scan.IsBlank(line[0]) {
			line = line[1:]
		}
		if line == "" || line[0] == '#' && len(words) >= 2 && (!hashNames || !isMarkedName(line)) {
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
			if word, rest, ok := scan.CutQuotedWord(line); ok {
				words, line = append(words, word), rest
				continue
			}
		}
		for end < len(line) && !scan.IsBlank(line[end]) {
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

// dictionaryValue finds a number in a Python dictionary such as {'weight': 4}.
// Keys inside a value or a string do not count.
func dictionaryValue(dictionary, key string) (value string, err error) {
	depth, start, name := 0, 1, ""
	for i := 0; i < len(dictionary); i++ {
		c := dictionary[i]
		if depth == 1 && (c == ',' || c == '}') {
			if name == key {
				value = dictionary[start:i]
				value = strings.Trim(value[strings.IndexByte(value, '(')+1:], ` )'"`) // as in np.float64(0.5)
			}
			start, name = i+1, ""
		}
		switch c {
		case '\'', '"':
			for i++; i < len(dictionary) && dictionary[i] != c; i++ {
				if dictionary[i] == '\\' {
					i++
				}
			}
		case '{', '[', '(':
			depth++
		case '}', ']', ')':
			if depth--; depth == 0 {
				return value, nil
			}
		case ':':
			if depth == 1 && name == "" {
				start, name = i+1, strings.Trim(dictionary[start:i], ` '"`)
			}
		}
	}
	return "", errors.New("the attributes lack their closing brace")
}
