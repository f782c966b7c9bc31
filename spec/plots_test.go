package spec

import (
	"fmt"
	"strings"
	"testing"
)

func withPlots(rest string) (*Spec, error) {
	s := &Spec{File: "s.yaml"}
	return s, s.parse([]byte(`problem: tsp
instances: [{generate: 2, sweep: {n: [10, 20]}}]
algorithms: [{label: tabu, command: [x, "{instance}", "{tenure}"], sweep: {tenure: [5, 10]}}]
`+rest), "", nil)
}

func TestPlotDefaults(t *testing.T) {
	for source, want := range map[string]string{
		"budget: {time: 1s}":                                       "7 ttt [1%] [all instance]",
		"budget: {time: 1s, target: 5%}":                           "7 ttt [5%] [all instance]",
		"budget: {time: 1s}\nreports: [{table: ranking}]":          "7 ttt [1%] [all instance]",
		"budget: {time: 1s}\nreports: [{plot: ttt, target: 1200}]": "1 ttt [1200] [instance]",
		"budget: {time: 1s}\nreports: [{plot: box}]":               "1 box [] [all]",
		"budget: {time: 1s}\nreports: [{plot: none}]":              "0",
	} {
		s, err := withPlots(source)
		got := fmt.Sprint(len(s.Plots))
		if len(s.Plots) > 0 {
			got += fmt.Sprintf(" %s %v %v", s.Plots[0].Kind, s.Plots[0].Targets, s.Plots[0].Per)
		}
		if err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", source, got, err, want)
		}
	}
}

func TestPlotMistakes(t *testing.T) {
	for entry, want := range map[string]string{
		"{plot: convergance}":                       `did you mean "convergence"?`,
		"{plot: box, target: 1%}":                   "target does not go with a box plot",
		"{plot: ttt, target: soon}":                 `"soon" is not a cost`,
		"{plot: ttt, algorithms: [taboo]}":          "matches no algorithm",
		"{plot: ttt, instances: [v10]}":             "matches no instance",
		"{plot: ttt, per: group}":                   "per: group needs groups",
		"{plot: profile, target: [1%, 2%]}":         "takes one target",
		"{plot: profile, target: 1%, on: cost}":     "on must be time or evaluations",
		"{plot: profile, per: instance}":            "per must be all or group",
		"{plot: parameter, parameters: [tenur]}":    `did you mean "tenure"?`,
		"{plot: parameter, parameters: [n, n]}":     "duplicate parameter n",
		"{plot: parameter, parameters: [a, b, c]}":  "two for a heat map, not 3",
		"{plot: none}, {plot: tour, heading: true}": "none does not go with other plots",
	} {
		_, err := withPlots("budget: {time: 1s}\nreports: [" + entry + "]")
		if err == nil || !strings.HasPrefix(err.Error(), "s.yaml:5: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", entry, err, want)
		}
	}
}
