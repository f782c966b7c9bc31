package reports

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/plots"
	"github.com/tourbench/tourbench/reports/internal/times"
)

// TimesReport holds the fits and comparisons of plain files of times to target.
type TimesReport struct {
	Samples     []TimesSample     `json:"samples"`
	Comparisons []TimesComparison `json:"comparisons"`
	Warnings    []string          `json:"-"`

	samples   []plots.Sample
	positions analysis.Positions
}

// TimesSample is one file. Median is nil unless most runs hit, and Mu and
// Lambda are nil if it gives no fit.
type TimesSample struct {
	Name   string   `json:"name"`
	N      int      `json:"n"`
	Hits   int      `json:"hits"`
	Median *float64 `json:"median"`
	Mu     *float64 `json:"mu"`
	Lambda *float64 `json:"lambda"`
}

// TimesComparison holds the results of analysis.Faster for two files.
type TimesComparison struct {
	A         string  `json:"a"`
	B         string  `json:"b"`
	PFirst    float64 `json:"p_first"`
	Undecided float64 `json:"undecided"`
}

// ReadTimes reads, fits and compares files that have one time on each line.
func ReadTimes(paths []string, positions analysis.Positions) (*TimesReport, error) {
	r := &TimesReport{Comparisons: []TimesComparison{}, positions: positions}
	for _, path := range paths {
		f, err := text.ReadFile(path)
		if err != nil {
			return nil, err
		}
		t, err := times.Parse(f)
		if err != nil {
			return nil, err
		}
		r.add(path, plots.Sample{Name: sampleName(path, paths), Times: t})
	}
	for k, a := range r.samples {
		for _, b := range r.samples[k+1:] {
			p, undecided := analysis.Faster(a.Times, b.Times)
			r.Comparisons = append(r.Comparisons, TimesComparison{a.Name, b.Name, p, undecided})
		}
	}
	return r, nil
}

func (r *TimesReport) add(path string, s plots.Sample) {
	sample := TimesSample{Name: s.Name, N: s.Times.N(), Hits: len(s.Times.Hits)}
	if median := s.Times.Median(); !math.IsInf(median, 1) {
		sample.Median = &median
	}
	fit, err := s.Times.Fit(r.positions)
	if err != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s gives no fit: %v", path, err))
	} else {
		s.Fit, sample.Mu, sample.Lambda = &fit, &fit.Mu, &fit.Lambda
	}
	if fit.Censored {
		r.Warnings = append(r.Warnings, path+": misses hide the upper quartile, so the fit is by maximum likelihood")
	}
	r.samples, r.Samples = append(r.samples, s), append(r.Samples, sample)
}

// sampleName is a file's stem, or its path if another file has that stem too.
func sampleName(path string, paths []string) string {
	stem := func(path string) string {
		base := filepath.Base(path)
		return cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
	}
	if slices.ContainsFunc(paths, func(other string) bool { return other != path && stem(other) == stem(path) }) {
		return path
	}
	return stem(path)
}

// WritePlots writes the plots into the folder plots in dir. It may add Warnings.
func (r *TimesReport) WritePlots(dir string) error {
	_, warnings, err := plots.DrawSamples(r.samples, r.positions, func(path string, content []byte) error {
		return atomicfile.WriteBytes(filepath.Join(dir, path), content)
	})
	r.Warnings = append(r.Warnings, warnings...)
	return err
}
