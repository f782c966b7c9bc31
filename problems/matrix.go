package problems

// Matrix holds the travel costs between vertices. Costs are not negative, and
// the diagonal is 0.
type Matrix struct {
	n     int
	cells []int32
}

// NewMatrix returns an n × n matrix of zeros.
func NewMatrix(n int) Matrix { return Matrix{n: n, cells: make([]int32, n*n)} }

// Size is the number of rows.
func (m Matrix) Size() int { return m.n }

// At is the cost from i to j.
func (m Matrix) At(i, j int) int64 { return int64(m.cells[i*m.n+j]) }

// Row holds the costs from i. It is part of the matrix, not a copy. Widen its
// values before adding them.
func (m Matrix) Row(i int) []int32 { return m.cells[i*m.n : (i+1)*m.n : (i+1)*m.n] }

// Set sets the cost from i to j, which must fit in 32 bits.
func (m Matrix) Set(i, j int, cost int64) { m.cells[i*m.n+j] = int32(cost) }

// Asymmetry returns the first pair whose two directions differ, if any.
func (m Matrix) Asymmetry() (i, j int, found bool) {
	for i := range m.n {
		for j := range i {
			if m.At(i, j) != m.At(j, i) {
				return j, i, true
			}
		}
	}
	return 0, 0, false
}
