package tikz

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"golang.org/x/text/unicode/norm"
)

// Escape spells text in ASCII that any LaTeX sets as that text.
func Escape(text string) string {
	var tex strings.Builder
	for _, r := range norm.NFC.String(text) {
		spelling, ok := texRune(r)
		if !ok {
			spelling = fmt.Sprintf(`\whittlechar{%04X}`, r)
		}
		tex.WriteString(spelling)
	}
	return tex.String()
}

// Width estimates the width of text as Escape spells it, in ems.
func Width(text string) (ems float64) {
	for _, r := range norm.NFC.String(text) {
		if _, ok := texRune(r); ok {
			ems += typeset.RuneWidth(r)
		} else {
			ems += 0.5 + 0.4*float64(len(fmt.Sprintf("%04X", r)))
		}
	}
	return ems
}

func texRune(r rune) (spelling string, ok bool) {
	switch {
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r), true
	case r == '-' || r == ',':
		return string(r) + "{}", true // two in a row would be a ligature
	}
	if name, ok := texSymbols.find(r); ok {
		return `\` + name + "{}", true
	}
	if name, ok := texGreek.find(r); ok {
		return `$\` + name + "$", true
	}
	if r < utf8.RuneSelf {
		return string(r), true
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 || parts[0] >= utf8.RuneSelf || !unicode.IsLetter(parts[0]) {
		return "", false
	}
	accent, ok := texAccents.find(parts[1])
	return fmt.Sprintf(`\%s{%c}`, accent, parts[0]), ok
}

// texTable is a list of words, each a character followed by its TeX command.
type texTable string

func (t texTable) find(r rune) (command string, ok bool) {
	_, rest, ok := strings.Cut(string(t), " "+string(r))
	command, _, _ = strings.Cut(rest, " ")
	return command, ok
}

const (
	texSymbols texTable = ` \textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar` +
		` "textquotedbl 'textquotesingle ` + "`textasciigrave" +
		` …textellipsis –textendash —textemdash ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright` +
		` °textdegree ×texttimes ±textpm ·textperiodcentered µtextmu £pounds §S` +
		` ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ðdh ÐDH þth ÞTH đdj ĐDJ ıi`
	texGreek texTable = ` αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu` +
		` νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega` +
		` ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega`
	texAccents texTable = " \u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv" +
		" \u0323d \u0326c \u0327c \u0328k"
)
