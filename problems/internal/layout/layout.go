// Package layout reads and writes the rows of numbers that instance files are
// made of.
package layout

import (
	"bufio"
	"fmt"
	"strconv"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// Row reads one line of n whole numbers from 0 to limits.Cost. What names the
// row in an error, such as "the row of prizes".
func Row(s *text.Scanner, what string, n int) ([]int64, error) {
	row := make([]int64, n)
	return row, line(s, what, n, func(j int) (err error) {
		row[j], err = s.Int(what, 0, limits.Cost)
		return err
	})
}

// Matrix reads n lines of n costs. The diagonal may hold any number, and
// becomes 0. What names the matrix in an error, such as "the cost matrix".
func Matrix(s *text.Scanner, what string, n int) (problems.Matrix, error) {
	// A file that is too short is still read, to say where it ends, but
	// nothing is allocated for the size that it claims.
	var m problems.Matrix
	if n*n <= s.MostWords() {
		m = problems.NewMatrix(n)
	}
	for i := range n {
		row := fmt.Sprintf("row %d of %s", i+1, what)
		err := line(s, row, n, func(j int) error {
			if i == j {
				_, err := s.Float(row)
				return err
			}
			cost, err := s.Int(row, 0, limits.Cost)
			if m.Size() > 0 {
				m.Set(i, j, cost)
			}
			return err
		})
		if err != nil {
			return m, err
		}
	}
	return m, nil
}

// line calls read for each of the n numbers that the next line must hold.
func line(s *text.Scanner, what string, n int, read func(j int) error) error {
	for j := range n {
		if j > 0 && s.LineEnded() {
			return s.Errorf("%s has %d numbers, want %d", what, j, n)
		}
		if err := read(j); err != nil {
			return err
		}
	}
	count := n
	for ; !s.LineEnded(); count++ {
		s.Word()
	}
	if count > n {
		return s.Errorf("%s has %d numbers, want %d", what, count, n)
	}
	return nil
}

// WriteRow writes numbers on one line. An error comes out when w is flushed.
func WriteRow[T ~int | ~int8 | ~uint8 | ~int32 | ~int64](w *bufio.Writer, numbers ...T) {
	var row []byte
	for i, v := range numbers {
		if i > 0 {
			row = append(row, ' ')
		}
		row = strconv.AppendInt(row, int64(v), 10)
	}
	_, _ = w.Write(append(row, '\n'))
}

// WriteMatrix writes a line for each row.
func WriteMatrix(w *bufio.Writer, m problems.Matrix) {
	for i := range m.Size() {
		WriteRow(w, m.Row(i)...)
	}
}
