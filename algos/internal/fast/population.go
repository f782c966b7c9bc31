package fast

// The sizes of a population. The largest bounds the memory.
const (
	firstPopulation   = 16
	largestPopulation = 256
)

// population holds tours as their edges.
type population struct {
	vertices []int32
	costs    []int64
	edges    []ends    // by vertex, then by member, so that an edge is quick to count
	harmonic []float64 // 1 + 1/2 + … + 1/i: a logarithm that is the same on every machine
}

func newPopulation(in *instance) *population {
	p := &population{
		vertices: in.vertices, costs: make([]int64, 0, largestPopulation),
		edges: make([]ends, in.cost.Size()*largestPopulation), harmonic: make([]float64, 2*largestPopulation+1),
	}
	for i := 1; i < len(p.harmonic); i++ {
		p.harmonic[i] = p.harmonic[i-1] + 1/float64(i)
	}
	return p
}

// at returns the ends of v in each member.
func (p *population) at(v int32) []ends {
	return p.edges[int(v)*len(p.costs):][:len(p.costs)]
}

func (p *population) put(member int, t *tour) {
	p.costs[member] = t.cost
	for _, v := range p.vertices {
		p.at(v)[member] = t.ends(v)
	}
}

func (p *population) get(member int, edges []ends) {
	for _, v := range p.vertices {
		edges[v] = p.at(v)[member]
	}
}

// count is how many members have the edge from v to u.
func (p *population) count(v, u int32) (members int) {
	for _, e := range p.at(v) {
		if e[0] == u {
			members++
		}
		if e[1] == u {
			members++
		}
	}
	if u == v {
		return members / 2
	}
	return members
}

// entropyLoss is how much less varied the edges get if a child replaces its parent.
func (p *population) entropyLoss(c *child) (loss float64) {
	for _, v := range c.changed {
		for i := range 2 {
			if u := c.ends[v][i]; u >= v && !c.before[v].has(u) {
				loss += p.harmonic[p.count(v, u)]
			}
			if u := c.before[v][i]; u >= v && !c.ends[v].has(u) {
				loss -= p.harmonic[p.count(v, u)-1]
			}
		}
	}
	return loss
}
