package spec

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/text"
)

// Slurm holds the settings for running on a cluster. A zero leaves the choice
// to tourbench or to the cluster.
type Slurm struct {
	Partition string   `key:"partition" help:"The partition to submit to."`
	Account   string   `key:"account" help:"The account to charge."`
	Time      WallTime `key:"time" help:"The wall time of one task, such as 90m or 12:00:00. Default: what the budgets of its runs add up to."`
	Memory    Bytes    `key:"memory" help:"The memory of one task, such as 2GB."`
	Tasks     int      `key:"tasks" min:"1" max:"1000000" help:"How many tasks to pack the runs into. Default: up to 100, and more if time requires it."`
	Jobs      int      `key:"jobs" min:"1" max:"4096" help:"Runs at a time in one task, which asks for as many CPUs. Default: 1."`
	Throttle  int      `key:"throttle" min:"1" max:"1000000" help:"The most tasks that may run at once."`
	Options   []string `key:"options" help:"More arguments for sbatch, such as --constraint=skylake."`
}

// WallTime is a time limit of Slurm.
type WallTime time.Duration

var slurmTime = regexp.MustCompile(`^(?:(\d{1,4})-)?(\d{1,6}(?::\d\d?){0,2})$`)

// UnmarshalText reads a time with a unit, such as 90m, or as sbatch does:
// minutes[:seconds], hours:minutes:seconds or days-hours[:minutes[:seconds]].
func (t *WallTime) UnmarshalText(written []byte) error {
	s := strings.TrimSpace(string(written))
	found := slurmTime.FindStringSubmatch(s)
	if found == nil {
		if _, err := text.ParseFloat(s); err == nil {
			return fmt.Errorf("%s needs a unit, as in 90m or 12h", text.Quote(s))
		}
		d, err := text.ParseDuration(s)
		*t = WallTime(d)
		return err
	}
	parts, unit := strings.Split(found[2], ":"), time.Minute
	if found[1] != "" || len(parts) == 3 {
		unit = time.Hour
	}
	days, _ := strconv.Atoi(found[1]) // 0 if there are none
	sum := time.Duration(days) * 24 * time.Hour
	for _, part := range parts {
		n, _ := strconv.Atoi(part)
		sum, unit = sum+time.Duration(n)*unit, unit/60
	}
	if *t = WallTime(sum); sum == 0 {
		return fmt.Errorf("the time %s must be above 0", s)
	}
	return nil
}
