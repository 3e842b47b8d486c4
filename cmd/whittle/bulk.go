package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/batch"
)

// bulk is what solve, check and info share: they take any number of graphs,
// work on all cores, print in input order, and go on after a bad graph.
type bulk struct {
	reading graphio.Options
	json    bool
	output  string
	threads int
	// single names a flag in use that makes sense for one graph only.
	single string
}

var someGraphs = needs(1, math.MaxInt, "one or more graph files, or - for standard input")

func (b *bulk) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&b.json, "json", false, "print one JSON object a line")
	flags.StringVarP(&b.output, "output", "o", "", "print to `file`; a name that ends in .json implies --json")
	flags.VarP((*countValue)(&b.threads), "threads", "j", "the most cores to use (default all)")
	registerReading(cmd, &b.reading)
}

func (b *bulk) wantsJSON() bool {
	extension := filepath.Ext(b.output)
	return b.json || strings.EqualFold(extension, ".json") || strings.EqualFold(extension, ".jsonl")
}

// forOneGraph notes which of the named flags, if any, the user gave.
func (b *bulk) forOneGraph(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		if cmd.Flags().Changed(flag) {
			b.single = flag
		}
	}
}

func (b *bulk) workers() int { return cmp.Or(b.threads, runtime.GOMAXPROCS(0)) }

// answerFunc returns the text to print for one graph. It may return both text and an error.
type answerFunc func(ctx context.Context, it item) ([]byte, error)

// answer is what an answerFunc returned.
type answer struct {
	text []byte
	err  error
}

func (a answer) Size() int { return cap(a.text) + 128 }

// run answers every graph in the files.
func (b *bulk) run(paths []string, answerOne answerFunc) error {
	if err := readOnce(paths); err != nil {
		return err
	}
	if 0 < b.threads && b.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(b.threads) // binds the garbage collector too
	}
	interrupted, abandoned := watchSignals()
	q := &queue{bulk: b, source: source{paths: paths, opts: b.reading}, interrupted: interrupted, answer: answerOne}
	p := &printer{counting: b.output != "" || !isTerminal(os.Stdout)}
	err := writeOutput(b.output, func(w io.Writer) error {
		p.w = w
		switch err := batch.Run(abandoned, b.workers(), q.next, p.print); {
		case errors.Is(err, errInterrupted):
			p.fail(err)
		case err != nil:
			return err
		}
		if p.printed == 0 && p.status != statusAnswered {
			return errAbandoned
		}
		return nil
	})
	stderr.clear()
	if err != nil && !errors.Is(err, errAbandoned) {
		return err
	}
	return p.outcome()
}

var errInterrupted = unanswered(errors.New("interrupted before every graph had an answer"))

// watchSignals returns a context that ends at the first Ctrl-C, SIGTERM or
// SIGHUP, and one that ends a moment later, when input that is still being read
// is given up.
func watchSignals() (interrupted, abandoned context.Context) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	interrupted, restore := signal.NotifyContext(context.Background(), signals...)
	abandoned, abandon := context.WithCancelCause(context.Background())
	context.AfterFunc(interrupted, func() {
		time.Sleep(300 * time.Millisecond)
		abandon(errInterrupted)
		// A later signal kills. An immediate one must not: timeout(1) sends each twice.
		time.Sleep(700 * time.Millisecond)
		restore()
	})
	return interrupted, abandoned
}

// queue turns the input into tasks.
type queue struct {
	*bulk
	source      source
	interrupted context.Context
	answer      answerFunc
	taken       int
	closed      bool
}

func (q *queue) next() func() answer {
	if q.closed {
		return nil
	}
	it, ok := q.source.next()
	q.taken++
	switch {
	case !ok:
		return nil
	case !it.alone && q.single != "":
		q.closed, it.err = true, fmt.Errorf("--%s takes one graph, and the input has more", q.single)
	case !it.alone && q.interrupted.Err() != nil:
		q.closed, it.err = true, errInterrupted
	case q.taken == 2 && it.Line > 0 && os.Getenv("GOGC") == "":
		debug.SetGCPercent(400) // small graphs leave a small heap, which would be collected all the time
	}
	return func() answer {
		if it.err != nil {
			return answer{err: it.err}
		}
		text, err := q.answer(q.interrupted, it)
		return answer{text, err}
	}
}

// printer writes answers and remembers the worst exit status among them.
type printer struct {
	w               io.Writer
	counting        bool // the answers go out of sight, so show how many there are
	printed, status int
}

func (p *printer) print(a answer) (err error) {
	if len(a.text) > 0 {
		_, err = p.w.Write(a.text)
		if p.printed++; p.counting && p.printed > 1 {
			stderr.live(func() string { return fmt.Sprintf("%d graphs done", p.printed) })
		}
	}
	if a.err != nil {
		p.fail(a.err)
	}
	return err
}

// outcome carries the exit status. Its causes have been told.
func (p *printer) outcome() error {
	if p.status == statusAnswered {
		return nil
	}
	return &exitError{status: p.status}
}

func (p *printer) fail(err error) {
	stderr.complain(err)
	p.status = max(p.status, statusOf(err))
}
