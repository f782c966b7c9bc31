package runner

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/datasets"
	"github.com/tourbench/tourbench/generators"
	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/spec"
)

// instance is what a plan keeps of an instance. Its data is read again when
// its runs come up, so that memory holds only the instances in use.
type instance struct {
	*spec.Instance
	digest    string
	size      int // 0 if the data is opaque
	about     problems.Description
	reference *analysis.Reference
	file      string // in the output folder, if it is generated or rewritten
}

// load reads or generates an instance. Its data is nil if the problem is
// custom, or if the instance is only a name among imported results.
func load(s *spec.Spec, in *spec.Instance) (data problems.Instance, digest string, err error) {
	if in.Path == "" && in.Index == 0 {
		return nil, hash("name", in.Name), nil
	}
	if s.Custom() {
		digest, err := hashOpaque(in)
		return nil, digest, err
	}
	var file *text.File
	if in.Path != "" {
		content, err := readFile(in)
		if err != nil {
			return nil, "", err
		}
		if file, err = text.Decode(in.Path, content); err != nil {
			return nil, "", err
		}
	}
	if in.Index == 0 {
		data, err = s.Problem.Parse(file, in.Options)
	} else {
		recipe, _ := generators.For(s.Problem.Name) // the spec has checked that there is one
		data, err = recipe.Generate(s.Seed, in.Options, in.Index, file)
	}
	if _, placed := errors.AsType[*text.Error](err); err != nil && !placed {
		err = in.Pos.Errorf("%s: %w", in.Name, err)
	}
	if err != nil {
		return nil, "", err
	}
	return data, data.Digest(), nil
}

func readFile(in *spec.Instance) ([]byte, error) {
	if in.Dataset == "" {
		return text.ReadBytes(in.Path, limits.FileBytes)
	}
	set, err := datasets.Find(in.Dataset)
	if err != nil {
		return nil, err
	}
	content, err := set.Read(set.Files[slices.IndexFunc(set.Files, func(f datasets.File) bool { return set.Path(f) == in.Path })])
	if err != nil {
		return nil, in.Pos.Errorf("%w", err)
	}
	return content, nil
}

func hashOpaque(in *spec.Instance) (string, error) {
	if in.Dataset != "" {
		if _, err := readFile(in); err != nil {
			return "", err
		}
	}
	f, err := os.Open(in.Path)
	if err != nil {
		return "", in.Pos.Errorf("%w", err)
	}
	defer f.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err != nil {
		return "", in.Pos.Errorf("%w", err)
	}
	return hash(append([]string{"custom", string(sum.Sum(nil))}, words(in.Options)...)...), nil
}

// inspect loads an instance for the first time.
func inspect(s *spec.Spec, source *spec.Instance) (*instance, problems.Instance, error) {
	data, digest, err := load(s, source)
	if err != nil {
		return nil, nil, err
	}
	in := &instance{Instance: source, digest: digest}
	if data != nil {
		in.size, in.about = data.Size(), data.Describe()
	}
	return in, data, in.chooseReference()
}

// chooseReference prefers a proven optimum to a best-known cost, and of two
// best-known costs the lower.
func (in *instance) chooseReference() error {
	use := func(cost float64, proven bool) {
		if in.reference = (&analysis.Reference{Cost: cost, Kind: analysis.BestKnown}); proven {
			in.reference.Kind = analysis.Optimum
		}
	}
	own := in.Reference
	switch public, known := datasets.Lookup(in.digest); {
	case own == nil && known:
		use(public.Cost, public.Proven)
	case own == nil:
	case !known:
		use(own.Cost, own.Proven)
	case public.Proven && own.Cost < public.Cost, own.Proven && own.Cost > public.Cost:
		return own.Pos.Errorf("the reference %s contradicts the cost %s that is known for the public instance %s",
			text.FormatNumber(own.Cost), text.FormatNumber(public.Cost), in.Name)
	default:
		use(min(own.Cost, public.Cost), own.Proven || public.Proven)
	}
	return nil
}

// reload returns the data that the instance had when it was planned.
func (in *instance) reload(s *spec.Spec) (problems.Instance, error) {
	data, digest, err := load(s, in.Instance)
	if err == nil && digest != in.digest {
		err = fmt.Errorf("%s changed while the experiment ran; run it again", in.Path)
	}
	return data, err
}

// options are those of the spec, and the size if they do not give it.
func (in *instance) options() params.Values {
	if _, given := in.Options.Get("n"); given || in.size == 0 {
		return in.Options
	}
	return in.Options.With(params.Value{Name: "n", Kind: params.Int, Text: strconv.Itoa(in.size)})
}

// writeInstance writes an instance's file, unless it is there as it should be.
func writeInstance(path string, data problems.Instance) error {
	var content bytes.Buffer
	if err := data.Write(&content); err != nil {
		return err
	}
	if present, err := os.ReadFile(path); err == nil && bytes.Equal(present, content.Bytes()) {
		return nil
	}
	if err := atomicfile.WriteBytes(path, content.Bytes()); err != nil {
		return fmt.Errorf("cannot write the instance %s: %w", filepath.Base(path), err)
	}
	return nil
}
