package recognize

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

const million = 1_000_000

// The graphs are numbered at random, which is the worst case for the caches.
var benchmarks = []struct {
	name    string
	classes []model.Class
	sketch  func(r *rand.Rand) sketch
}{
	{"path", oneMode, func(*rand.Rand) sketch { return band(million, 1, false) }},
	{"band", oneMode, func(*rand.Rand) sketch { return band(million/10, 10, false) }},
	{"ring", oneMode, func(*rand.Rand) sketch { return band(million/10, 10, true) }},
	{"cycle", oneMode, func(*rand.Rand) sketch { return cycle(million) }},
	{"star", oneMode, func(*rand.Rand) sketch {
		k := sketch{n: million}
		k.add(span(0, million)...)
		return k
	}},
	{"matching", oneMode, func(*rand.Rand) (k sketch) {
		for k.n < million {
			k.add(k.add())
		}
		return k
	}},
	{"random", oneMode, func(r *rand.Rand) sketch {
		k := sketch{n: million / 5}
		for range million {
			k.edges = append(k.edges, [2]int{r.IntN(k.n), r.IntN(k.n)})
		}
		return k
	}},
	{"tree", oneMode, func(r *rand.Rand) (k sketch) {
		for k.add(); k.n < million; {
			k.add(r.IntN(k.n))
		}
		return k
	}},
	{"net", only(model.Interval, model.ProperInterval), func(*rand.Rand) sketch { return net(million / 2) }},
	{"tent", only(model.Interval, model.ProperInterval), func(*rand.Rand) sketch { return tent(million / 3) }},
	{"claw-under-hub", only(model.Interval), func(*rand.Rand) sketch {
		k := band(million/2, 1, false)
		k.add(k.add(k.n / 3))
		k.add(span(0, k.n)...)
		return k
	}},
	{"dense-5000", only(model.Permutation), func(r *rand.Rand) sketch { return shuffled(r, 5000) }},
	{"dense-5000-flawed", only(model.Permutation), func(r *rand.Rand) sketch { return shuffled(r, 5000).toggle(r) }},
	{"antihole-5000", only(model.Permutation), func(*rand.Rand) sketch { return cycle(5000).complement() }},
	{"net-5000", only(model.Permutation), func(*rand.Rand) sketch { return net(5000) }},
	{"tent-5000", only(model.Permutation), func(*rand.Rand) sketch { return tent(5000) }},
	{"doubled-net-5000", only(model.Permutation), func(*rand.Rand) sketch {
		single := net(2500).matrix()
		return pairs(5000, func(u, v int) bool { return single[u/2*2500+v/2] })
	}},
	{"hidden-5000", only(model.Permutation), func(r *rand.Rand) sketch {
		dense := shuffled(r, 2500).matrix()
		hidden := net(2500).matrix()
		return pairs(5000, func(u, v int) bool {
			return u >= 2500 && dense[(u-2500)*2500+v-2500] || v < 2500 && hidden[u*2500+v]
		})
	}},
	{"chords-2000", only(model.Circle), func(r *rand.Rand) sketch { return scatteredChords(r, 2000) }},
	{"chords-2000-flawed", only(model.Circle), func(r *rand.Rand) sketch { return scatteredChords(r, 2000).toggle(r) }},
	{"splits-2000", only(model.Circle), func(r *rand.Rand) sketch { return randomChords(r, 2000) }},
	{"wheel", only(model.Circle), func(*rand.Rand) sketch {
		k := cycle(million / 10)
		k.add(span(0, k.n)...)
		return k
	}},
	{"ring-2000", only(model.Circle), func(*rand.Rand) sketch { return band(2000, 2, true) }},
	{"dense-300", only(model.CircularArc), func(*rand.Rand) sketch { return band(300, 100, true) }},
	{"dense-300-flawed", only(model.CircularArc), func(r *rand.Rand) sketch { return band(300, 100, true).toggle(r) }},
	{"antihole-300", only(model.CircularArc), func(*rand.Rand) sketch { return cycle(300).complement() }},
}

func only(classes ...model.Class) []model.Class { return classes }

func shuffled(r *rand.Rand, n int) sketch {
	bottom := r.Perm(n)
	return pairs(n, func(u, v int) bool { return bottom[u] > bottom[v] })
}

func scatteredChords(r *rand.Rand, n int) sketch {
	ends := r.Perm(2 * n)
	return pairs(n, func(u, v int) bool { return model.Circle.Meet(model.Object(ends[2*u:]), model.Object(ends[2*v:])) })
}

// BenchmarkConvex certifies tables whose rows hold ten columns each.
func BenchmarkConvex(b *testing.B) {
	const n = million / 10
	for name, rows := range map[string][][]int{
		"band":     windows(n, 10, false),
		"ring":     windows(n, 10, true),
		"flawed":   append(windows(n, 10, false), []int{n / 3, n / 2}),
		"tucker-2": tuckerII(n),
		"tucker-3": tuckerIII(n),
	} {
		b.Run(name, func(b *testing.B) {
			g := tableOf(b, seeded(1), rows)
			for b.Loop() {
				b.ReportMetric(float64(len(Obstruction(g, model.Convex))), "obstruction")
			}
		})
	}
}

// BenchmarkSmallObstruction finds obstructions as core search does, in small graphs that are nearly members.
func BenchmarkSmallObstruction(b *testing.B) {
	for _, class := range oneMode {
		b.Run(class.String(), func(b *testing.B) {
			r, graphs, vertices := seeded(1), make([]*graph.Graph, 256), 0
			for i := range graphs {
				for graphs[i] == nil || Obstruction(graphs[i], class) == nil {
					graphs[i] = randomMember(r, class, 40).toggle(r).toggle(r).build(b, r)
				}
			}
			for i := 0; b.Loop(); i++ {
				vertices += len(Obstruction(graphs[i%len(graphs)], class))
			}
			b.ReportMetric(float64(vertices)/float64(b.N), "obstruction")
		})
	}
}

// BenchmarkCertificate finds a model, or failing that an obstruction.
func BenchmarkCertificate(b *testing.B) {
	for _, c := range benchmarks {
		b.Run(c.name, func(b *testing.B) {
			r := seeded(1)
			g := c.sketch(r).build(b, r)
			for _, class := range c.classes {
				b.Run(class.String(), func(b *testing.B) {
					var counted int
					var found []int32
					spend := func(work int) bool { counted += work; return true }
					for b.Loop() {
						_, found, _ = Certify(g, class, spend)
					}
					b.ReportMetric(float64(counted/b.N), "work/op")
					b.ReportMetric(float64(len(found)), "obstruction")
				})
			}
		})
	}
}

func BenchmarkNineVertices(b *testing.B) {
	for _, class := range oneMode {
		b.Run(class.String(), func(b *testing.B) {
			r, members := seeded(1), make([]*graph.Graph, 256)
			for i := range members {
				members[i] = randomMember(r, class, 9).build(b, r)
			}
			for i := 0; b.Loop(); i++ {
				Model(members[i%len(members)], class)
			}
		})
	}
}
