package route

// CheapestInsertion returns the first position at which a city adds least to a
// tour that lacks it.
func (g *Graph) CheapestInsertion(tour []int, city int) (position int) {
	var least, carried int64 // carried is the cost of bringing the city's demand this far
	for p := 1; p <= len(tour); p++ {
		from, to, rest := tour[p-1], tour[p%len(tour)], tour[p:]
		added := carried + g.Empty(from, city) + g.Empty(city, to) - g.Empty(from, to) +
			g.Demand[city]*int64(g.Rates(from, city)[city]) - g.Carry(from, to, rest)
		if p == 1 || added < least {
			if added += g.Carry(from, city, rest) + g.Carry(city, to, rest); p == 1 || added < least {
				position, least = p, added
			}
		}
		carried += g.Demand[city] * int64(g.Rates(from, to)[city])
	}
	return position
}
