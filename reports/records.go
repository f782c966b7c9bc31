package reports

import (
	"bytes"
	"fmt"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/page"
)

// writeRecords announces the runs that beat a best-known cost, and keeps their solutions.
func (r *report) writeRecords() error {
	var names escape.Names
	for _, record := range r.summary.Records {
		instance, algorithm := r.summary.Instances[record.Instance], r.summary.Algorithms[record.Algorithm]
		entry := page.Record{Text: fmt.Sprintf("New record on %s: %s found %s, where the best known was %s.",
			instance.Name, algorithm.Label, text.FormatNumber(record.Run.Cost), text.FormatNumber(record.Previous))}
		if r.Unchecked || algorithm.Imported && len(record.Run.Tour) == 0 {
			entry.Text += " Its cost is unchecked."
		}
		if r.Solution != nil && record.Run.ID != "" {
			line, err := r.Solution(record.Run.ID)
			if err != nil {
				return err
			}
			entry.File = "records/" + names.Take(instance.Name) + ".json"
			if err := r.stage.WriteBytes(entry.File, fmt.Appendf(nil, "%s\n", bytes.TrimSpace(line))); err != nil {
				return err
			}
		}
		r.page.Records = append(r.page.Records, entry)
	}
	return nil
}
