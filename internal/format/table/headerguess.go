package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Above two columns of names, a header looks like an edge whose ends occur nowhere
// else. Three things tell it from one: its words, how they are written, and that
// the graph has no other such edge.

// rolePairs are headings for the two ends that could also be the names of vertices.
var rolePairs = strings.Fields(`predator/prey resource/consumer host/parasite host/pathogen host/virus host/symbiont
	plant/pollinator plant/animal plant/visitor plant/herbivore plant/insect lower/higher eater/eaten bait/prey
	query/subject query/target regulator/target tf/target drug/target ligand/receptor gene/partner gene/disease
	parent/child ego/alter head/tail left/right first/second start/end earlier/later above/below who/whom
	citing/cited follower/followee caller/callee sender/recipient donor/recipient user/item actor/partner
	object/feature row/column row/col u/v i/j räuber/beute prédateur/proie depredador/presa`)

// roleWords are what the vertices of either end may be called.
var roleWords = strings.Fields(`node vertex name id label gene protein species taxon clone read contig probe marker
	sample site grave find type context unit item person author individual interactor var end`)

// isRolePair reports two headings that name the ends of an edge.
func isRolePair(a, b string) bool {
	x, y := plainHeading(a), plainHeading(b)
	return slices.Contains(rolePairs, x+"/"+y) || slices.Contains(rolePairs, y+"/"+x) || isNumberedPair(a, b, nil) ||
		x != y && isRoleWord(a) && isRoleWord(b) && strings.TrimRight(x, "12ab") == strings.TrimRight(y, "12ab")
}

// isRoleWord reports a heading such as "prey", "Gene_A" or "Consumer species".
func isRoleWord(cell string) bool {
	known := func(word string) bool {
		return len(word) > 1 && (slices.Contains(roleWords, word) || slices.ContainsFunc(rolePairs, func(pair string) bool {
			first, second, _ := strings.Cut(pair, "/")
			return word == first || word == second
		}))
	}
	word := plainHeading(cell)
	return known(word) || len(word) > 1 && strings.IndexByte("12ab", word[len(word)-1]) >= 0 && known(word[:len(word)-1]) ||
		!strings.ContainsAny(cell, "0123456789") && slices.ContainsFunc(wordsOf(cell), known)
}

// wordsOf returns the runs of letters in a heading, in lower case.
func wordsOf(heading string) []string {
	return strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) })
}

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func isLetter(name string) bool { return utf8.RuneCountInString(name) == 1 }

// isHeaderAboveNames reports evidence that a first row of unknown words is no edge.
func (t *table) isHeaderAboveNames(rows []row) bool {
	first, body := rows[0], rows[1:]
	if t.Opts.Format == parse.EdgeList || first.width() < 2 || len(body) == 0 || !isForeign(rows[:1], body) ||
		!scan.Every(first.cells[:first.width()], func(cell string) bool { return cell != "" && isText(cell) }) ||
		slices.ContainsFunc(body, func(r row) bool { return r.width() > first.width() && !strings.HasPrefix(r.cells[r.width()-1], "{") }) {
		return false
	}
	a, b := first.cells[0], first.cells[1]
	names, isolated := surveyEnds(body)
	switch {
	case a == b || t.Extension == "ncol":
		return false
	case isRolePair(a, b) && isRoleWord(a) || !t.isLiteral() && isRoleWord(a) && isRoleWord(b):
		return 3*count(names, func(name string) bool { return isRoleWord(strings.TrimRight(name, "0123456789")) }) < len(names)
	case isRolePair(a, b): // letters, as in "u v"
		return len(body) > 1 && (isolated == 0 || !slices.ContainsFunc(names, isLetter))
	case t.isLiteral():
		return false
	case len(body) > 1 && (a+b == "xy" || a+b == "ab") && !slices.ContainsFunc(names, isLetter), len(names) >= 5 && standApart(a, b, names):
		return true
	}
	return t.rows.delimiter != blanks && len(body) >= 10 && 20*isolated < len(body) && isWord(a) && isWord(b)
}

// surveyEnds returns the names in the first two columns, and how many rows share none with another.
func surveyEnds(rows []row) (names []string, isolated int) {
	uses := map[string]int{}
	for _, r := range rows {
		for _, name := range r.cells[:min(len(r.cells), 2)] {
			if uses[name]++; uses[name] == 1 && name != "" {
				names = append(names, name)
			}
		}
	}
	for _, r := range rows {
		if uses[r.cells[0]] == 1 && uses[scan.At(r.cells, 1)] == 1 {
			isolated++
		}
	}
	return names, isolated
}

// traits are ways in which the names of one data set tend to agree.
var traits = []func(string) bool{
	func(name string) bool { return strings.ContainsAny(name, "0123456789") },
	func(name string) bool { first, _ := utf8.DecodeRuneInString(name); return unicode.IsLower(first) },
	func(name string) bool { return strings.ContainsFunc(name, unicode.IsLower) },
	isLetter,
	func(name string) bool { return strings.ContainsAny(name, " _") },
}

// standApart reports a trait in which both words differ from nineteen in twenty names.
func standApart(a, b string, names []string) bool {
	return slices.ContainsFunc(traits, func(has func(string) bool) bool {
		alike := count(names, func(name string) bool { return has(name) == has(a) })
		return has(a) == has(b) && 20*alike <= len(names)
	})
}

func isWord(cell string) bool { return len(cell) > 2 && !strings.ContainsAny(cell, "0123456789") }
