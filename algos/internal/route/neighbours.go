package route

import "github.com/tourbench/tourbench/problems"

// listed is the most neighbours kept for a vertex. Searches stay exact beyond it.
const listed = 48

type neighbour struct{ vertex, cost int32 }

// neighbours holds each vertex's nearest others, sorted when first asked for.
type neighbours struct {
	cost  problems.Matrix
	lists [][]neighbour
}

func newNeighbours(cost problems.Matrix) *neighbours {
	n := cost.Size()
	width := min(listed, n-1)
	near := &neighbours{cost: cost, lists: make([][]neighbour, n)}
	all := make([]neighbour, n*width)
	for v := range near.lists {
		near.lists[v] = all[v*width : v*width : (v+1)*width]
	}
	return near
}

func (n *neighbours) of(v int) []neighbour {
	if len(n.lists[v]) == 0 {
		n.fill(v)
	}
	return n.lists[v]
}

func (n *neighbours) fill(v int) {
	list := n.lists[v]
	for w, cost := range n.cost.Row(v) {
		full := len(list) == cap(list)
		if w == v || full && cost >= list[len(list)-1].cost {
			continue
		}
		if !full {
			list = list[:len(list)+1]
		}
		k := len(list) - 1
		for ; k > 0 && list[k-1].cost > cost; k-- {
			list[k] = list[k-1]
		}
		list[k] = neighbour{int32(w), cost}
	}
	n.lists[v] = list
}
