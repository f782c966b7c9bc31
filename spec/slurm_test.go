package spec

import (
	"testing"
	"time"
)

func TestWallTimeReadsAsSbatchDoes(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"90": 90 * time.Minute, "5:30": 330 * time.Second, "36:00:01": 36*time.Hour + time.Second,
		"1-12": 36 * time.Hour, "1-0:30": 24*time.Hour + 30*time.Minute, "90m": 90 * time.Minute, "2d": 48 * time.Hour,
		"0": 0, "1.5": 0, "infinite": 0, "1:2:3:4": 0, "": 0,
	} {
		var got WallTime
		if err := got.UnmarshalText([]byte(written)); time.Duration(got) != want || (err != nil) != (want == 0) {
			t.Errorf("%q gave %v and %v, want %v", written, time.Duration(got), err, want)
		}
	}
}
