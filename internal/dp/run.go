package dp

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
)

const (
	// soloEffort is the largest table that one core always builds alone, and
	// companyEffort the largest that it does if the others have tables too.
	soloEffort, companyEffort = 400_000, 16_000_000
	// waveSize is how many ready nodes are taken up at once.
	waveSize = 64
	// nodeWork and nodeBytes are the driver's own cost for each node.
	nodeWork, nodeBytes = 300, 40
)

// Program is a dynamic program under way.
type Program[T Table] struct {
	job     *engine.Job
	tree    Tree
	rules   Rules[T]
	watch   Watch
	lower   int64 // what the finished subtrees cost at least
	memo    memo[T]
	parent  []int32
	built   []*product[T] // until the parent is built
	offsets []int64       // of each node's subtree
	traces  []*trace
	kept    []T // the tables without origins
	ready   []int32
	thinned []int32 // scratch
	done    int
	held    int64 // memory reserved and not yet released
}

// product is a built step. Nodes that repeat share one.
type product[T Table] struct {
	table  T
	trace  *trace
	offset int64
	err    error
	// repeated says that several nodes have the product, and freed that its table needs no release.
	repeated, freed bool
	// id names the table's content once it is in the memo, which then owns its memory.
	id int32
}

// task is a node that has to be built.
type task[T Table] struct {
	node        int
	left, right T
	effort      int64
	key         string // in the memo, if the step may be shared
	result      *product[T]
}

// Run builds all tables of a tree with at least one node. Watch may be nil.
func Run[T Table](job *engine.Job, tree Tree, rules Rules[T], watch Watch) (*Program[T], error) {
	p := &Program[T]{job: job, tree: tree, rules: rules, watch: watch, memo: newMemo(rules)}
	defer func() { job.Release(p.held) }()
	if err := p.hold(nodeBytes * int64(len(tree))); err != nil {
		return nil, err
	}
	p.parent, p.built = make([]int32, len(tree)), make([]*product[T], len(tree))
	p.offsets, p.traces = make([]int64, len(tree)), make([]*trace, len(tree))
	p.parent[len(tree)-1] = None
	for node := len(tree) - 1; node >= 0; node-- {
		for _, child := range tree[node] {
			if child != None {
				p.parent[child] = int32(node)
			}
		}
		if tree[node][0] == None {
			p.ready = append(p.ready, int32(node))
		}
	}
	return p, p.buildWaves()
}

func (p *Program[T]) buildWaves() error {
	var wave []int32
	for len(p.ready) > 0 {
		rest := max(0, len(p.ready)-waveSize)
		wave, p.ready = append(wave[:0], p.ready[rest:]...), p.ready[:rest]
		var products [waveSize]*product[T]
		if err := p.buildAll(p.plan(wave, products[:])); err != nil {
			return err
		}
		work := nodeWork * len(wave)
		for i, node := range wave {
			p.finish(int(node), products[i])
			work += p.thin(node)
		}
		if len(p.ready) == 0 {
			break // a bound from the root could close the gap before the solution is read
		}
		if p.watch != nil && !p.watch(p.lower) || !p.job.Spend(work) {
			return ErrStopped
		}
		p.job.Advance(float64(p.done) / float64(len(p.tree)))
	}
	return nil
}

// plan sets each node's product, to one in the memo or to one that a returned task will fill.
func (p *Program[T]) plan(wave []int32, products []*product[T]) (tasks []task[T]) {
	for i, node := range wave {
		left, right := p.children(int(node))
		t := task[T]{node: int(node), left: tableOf(left), right: tableOf(right)}
		if products[i], t.key = p.memo.find(t.node, left, right); products[i] != nil {
			products[i].repeated = true
			continue
		}
		t.effort, t.result = p.rules.Effort(t.node, t.left, t.right), &product[T]{}
		products[i], tasks = t.result, append(tasks, t)
		p.memo.expect(t.key, t.result)
	}
	return tasks
}

// smallTables sorts the tasks, the largest first, and returns the last ones,
// which are better built side by side than in turn by all cores.
func smallTables[T Table](tasks []task[T]) (small []task[T], effort int64) {
	slices.SortStableFunc(tasks, func(a, b task[T]) int { return cmp.Compare(b.effort, a.effort) })
	var smaller int64
	for i, t := range slices.Backward(tasks) {
		// A table that outweighs the smaller ones by far would leave the other cores idle.
		if t.effort <= soloEffort || t.effort <= min(2*smaller, companyEffort) {
			small, effort = tasks[i:], smaller+t.effort
		}
		smaller += t.effort
	}
	return small, effort
}

// buildAll builds the small tables side by side, then the large ones in turn.
func (p *Program[T]) buildAll(tasks []task[T]) error {
	small, smallEffort := smallTables(tasks)
	work := (&Workers{job: p.job}).Once(len(small), func(worker, i int) int {
		workers := &Workers{job: p.job, solo: true, worker: worker}
		p.build(workers, small[i])
		return int(workers.tally)
	}, smallEffort > soloEffort)
	for i, t := range tasks {
		if i < len(tasks)-len(small) {
			p.build(&Workers{job: p.job}, t)
		}
		made := t.result
		if made.err != nil {
			return made.err
		}
		if err := p.hold(made.trace.bytes() + made.table.Bytes() + p.memo.keep(t.key, made)); err != nil {
			return err
		}
	}
	if !p.job.Spend(work) {
		return ErrStopped
	}
	return nil
}

func (p *Program[T]) children(node int) (left, right *product[T]) {
	if child := p.tree[node][0]; child != None {
		left = p.built[child]
	}
	if child := p.tree[node][1]; child != None {
		right = p.built[child]
	}
	return left, right
}

func tableOf[T Table](made *product[T]) (table T) {
	if made != nil {
		table = made.table
	}
	return table
}

func (p *Program[T]) build(workers *Workers, t task[T]) {
	defer workers.release()
	step, err := p.rules.Build(workers, t.node, t.left, t.right)
	made := t.result // which other nodes of the wave may have marked as repeated
	made.table, made.trace, made.offset, made.err = step.Table, &trace{origins: step.Origins, notes: step.Notes}, step.Offset, err
}

// finish hands a node's product to its parent and frees its children's.
func (p *Program[T]) finish(node int, made *product[T]) {
	p.built[node], p.traces[node], p.offsets[node] = made, made.trace, made.offset
	made.trace.shared = made.repeated || made.id != 0
	if p.done++; made.trace.origins == nil {
		if p.kept == nil {
			p.kept = make([]T, len(p.tree))
		}
		p.kept[node], made.freed = made.table, true
	}
	for _, child := range p.tree[node] {
		if child == None {
			continue
		}
		if used := p.built[child]; used.id == 0 && !used.freed {
			used.freed = true
			p.release(used.table.Bytes())
		}
		p.built[child] = nil
		p.offsets[node] += p.offsets[child]
		p.lower -= max(0, -p.offsets[child])
	}
	p.lower += max(0, -p.offsets[node])
	if parent := p.parent[node]; parent != None {
		if siblings := p.tree[parent]; p.built[siblings[0]] != nil && (siblings[1] == None || p.built[siblings[1]] != nil) {
			p.ready = append(p.ready, parent)
		}
	}
}

func (p *Program[T]) hold(bytes int64) error {
	if !p.job.Reserve(bytes) {
		return ErrMemory
	}
	p.held += bytes
	return nil
}

func (p *Program[T]) release(bytes int64) {
	p.held -= bytes
	p.job.Release(bytes)
}
