package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Plot is a `plot:` entry of the spec's reports, with its defaults filled in.
type Plot struct {
	At    decode.Place
	Kind  string `key:"plot" choices:"ttt,qq,convergence,box,profile,critical-difference,parameter,tour,none" help:"The kind of plot; none turns the default set off."`
	Name  string `key:"name" help:"Follows the kind in the names of its files."`
	Title string `key:"title" help:"Its heading."`
	Scope
	Algorithms []string `key:"algorithms" help:"Keeps the algorithms whose labels fit one of these patterns, in their order."`
	Per        []string `key:"per" choices:"all,group,instance" help:"One figure over all instances, one for each group, or one for each instance; or a list of these."`
	Limit      int      `key:"limit" min:"1" max:"1000" help:"The most groups, instances or sweeps that get a figure of their own. Default: 20."`
	Targets    []Target `key:"target" help:"A cost, a distance from the reference such as 1%, or reference; or a list of them. Default: the budget's target, else 1%."`
	Axis       string   `key:"axis" choices:"time,evaluations" help:"The measure of effort. Default: time."`
	Positions  string   `key:"positions" choices:"paper,tttplots" help:"The k-th of n times is plotted at (k - 1/2)/n, or at (k - 1/2)/(n + 1) as by tttplots.pl."`
	Fit        bool     `key:"fit" help:"Whether a time-to-target plot of one instance shows the fitted distributions."`
	On         string   `key:"on" choices:"cost,best,time,seconds_to_best,evaluations" help:"What a profile or a critical-difference diagram compares. Default: cost, or time with a target."`
	Parameters []Key    `key:"parameters" help:"One parameter or instance option for a line, or two for a heat map. Default: those that each entry sweeps."`
	Measure    string   `key:"measure" choices:"mean_dev,best_dev,hit_rate,feasible_share,seconds,seconds_to_best,evaluations" help:"What a parameter plot shows. Default: mean_dev."`
	XScale     string   `key:"x_scale" choices:"linear,log" help:"Default: log where the values span a wide range."`
	YScale     string   `key:"y_scale" choices:"linear,log" help:"Default: log where the values span a wide range."`
	Width      float64  `key:"width" min:"6" max:"60" help:"In centimetres. Default: 16."`
	Height     float64  `key:"height" min:"4" max:"60" help:"In centimetres. Default: what its content needs."`
	Heading    *bool    `key:"heading" help:"Whether the heading is drawn in the picture. Default: true."`

	// Default marks a plot of the default set, which is left out without a
	// warning where the runs do not allow it.
	Default bool
}

// plotKeys lists what each kind of plot takes besides commonPlotKeys.
var plotKeys = map[string]string{
	"ttt":                 "per target axis positions fit x_scale",
	"qq":                  "target axis positions",
	"convergence":         "per axis x_scale y_scale",
	"box":                 "per x_scale",
	"profile":             "per on target x_scale",
	"critical-difference": "per on target",
	"parameter":           "per parameters measure x_scale y_scale",
	"tour":                "",
}

const (
	commonPlotKeys = "name title instances groups algorithms limit width height heading"
	ownPlotKeys    = "per target axis positions fit on parameters measure x_scale y_scale"
	mostTargets    = 9
)

func (s *Spec) checkPlots() error {
	if len(s.Plots) == 0 {
		s.Plots = s.defaultPlots()
	}
	for i := range s.Plots {
		p := &s.Plots[i]
		if err := s.checkPlot(p); err != nil {
			return err
		}
		if p.Kind == "none" && len(s.Plots) > 1 {
			return p.At.Of("plot").Errorf("plot: none does not go with other plots; they replace the default set already")
		}
		s.completePlot(p)
	}
	s.Plots = slices.DeleteFunc(s.Plots, func(p Plot) bool { return p.Kind == "none" })
	return nil
}

// defaultPlots is a set whose size does not grow with the experiment's.
func (s *Spec) defaultPlots() []Plot {
	plots := []Plot{
		{Kind: "ttt", Limit: 2}, {Kind: "convergence", Per: []string{"all"}}, {Kind: "box"}, {Kind: "profile"},
		{Kind: "critical-difference"}, {Kind: "parameter", Limit: 4}, {Kind: "tour", Limit: 1},
	}
	for i := range plots {
		plots[i].Default = true
	}
	return plots
}

func (s *Spec) checkPlot(p *Plot) error {
	if p.Kind == "" {
		return p.At.Of("plot").Errorf("plot needs a kind, such as ttt")
	}
	for key := range strings.FieldsSeq(ownPlotKeys) {
		if p.At.Has(key) && !slices.Contains(strings.Fields(plotKeys[p.Kind]), key) {
			return p.At.Of(key).Errorf("%s does not go with a %s plot, which takes %s",
				key, p.Kind, strings.Join(strings.Fields(plotKeys[p.Kind]+" "+commonPlotKeys), ", "))
		}
	}
	if p.Default {
		return nil
	}
	if err := s.checkScope(p.At, p.Scope); err != nil {
		return err
	}
	if _, err := matching(p.At, "algorithms", p.Algorithms, "algorithm", s.labels()); err != nil {
		return err
	}
	overInstances := p.Kind == "profile" || p.Kind == "critical-difference"
	switch {
	case len(p.Targets) > mostTargets:
		return p.At.Of("target").Errorf("a plot takes at most %d targets, not %d", mostTargets, len(p.Targets))
	case overInstances && len(p.Targets) > 1:
		return p.At.Of("target").Errorf("a %s plot takes one target; make an entry for each", p.Kind)
	case overInstances && len(p.Targets) == 1 && !slices.Contains([]string{"", "time", "evaluations"}, p.On):
		return p.At.Of("on").Errorf("with a target, on must be time or evaluations")
	case overInstances && slices.Contains(p.Per, "instance"):
		return p.At.Of("per").Errorf("a %s plot compares over many instances, so per must be all or group", p.Kind)
	case slices.Contains(p.Per, "group") && len(s.groups()) == 0:
		return p.At.Of("per").Errorf("per: group needs groups, but no entry of instances has one")
	case p.Kind == "parameter":
		return s.resolveParameters(p)
	}
	return nil
}

func (s *Spec) resolveParameters(p *Plot) error {
	if len(p.Parameters) > 2 {
		return p.At.Of("parameters").Errorf("parameters takes one name for a line or two for a heat map, not %d", len(p.Parameters))
	}
	var names []string
	known := map[string]Key{}
	all, keys := s.layoutKeys()
	for i, key := range keys {
		if key.Parameter {
			names, known[all[i]] = append(names, all[i]), key
		}
	}
	for i, written := range p.Parameters {
		pos := p.At.OfItem("parameters", i)
		name, ok := text.Choose(written.Name, names)
		if !ok {
			return pos.Errorf("no algorithm or instance has the parameter %s%s", text.Quote(written.Name), text.Suggest(written.Name, names))
		}
		if p.Parameters[i] = known[name]; i == 1 && p.Parameters[0] == p.Parameters[1] {
			return pos.Errorf("duplicate parameter %s", name)
		}
	}
	return nil
}

func (s *Spec) completePlot(p *Plot) {
	if len(p.Targets) == 0 && (p.Kind == "ttt" || p.Kind == "qq") {
		p.Targets = []Target{s.usualTarget()}
	}
	if len(p.Targets) > 0 {
		p.On = cmp.Or(p.On, "time")
	}
	p.On, p.Measure, p.Limit = cmp.Or(p.On, "cost"), cmp.Or(p.Measure, "mean_dev"), cmp.Or(p.Limit, 20)
	p.Axis, p.Positions = cmp.Or(p.Axis, "time"), cmp.Or(p.Positions, "paper")
	isCost := func(t Target) bool { return !t.Relative } // which means something on one instance only
	switch {
	case len(p.Per) > 0:
	case p.Kind == "qq", p.Kind == "tour", p.Kind == "ttt" && slices.ContainsFunc(p.Targets, isCost):
		p.Per = []string{"instance"}
	case p.Kind == "ttt", p.Kind == "convergence":
		p.Per = []string{"all", "instance"}
	default:
		p.Per = []string{"all"}
	}
}

// usualTarget is the loosest that stops any run, since such runs cannot answer
// for a tighter one.
func (s *Spec) usualTarget() Target {
	target := s.budget.Target
	consider := func(b *Budget) {
		if b != nil && b.Target != nil && b.Target.Relative && (target == nil || target.Relative && b.Target.Value > target.Value) {
			target = b.Target
		}
	}
	for i := range s.Instances {
		consider(s.Instances[i].budget)
	}
	for i := range s.Algorithms {
		consider(s.Algorithms[i].budget)
	}
	return *cmp.Or(target, &Target{Relative: true, Value: 1})
}
