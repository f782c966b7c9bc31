package plots

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

// The most algorithms that a figure can tell apart.
const (
	mostCurves = 16
	mostRows   = 40
)

// view is the instances and algorithms of one figure.
type view struct {
	*entry
	name       string // in the names of its files
	group      string // if it shows one
	instances  []int
	algorithms []int
	notes      []string // sentences for the caption
}

// views parts the entry's instances as its key `per` says.
func (e *entry) views() (views []*view) {
	instances, algorithms := e.chosenInstances(), e.chosenAlgorithms()
	add := func(name, group string, instances []int) {
		views = append(views, &view{entry: e, name: name, group: group, instances: instances, algorithms: slices.Clone(algorithms)})
	}
	per := func(kind string) bool { return slices.Contains(e.Plot.Per, kind) }
	switch {
	case len(instances) == 0 && e.Plot.Kind == "tour":
		e.warn("empty", "none of its instances has both coordinates and a tour")
		return nil
	case len(instances) == 0:
		e.warn("empty", "none of its runs has finished")
		return nil
	case per("all") && len(instances) > 1:
		add("all", "", instances)
	}
	if per("group") {
		var groups []string
		members := map[string][]int{}
		for _, i := range instances {
			if group := e.Instances[i].Group; group != "" {
				if members[group] = append(members[group], i); len(members[group]) == 1 {
					groups = append(groups, group)
				}
			}
		}
		for _, group := range limited(e, groups, "groups") {
			add("group-"+group, group, members[group])
		}
	}
	if per("instance") || per("all") && len(instances) == 1 {
		for _, i := range limited(e, instances, "instances") {
			add(e.Instances[i].Name, "", []int{i})
		}
	}
	return views
}

// limited takes as many as the entry allows, at even steps that end with the last.
func limited[T any](e *entry, all []T, noun string) []T {
	limit := e.Plot.Limit
	if len(all) <= limit {
		return all
	}
	if !e.Plot.At.Has("limit") {
		e.warn(noun, fmt.Sprintf("only %d of the %d %s get a figure of their own; raise its limit for more", limit, len(all), noun))
	}
	some := make([]T, limit)
	for k := range some {
		some[k] = all[(k+1)*len(all)/limit-1]
	}
	return some
}

func (e *entry) chosenAlgorithms() (chosen []int) {
	patterns := e.Plot.Algorithms
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}
	taken := make([]bool, len(e.Algorithms))
	for _, pattern := range patterns {
		for a := range e.Algorithms {
			if !taken[a] && text.Match(pattern, e.label(a)) {
				chosen, taken[a] = append(chosen, a), true
			}
		}
	}
	return chosen
}

// chosenInstances are those in scope on which there is something to draw.
func (e *entry) chosenInstances() (chosen []int) {
	wanted := make([]bool, len(e.Algorithms))
	for _, a := range e.chosenAlgorithms() {
		wanted[a] = true
	}
	for i, in := range e.Instances {
		drawable := func(o analysis.Outcome) bool {
			return wanted[o.Algorithm] && o.Results() > 0 && (e.Plot.Kind != "tour" || bestTour(&in, &o) != nil)
		}
		if e.Plot.Holds(in.Name, in.Group) && slices.ContainsFunc(e.On(i), drawable) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// on words the instances of the view.
func (v *view) on() string {
	switch {
	case len(v.instances) == 1:
		return v.Instances[v.instances[0]].Name
	case v.group != "":
		return fmt.Sprintf("%d instances of the group %s", len(v.instances), v.group)
	}
	return plural(len(v.instances), "instance")
}

func (v *view) note(format string, args ...any) {
	if sentence := fmt.Sprintf(format, args...); !slices.Contains(v.notes, sentence) {
		v.notes = append(v.notes, sentence)
	}
}

// leaveOut tells, in the caption and in a warning, why algorithms are not shown.
func (v *view) leaveOut(algorithms []int, where, why string) {
	const named = 3
	var labels []string
	for _, a := range algorithms[:min(named, len(algorithms))] {
		labels = append(labels, v.label(a))
	}
	if len(algorithms) > named {
		labels = append(labels, fmt.Sprintf("and %d more", len(algorithms)-named))
	}
	who := strings.Join(labels, ", ")
	v.note("Left out%s: %s (%s).", where, who, why)
	v.warn(who, fmt.Sprintf("on %s, left out%s: %s (%s)", v.on(), where, who, why))
}

// require leaves out the algorithms that have an outcome with some fault.
func (v *view) require(fault func(*analysis.Outcome) error) {
	var causes []string
	faulty := map[string][]int{}
	v.algorithms = slices.DeleteFunc(v.algorithms, func(a int) bool {
		for _, i := range v.instances {
			o := v.Outcome(i, a)
			if o.Results() == 0 {
				continue
			}
			if err := fault(o); err != nil {
				if faulty[err.Error()] == nil {
					causes = append(causes, err.Error())
				}
				faulty[err.Error()] = append(faulty[err.Error()], a)
				return true
			}
		}
		return false
	})
	for _, cause := range causes {
		v.leaveOut(faulty[cause], "", cause)
	}
}

func (v *view) requireTraces() {
	v.require(func(o *analysis.Outcome) error { return v.Untraced(o.Cell, v.axis()) })
}

// leaveOutUnfinished names the algorithms that should have results here, and have none.
func (v *view) leaveOutUnfinished() {
	var unfinished []int
	v.algorithms = slices.DeleteFunc(v.algorithms, func(a int) bool {
		planned := false
		for _, i := range v.instances {
			o := v.Outcome(i, a)
			if planned = planned || o != nil; o.Results() > 0 {
				return false
			}
		}
		if planned {
			unfinished = append(unfinished, a)
		}
		return true
	})
	if len(unfinished) > 0 {
		v.leaveOut(unfinished, "", "no finished run")
	}
}

// level narrows the view until each of its algorithms, at most so many, has a
// result on each of its instances. It reports whether anything is left.
func (v *view) level(most int) bool {
	v.leaveOutUnfinished()
	if len(v.algorithms) == 0 {
		return false
	}
	ranking := v.Ranking(v.instances, v.algorithms)
	if len(ranking.Unranked) > 0 {
		v.leaveOut(ranking.Unranked, "", "results on too few of these instances")
	}
	if len(ranking.Places) == 0 {
		v.warn("level", fmt.Sprintf("on %s, no instance has results of all its algorithms; choose some, or set per: group", v.on()))
		return false
	}
	if lacking := len(v.instances) - len(ranking.Instances); lacking > 0 {
		v.note("Left out: %s on which some algorithm has no result.", plural(lacking, "instance"))
	}
	if len(ranking.Places) > most {
		v.note("It shows the %d best ranked of %d algorithms.", most, len(ranking.Places))
		v.warn("most", fmt.Sprintf("it shows the %d best ranked of %d algorithms; choose others with its key algorithms", most, len(ranking.Places)))
	}
	shown := map[int]bool{}
	for _, place := range ranking.Places[:min(most, len(ranking.Places))] {
		shown[place.Algorithm] = true
	}
	v.instances, v.algorithms = ranking.Instances, slices.DeleteFunc(v.algorithms, func(a int) bool { return !shown[a] })
	return true
}

// deviationAxis leaves out the instances whose reference is 0, from which there
// is no percentage, unless there are no others.
func (v *view) deviationAxis(scale string) chart.Axis {
	axis := chart.Axis{Label: "Deviation from the reference (%)", Scale: chart.Scale(scale), Include: []float64{0}}
	others := slices.DeleteFunc(slices.Clone(v.instances), func(i int) bool { return v.References[i].Cost == 0 })
	switch {
	case len(others) == 0:
		axis.Label = "Distance from the reference of 0"
	case len(others) < len(v.instances):
		v.note("Left out: %s with a reference of 0.", plural(len(v.instances)-len(others), "instance"))
		v.instances = others
	}
	return axis
}

var referenceWords = map[analysis.ReferenceKind]string{
	analysis.Optimum: "the optimum", analysis.BestKnown: "the best-known cost", analysis.BestFound: "the best cost found here",
}

// noteReferences says what deviations and targets are measured from.
func (v *view) noteReferences() {
	count := map[analysis.ReferenceKind]int{}
	for _, i := range v.instances {
		count[v.References[i].Kind]++
	}
	var parts []string
	for _, kind := range []analysis.ReferenceKind{analysis.Optimum, analysis.BestKnown, analysis.BestFound} {
		switch n := count[kind]; {
		case n == 0:
		case len(v.instances) == 1:
			parts = append(parts, referenceWords[kind]+", "+text.FormatNumber(v.References[v.instances[0]].Cost))
		case n == len(v.instances):
			parts = append(parts, referenceWords[kind])
		default:
			parts = append(parts, referenceWords[kind]+" on "+plural(n, "instance"))
		}
	}
	if parts != nil {
		v.note("The reference is %s.", strings.Join(parts, " and "))
	}
}

// noteMissing keeps a figure from passing for that of the whole experiment.
func (v *view) noteMissing() {
	lacking := 0
	for _, i := range v.instances {
		for _, a := range v.algorithms {
			if o := v.Outcome(i, a); o != nil {
				lacking += o.Missing + o.Invalid + o.Failed
			}
		}
	}
	if lacking > 0 {
		v.note("Left out: %s.", plural(lacking, "missing, failed or invalid run"))
	}
}

// series is an algorithm's line in a legend.
func (v *view) series(algorithm int) chart.Entry {
	return chart.Entry{Label: v.label(algorithm), Style: chart.StyleOf(algorithm), Line: true, Marker: true}
}

// print finishes a sheet, whose name may tell it from others of the view, and
// returns the stem of its files.
func (v *view) print(s sheet) string {
	v.noteMissing()
	s.name = strings.Join(slices.DeleteFunc([]string{v.stem, s.name, v.name}, func(part string) bool { return part == "" }), "-")
	s.caption = strings.Join(append([]string{s.caption}, v.notes...), " ")
	title := v.Plot.Title
	if title != "" && !slices.Equal(v.Plot.Per, []string{"all"}) && len(v.Plot.Instances) != 1 {
		title += ": " + v.on()
	}
	s.title = cmp.Or(title, s.title)
	if v.Plot.Heading == nil || *v.Plot.Heading {
		s.chart.Heading = s.title
	}
	s.chart.Width, s.chart.Height = v.Plot.Width, v.Plot.Height
	return v.out.print(s)
}

// part returns a view of some of the algorithms, for a figure of its own.
func (v *view) part(algorithms []int) *view {
	part := *v
	part.algorithms, part.notes = slices.Clone(algorithms), slices.Clone(v.notes)
	return &part
}
