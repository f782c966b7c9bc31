// Package limits states the largest input that tourbench accepts. Each limit
// is checked before anything of that size is allocated.
package limits

const (
	// Vertices bounds an instance. Its cost matrix then takes 1.6 GB.
	Vertices = 20_000
	// Cells bounds the costs of an instance that has several matrices.
	Cells = Vertices * Vertices
	// Cost bounds one travel cost, prize, penalty or fee, so that it fits in
	// 32 bits and any sum of them is exact in 64.
	Cost = 2_000_000_000
	// TotalCost bounds the cost of a solution: up to here a float64, and so
	// JSON, SQLite and a spreadsheet, hold every whole number exactly.
	TotalCost = 1 << 53
	// FileBytes bounds an instance, tour or CSV file.
	FileBytes = 1 << 30
	// SpecBytes bounds a spec.
	SpecBytes = 4 << 20
	// SpecDepth bounds the nesting of a spec.
	SpecDepth = 32
	// SpecNodes bounds the values in a spec once its aliases are expanded.
	SpecNodes = 1_000_000
	// Instances bounds the instances of one experiment.
	Instances = 100_000
	// Algorithms bounds the algorithm variants of one experiment.
	Algorithms = 100_000
	// Runs bounds the runs of one experiment.
	Runs = 5_000_000
)
