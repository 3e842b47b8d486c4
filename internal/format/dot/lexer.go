package dot

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A token is an ID, or else a keyword in lower case or punctuation. At the end it is empty.
type token struct {
	text   string
	isID   bool
	quoted bool // "+" may join it to the next
}

func (t token) is(text string) bool { return !t.isID && t.text == text }

func (t token) String() string {
	if t.is("") {
		return "the end of the file"
	}
	return scan.Quoted(t.text)
}

var keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// A lexer stands on a token. After a failure it stands at the end.
type lexer struct {
	*parse.Parser
	rest  string
	token token
	err   error
}

func (l *lexer) fail(err error) {
	if l.err == nil && err != nil {
		l.err, l.rest, l.token = &scan.Error{Line: l.Line, Err: err}, "", token{}
	}
}

func (l *lexer) expected(what string) {
	l.fail(fmt.Errorf("malformed DOT: expected %s, found %s", what, l.token))
}

// accept steps over the given keyword or punctuation, if it is there.
func (l *lexer) accept(text string) bool {
	found := l.token.is(text)
	if found {
		l.advance()
	}
	return found
}

func (l *lexer) require(text string) {
	if !l.accept(text) {
		l.expected(strconv.Quote(text))
	}
}

// id reads an ID, which may be strings joined by "+".
func (l *lexer) id() string {
	first := l.token
	if !first.isID {
		l.expected("a name")
		return ""
	}
	if l.advance(); !first.quoted || !l.token.is("+") {
		return first.text
	}
	text := []byte(first.text)
	for l.accept("+") {
		if !l.token.quoted {
			l.expected("a string")
		}
		text = append(text, l.token.text...)
		l.advance()
	}
	return string(text)
}

func (l *lexer) take(n int) (text string) {
	text, l.rest = l.rest[:n], l.rest[n:]
	l.Line += strings.Count(text, "\n")
	return text
}

func (l *lexer) advance() {
	l.skipSpace()
	switch text := l.rest; {
	case text == "":
		l.token = token{}
	case text[0] == '"':
		l.quotedString()
	case text[0] == '<':
		l.htmlString()
	case strings.HasPrefix(text, "--") || strings.HasPrefix(text, "->"):
		l.token = token{text: l.take(2)}
	case isLetter(text[0]):
		l.token = token{text: l.take(span(text, func(b byte) bool { return isLetter(b) || isDigit(b) })), isID: true}
		if i := slices.IndexFunc(keywords, func(k string) bool { return len(k) == len(l.token.text) && strings.EqualFold(k, l.token.text) }); i >= 0 {
			l.token = token{text: keywords[i]}
		}
	case numeralLength(text) > 0:
		if l.token = (token{text: l.take(numeralLength(text)), isID: true}); l.rest != "" && (isLetter(l.rest[0]) || l.rest[0] == '.') {
			l.Note("a name that starts with a number was split after it, as Graphviz does; put quotes around such names")
		}
	default:
		l.token = token{text: l.take(1)}
	}
}

func (l *lexer) skipSpace() {
	for {
		l.take(span(l.rest, func(b byte) bool { return scan.IsBlank(b) || b == '\n' }))
		switch {
		case strings.HasPrefix(l.rest, "//") || strings.HasPrefix(l.rest, "#"):
			l.take(span(l.rest, func(b byte) bool { return b != '\n' }))
		case !strings.HasPrefix(l.rest, "/*"):
			return
		case !strings.Contains(l.rest[2:], "*/"):
			l.fail(errors.New("malformed DOT: a comment is opened and never closed"))
		default:
			l.take(strings.Index(l.rest[2:], "*/") + 4)
		}
	}
}

// unescaper leaves every backslash alone but one before a quote or a line end. Of two, neither is.
var unescaper = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

func (l *lexer) quotedString() {
	for i := 1; i < len(l.rest); i++ {
		switch l.rest[i] {
		case '\\':
			i++
		case '"':
			l.token = token{text: l.take(i + 1)[1:i], isID: true, quoted: true}
			if strings.Contains(l.token.text, `\`) {
				l.token.text = unescaper.Replace(l.token.text)
			}
			return
		}
	}
	l.fail(errors.New("malformed DOT: a quote is opened and never closed"))
}

func (l *lexer) htmlString() {
	if n := htmlLength(l.rest); n > 0 {
		l.token = token{text: l.take(n)[1 : n-1], isID: true, quoted: true}
	} else {
		l.fail(errors.New(`malformed DOT: a "<" is opened and never closed`))
	}
}

// htmlLength measures the text up to the ">" that matches its first "<", or returns 0.
func htmlLength(text string) int {
	for i, open := 0, 0; i < len(text); i++ {
		switch text[i] {
		case '<':
			open++
		case '>':
			if open--; open == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// numeralLength measures a number such as 7, -1.5 or .5, or returns 0.
func numeralLength(text string) int {
	n := len(text) - len(strings.TrimPrefix(text, "-"))
	digits := span(text[n:], isDigit)
	if n += digits; strings.HasPrefix(text[n:], ".") {
		decimals := span(text[n+1:], isDigit)
		n, digits = n+1+decimals, digits+decimals
	}
	if digits == 0 {
		return 0
	}
	return n
}

func span(text string, accept func(byte) bool) (n int) {
	for n < len(text) && accept(text[n]) {
		n++
	}
	return n
}

func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isLetter(b byte) bool { return b == '_' || b >= utf8.RuneSelf || 'a' <= b|0x20 && b|0x20 <= 'z' }
