package spec

import "time"

// Slurm holds the settings for running on a cluster. A zero leaves the choice
// to tourbench or to the cluster.
type Slurm struct {
	Partition string        `key:"partition" help:"The partition to submit to."`
	Account   string        `key:"account" help:"The account to charge."`
	Time      time.Duration `key:"time" help:"The wall time of one task, such as 90m or 12h. Default: what the budgets of its runs add up to."`
	Memory    Bytes         `key:"memory" help:"The memory of one task, such as 2GB."`
	Tasks     int           `key:"tasks" min:"1" max:"1000000" help:"How many tasks to pack the runs into. Default: up to 100, and more if time requires it."`
	Jobs      int           `key:"jobs" min:"1" max:"4096" help:"Runs at a time in one task, which asks for as many CPUs. Default: 1."`
	Throttle  int           `key:"throttle" min:"1" max:"1000000" help:"The most tasks that may run at once."`
	Options   []string      `key:"options" help:"More arguments for sbatch, such as --constraint=skylake."`
}
