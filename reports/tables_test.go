package reports

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/spec"
)

// small is few enough runs to work out every figure on paper.
const small = `instance,group,algorithm,cost,seconds
p,one,A,100,1
p,one,A,110,3
p,one,B,100,4
p,one,B,104,4
q,one,A,220,2
q,one,A,220,2
q,one,B,210,8
q,one,B,250,8
r,two,A,50,1
r,two,A,60,1
r,two,B,55,16
r,two,B,55,16
`

const smallKnown = "instance,cost,kind\np,100,optimum\nq,200,best-known\n"

// markdown writes one table, and returns its Markdown without the padding.
func markdown(t *testing.T, runs, table, rest string, more ...string) string {
	t.Helper()
	in := study(t, runs, "reports: [{name: t, table: "+table+"}]\n"+rest, more...)
	return unpadded(write(t, in))
}

func unpadded(w written) string {
	return strings.NewReplacer(" | ", "|", "| ", "|", " |", "|", `\`, "").Replace(w.file("tables/t.md"))
}

func TestEveryMeasure(t *testing.T) {
	// Each is A's and then B's, over all three instances.
	for measure, want := range map[string]string{
		"best":            "123.3|**121.7**",
		"mean":            "**126.7**|129.0",
		"median":          "**126.7**|129.0",
		"worst":           "**130.0**|136.3",
		"sd":              "4.7|10.4",
		"best_dev":        "**3.33**|5.00",
		"mean_dev":        "**8.33**|9.00",
		"own_dev":         "5.00|3.84",
		"hits":            "2|1",
		"hit_rate":        "**33.3**|16.7",
		"success":         "**66.7**|33.3",
		"alone":           "33.3|33.3",
		"rank":            "1.50|1.50",
		"runs":            "6|6",
		"instances":       "3|3",
		"feasible":        "6|6",
		"feasible_share":  "100.0|100.0",
		"unsolved":        "0|0",
		"seconds":         "**1.67**|9.33",
		"seconds_to_best": "**0.833**|4.67",
		"gain":            "0.47",
		"best_gain":       "1.44",
		"time_ratio":      "0.198",
		"wins":            "1",
		"ties":            "1",
		"losses":          "1",
	} {
		got := markdown(t, small, "deviation, rows: [], baseline: B, measures: ["+measure+"]", "reference: known.csv", "known.csv", smallKnown)
		mustHold(t, got, "|All|"+want+"|\n")
	}
}

func TestBoundsAndEvaluations(t *testing.T) {
	in := study(t, small, "reports: [{name: t, table: deviation, measures: [bound, gap, proved, evaluations]}]")
	for c, bound := range map[int]float64{0: 100, 2: 198} {
		run := &in.Experiment.Cells[c].Runs[0]
		run.Bound, run.Optimal, run.Evaluations = bound, bound == run.Cost, 1_234_567
	}
	mustHold(t, unpadded(write(t, in)), "|one|p|100|0.00|1|1.23M|\n", "|q|198|10.00|0|1.23M|\n", "|two|r|–|–|–|–|\n")
}

func TestDeviationTable(t *testing.T) {
	mustHold(t, markdown(t, small, "deviation", "reference: known.csv", "known.csv", smallKnown),
		"|Group|Instance|Reference|Kind|A: Best|A: Mean dev. (%)|A: Time to best (s)|B: Best|",
		"|one|p|100|optimum|**100**|5.00|1.00|**100**|**2.00**|2.00|\n||q|200|best known|220|**10.00**|",
		"|two|r|50|best found|**50**|**10.00**|0.50|55|**10.00**|8.00|",
		"the proven optimum on 1 instance, the best-known cost on 1 instance, the best cost found here on 1 instance")
	mustHold(t, markdown(t, small, "deviation, reference: found, algorithms: [B], digits: 1, measures: [mean_dev]", "reference: known.csv", "known.csv", smallKnown),
		"|Best found|", "||q|210|9.5|")
	mustHold(t, markdown(t, small, "deviation, measures: [best, best_dev]", "objective: max"), "||q|250|220|12.00|**250**|**0.00**|")
	mustHold(t, markdown(t, small, "deviation, groups: [one], bold: false, measures: [mean, hits, success], show: [], totals: [sum, mean]", ""),
		"|Sum|325.0|1||332.0|2||\n|Mean|162.5|0.5|50.0|166.0|1.0|100.0|")
}

func TestOverviewByGroup(t *testing.T) {
	mustHold(t, markdown(t, small, "overview, measures: [instances, success, alone]", ""),
		"|one|A|2|50.0|0.0|\n||B|2|**100.0**|**50.0**|\n|two|A|1|**100.0**|**100.0**|\n||B|1|0.0|0.0|\n|All|A|3|66.7|33.3|")
}

func TestCellsPoolWhatKeysDoNotTellApart(t *testing.T) {
	runs := "instance,algorithm,cost\n"
	for i := range 3 {
		for a := range 4 {
			runs += fmt.Sprintf("i%d,a%d,%d\n", i, a, 1000*(i+1)+10*a)
		}
	}
	in := study(t, runs, "reports: [{name: t, table: deviation, rows: [group], measures: [mean, runs], totals: []}]")
	for i, n := range []string{"100", "20", "100"} {
		in.Experiment.Instances[i].Options = params.Values{{Name: "n", Text: n}}
	}
	for a, alpha := range []string{"0.5", "0.5", "0.25", "0.25"} {
		in.Experiment.Algorithms[a].Params = params.Values{{Name: "alpha", Text: alpha}}
	}
	table := &in.Spec.Tables[0]
	table.Rows, table.Columns = []spec.Key{{Name: "n", Parameter: true}}, []spec.Key{{Name: "alpha", OfAlgorithm: true, Parameter: true}}
	w := write(t, in)
	if got, want := fmt.Sprint(w.rows("tables/t.csv")), "[[n alpha=0.25 mean alpha=0.25 runs alpha=0.5 mean alpha=0.5 runs] [20 2025 2 2005 2] [100 2025 4 2005 4]]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestInfeasibleRunsNeverLookGood(t *testing.T) {
	const runs = `instance,algorithm,cost,seconds
p,steady,200,1
p,steady,200,1
p,lucky,100,1
p,lucky,infeasible,4
q,steady,900,1
q,steady,900,1
q,lucky,infeasible,2
q,lucky,infeasible,3
`
	mustHold(t, markdown(t, runs, "deviation, measures: [mean]", ""),
		"|p|**200.0**|100.0 (1/2)|", "|q|**900.0**|2.5 i|", "|Mean|**550.0**|100.0† (1/4)|", "mean violation", "†From only")
	mustHold(t, markdown(t, runs, "deviation, algorithms: [lucky]", ""), "No run is feasible on 1 instance, which no mean", "|Mean||100†|")
	w := write(t, study(t, runs, ""))
	mustHold(t, w.file("tables/deviation.csv"), "lucky feasible_share,lucky violation\n", "q,900,best-found,900,0,0.5,100,,,,0,2.5\n")
	mustHold(t, w.file("tables/ranking.csv"), "steady,1,2,50,100\nlucky,2,0,0,25\n")
	mustHold(t, w.file("tables/pairwise.csv"), "steady,lucky,2,2,0,0,,\n")
}

// apart has six instances with five runs each. All of B's runs are worse than
// A's, and C's fall among A's.
func apart() string {
	runs := "instance,algorithm,cost,seconds\n"
	for i := range 6 {
		for k := range 5 {
			runs += fmt.Sprintf("i%d,A,%d,1\ni%[1]d,B,%[3]d,2\ni%[1]d,C,%[4]d,1\n", i, 1000+4*k, 1100+i+k, 1001+4*k-2*(i%2))
		}
	}
	return runs
}

func TestMarksOfSignificance(t *testing.T) {
	// Over six instances, p is 0.031 before Holm's correction, and twice that after.
	mustHold(t, markdown(t, apart(), "deviation, measures: [mean]", ""), "|i0|**1008.0**|1102.0*|1009.0|", "|Mean|**1008.0**|1104.5|")
	mustHold(t, markdown(t, apart(), "deviation, measures: [mean], algorithms: [A, B]", ""), "|Mean|**1008.0**|1104.5*|")
	mustHold(t, markdown(t, apart(), "deviation, measures: [mean], baseline: B", ""), "|i0|**1008.0**+|1102.0|1009.0+|")
	mustHold(t, markdown(t, apart(), "deviation, measures: [mean], marks: false", ""), "|i0|**1008.0**|1102.0|1009.0|")
}

func TestComparisonAndRanking(t *testing.T) {
	mustHold(t, markdown(t, apart(), "comparison, algorithms: [A, B]", ""), "|A|B|6/0/0|-9.65|[-9.", "|0.500|1.00|0.031|**0.031**|")
	mustHold(t, markdown(t, small, "comparison, rows: [group], baseline: A", ""), "|one|B|A|1/0/1|0.88|–|2.83|0.56|–|–|", "needs 6 instances")
	mustHold(t, markdown(t, apart(), "ranking", ""), "|A|1.50|3|", "|B|3.00|0|", "Friedman's test: p = 0.011")
}

func TestPublishedFigures(t *testing.T) {
	const paper = "published: [{label: Paper, file: paper.csv}]\nreference: known.csv"
	table := func(keys, figures string) string {
		return markdown(t, small, keys, paper, "paper.csv", figures, "known.csv", smallKnown)
	}
	const byInstance = "instance,best,mean\np,100,101\nq,180,190\n"
	mustHold(t, table("deviation, algorithms: [A], show: [], measures: [best, mean_dev, sd]", byInstance),
		"|A: SD|Paper: Best|Paper: Mean dev. (%)|\n", "||q|220|10.00|0.0|180|-5.00|", "|two|r|50|10.00|7.1|–|–|", "|140.0†|-2.00†|", "Paper: as published.")
	mustHold(t, table("deviation, algorithms: [A], baseline: Paper, published: [], measures: [gain, best_gain]", byInstance), "|one|p|-3.96|0.00|\n")
	const byGroup = "group,instances,mean,mean_dev\none,2,150,0.5\n"
	mustHold(t, table("overview, measures: [mean, mean_dev]", byGroup), "||Paper|150.0|0.50|\n|two|A", "the paper's own reference")
	if part := table("overview, instances: [p, r], measures: [mean]", byGroup); strings.Contains(part, "Paper") {
		t.Errorf("a whole group's figure stands beside a part of it:\n%s", part)
	}
	mustHold(t, table("published, file: paper.csv", byGroup), "|Group|Instances|Mean|Mean dev|", "|one|2|150|0.5|", "not measured here")
}

func TestFractionalAndZeroCosts(t *testing.T) {
	const runs = "instance,algorithm,cost\np,A,0.0012345\np,B,0.0012399\nzero,A,0\nzero,B,3\n"
	w := write(t, study(t, runs, "reports: [{name: t, table: deviation}]"))
	mustHold(t, unpadded(w), "|p|0.0012345|**0.0012345**|", "|0.44|", "|3.00000000|–|", "|0.44†|")
	mustHold(t, strings.Join(w.Warnings, "\n"), "The reference is 0 on zero")
}
