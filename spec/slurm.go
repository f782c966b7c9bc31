package spec

// Slurm holds the settings for running on a cluster.
type Slurm struct {
	Partition string `key:"partition" help:"The partition to submit to."`
}
