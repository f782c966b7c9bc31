package runner

import (
	"fmt"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
)

// importRuns fills the cell with runs made elsewhere. Their costs are checked
// where they come with a tour and the instance has data.
func (c *cell) importRuns(data problems.Instance) {
	c.json, c.digest = []byte("{}"), hash(c.instance.digest, "imported", c.algorithm.Name)
	for _, row := range c.algorithm.Imported[c.instance.Name] {
		id := runID(c.digest, fmt.Sprint(row.Replicate, spell(row.Cost), spell(row.Seconds), row.Tour, row.Cars))
		r := c.newRun(id, row.Replicate)
		r.Origin, r.Status, r.Cost, r.Seconds, r.Tour, r.Cars = results.Imported, results.OK, row.Cost, row.Seconds, row.Tour, row.Cars
		if row.Cost == nil {
			r.Status = results.Infeasible
		} else if data != nil && row.Tour != nil {
			if err := checkCost(data, solutionOf(r), *row.Cost); err != nil {
				r.Status, r.Cost, r.Message = results.Invalid, nil, row.Pos.Errorf("%w", err).Error()
			}
		}
		c.ids, c.imported = append(c.ids, id), append(c.imported, r)
	}
}

func spell(v *float64) string {
	if v == nil {
		return "(none)"
	}
	return "(" + text.FormatNumber(*v) + ")"
}
