package cholesky

import (
	"slices"

	"lpkit/internal/technique"
)

const (
	// maxWidth keeps twelve rows of a panel in the first-level cache, and a square block of
	// it in the second. At 128 the strips would be 4,096 bytes apart, so that all the entries of a
	// column would compete for one set of the cache.
	maxWidth = 124
	// A panel may be padded with zeros, up to one entry in padding, and one in narrowPadding
	// while it has under narrowWidth columns, where the overhead of an update counts most.
	padding, narrowPadding, narrowWidth = 10, 4, 8
	// taskWork is the work, of some 0.1 ms, that is worth handing to another core.
	taskWork = 1e5
)

// A panel, or supernode, is a run of the factor's columns that share a pattern.
//
// It is stored as a dense matrix in strips of four rows, each strip by columns. That is the
// order in which subtractProducts reads it, so nothing is ever repacked.
type panel struct {
	first, width int
	rows         []int32 // ascending, and starting with its own columns
	offset       int     // in Factor.values
}

// at returns where the panel's rth row starts. Its entries are four apart.
func (p *panel) at(r int) int { return rowStart(r, p.width) }

func (p *panel) size() int { return padded(len(p.rows)) * p.width }

func rowStart(r, width int) int { return (r&^3)*width + r&3 }

// padded rounds a number of rows up to whole strips.
func padded(rows int) int { return (rows + 3) &^ 3 }

// An update is a run of a panel's rows that are columns of one later panel, the target.
type update struct{ source, from, to int32 }

// A layout is the symbolic factorisation.
type layout struct {
	panels      []panel
	updates     []update // by target, and then by source
	firstUpdate []int32  // of each target
	tasks       []int32  // the first panel of each run that one core computes, and then the end
	taskOf      []int32  // by panel
	size        int      // the entries of all panels
	work        float64
}

func newLayout(g graph, o ordering, without technique.Set) layout {
	widest := maxWidth
	if !without.Allows(technique.Supernodes) {
		widest = 1
	}
	var l layout
	owner := l.groupColumns(o, widest)
	l.listRows(g, o, owner)
	l.listUpdates(owner)
	l.divideWork()
	return l
}

// groupColumns joins each column to the panel of its last child while that adds few zeros,
// and returns the panel of each column.
func (l *layout) groupColumns(o ordering, widest int) (owner []int32) {
	owner = make([]int32, len(o.parent))
	for j := 0; j < len(owner); {
		p, zeros := panel{first: j, width: 1}, 0
		for j++; j < len(owner) && int(o.parent[j-1]) == j && p.width < widest; j++ {
			zeros += p.width * int(o.counts[j]+1-o.counts[j-1])
			share := padding
			if p.width < narrowWidth {
				share = narrowPadding
			}
			if zeros*share > (p.width+1)*(int(o.counts[j])+1+p.width/2) {
				break
			}
			p.width++
		}
		for k := range p.width {
			owner[p.first+k] = int32(len(l.panels))
		}
		l.panels = append(l.panels, p)
	}
	return owner
}

// listRows gives row k to each panel on the paths from its earlier neighbours up to k.
func (l *layout) listRows(g graph, o ordering, owner []int32) {
	height := func(p *panel) int { return p.width + int(o.counts[p.first+p.width-1]) }
	total := 0
	for k := range l.panels {
		total += height(&l.panels[k])
	}
	room := make([]int32, total)
	for k := range l.panels {
		p := &l.panels[k]
		p.rows, room = room[:0:height(p)], room[height(p):]
	}
	place, seen := inverse(o.order), allNone(len(l.panels))
	for k := range int32(len(owner)) {
		own := owner[k]
		l.panels[own].rows, seen[own] = append(l.panels[own].rows, k), k
		for _, v := range g.neighbours(o.order[k]) {
			for j := place[v]; j < k && seen[owner[j]] != k; {
				p := &l.panels[owner[j]]
				p.rows, seen[owner[j]] = append(p.rows, k), k
				j = o.parent[p.first+p.width-1]
			}
		}
	}
	for k := range l.panels {
		l.panels[k].offset = l.size
		l.size += l.panels[k].size()
	}
}

func (l *layout) listUpdates(owner []int32) {
	each := func(visit func(target int32, u update)) {
		for k, p := range l.panels {
			for from, to := p.width, p.width; from < len(p.rows); from = to {
				target := owner[p.rows[from]]
				for to < len(p.rows) && owner[p.rows[to]] == target {
					to++
				}
				visit(target, update{int32(k), int32(from), int32(to)})
			}
		}
	}
	l.firstUpdate = make([]int32, len(l.panels)+1)
	each(func(target int32, _ update) { l.firstUpdate[target+1]++ })
	for k := range l.panels {
		l.firstUpdate[k+1] += l.firstUpdate[k]
	}
	next := slices.Clone(l.firstUpdate)
	l.updates = make([]update, next[len(l.panels)])
	each(func(target int32, u update) {
		l.updates[next[target]] = u
		next[target]++
	})
}

func (l *layout) updatesOf(target int32) []update {
	return l.updates[l.firstUpdate[target]:l.firstUpdate[target+1]]
}

// divideWork cuts the panels into tasks, and adds up their work.
func (l *layout) divideWork() {
	l.taskOf = make([]int32, len(l.panels))
	gathered := taskWork
	for k := range int32(len(l.panels)) {
		work := panelWork(&l.panels[k])
		for _, u := range l.updatesOf(k) {
			work += updateWork(&l.panels[u.source], u)
		}
		gathered += work
		if gathered > taskWork {
			l.tasks, gathered = append(l.tasks, k), work
		}
		l.taskOf[k], l.work = int32(len(l.tasks)-1), l.work+work
	}
	l.tasks = append(l.tasks, int32(len(l.panels)))
}
