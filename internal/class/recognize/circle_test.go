package recognize

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// randomChords composes small diagrams along splits, and adds a few chords across
// them. Its split tree has nodes of all kinds, which are joined as vertices arrive.
func randomChords(r *rand.Rand, n int) sketch {
	word, chords := []int{0, 1, 0, 1}, 2
	for chords < n {
		part := make([]int, 2*(2+r.IntN(1+r.IntN(6))))
		size := len(part) / 2
		for i, at := range r.Perm(size) {
			part[i], part[size+at] = chords+i, chords+i
		}
		for range r.IntN(3) {
			i, j := r.IntN(len(part)), r.IntN(len(part))
			part[i], part[j] = part[j], part[i]
		}
		// Its first chord takes the number of the one that it replaces.
		old, half := r.IntN(chords), size-r.IntN(6)/5
		for i := range part {
			if part[i]--; part[i] < chords {
				part[i] = old
			}
		}
		first := slices.Index(word, old)
		second := first + 1 + slices.Index(word[first+1:], old)
		word = slices.Concat(word[:first], part[:half], word[first+1:second], part[half:], word[second+1:])
		chords = len(word) / 2
		if r.IntN(6) == 0 {
			word = slices.Insert(word, r.IntN(len(word)), chords)
			word = slices.Insert(word, r.IntN(len(word)), chords)
			chords++
		}
	}
	m := make(model.Model, chords)
	for at, v := range word {
		m[v] = model.Object{m[v][1], at}
	}
	return pairs(chords, func(u, v int) bool { return model.Circle.Meet(m[u], m[v]) })
}

func TestCircleGraphsWithSplits(t *testing.T) {
	refused := 0
	for seed := range rounds(6000) {
		r := seeded(seed)
		k := randomChords(r, 6+r.IntN(40))
		if g := k.build(t, r); !isMember(t, g, model.Circle) {
			t.Fatalf("seed %d: refused %v", seed, edgesOf(g))
		}
		if seed%20 == 0 && certify(t, k.toggle(r).toggle(r).build(t, r), model.Circle) != nil {
			refused++
		}
	}
	if refused < rounds(60) {
		t.Errorf("only %d non-members were tried", refused)
	}
}

func TestMembersOfEveryClass(t *testing.T) {
	for _, class := range model.AllClasses() {
		for seed := range rounds(500) {
			r := seeded(seed)
			if g := testgraph.Member(r, class, r.IntN(60)); !isMember(t, g, class) {
				t.Fatalf("%v, seed %d: refused %v", class, seed, edgesOf(g))
			}
		}
	}
}
