//go:build integration

package cli

import (
	"fmt"
	"net"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tourbench/tourbench/internal/publicdata"
)

const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=%[2]s
SlurmdUser=%[2]s
AuthType=auth/none
CredType=cred/none
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/%%n
SlurmctldPidFile=%[1]s/ctld.pid
SlurmdPidFile=%[1]s/%%n.pid
SlurmctldLogFile=%[1]s/ctld.log
SlurmdLogFile=%[1]s/%%n.log
SlurmdParameters=config_overrides
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
KillWait=5
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
NodeName=n[1-3] NodeHostname=localhost NodeAddr=127.0.0.1 Port=%[4]d,%[5]d,%[6]d CPUs=2 RealMemory=1000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=short Nodes=ALL MaxTime=30 State=UP
`

func freePorts(t *testing.T, count int) (ports []any) {
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = listener.Close() }() // held until now, so that the ports differ
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startCluster starts three nodes on the loopback address, and points every
// Slurm command of the test at them.
func startCluster(t *testing.T) {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "SLURM") || strings.HasPrefix(name, "SBATCH_") {
			t.Setenv(name, "") // so that it is put back
			_ = os.Unsetenv(name)
		}
	}
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	publicdata.Program(t, "slurmctld")
	me, err := user.Current()
	if err != nil {
		t.Fatal(err)
	}
	s := study{t, t.TempDir()}
	s.write("slurm.conf", fmt.Appendf(nil, slurmConf, append([]any{s.dir, me.Username}, freePorts(t, 4)...)...))
	t.Setenv("SLURM_CONF", filepath.Join(s.dir, "slurm.conf"))
	s.must("mkdir", "state", "n1", "n2", "n3")
	for _, daemon := range []string{"slurmctld -D", "slurmd -D -N n1", "slurmd -D -N n2", "slurmd -D -N n3"} {
		words := strings.Fields(daemon)
		p := s.command(words[0], words[1:]...)
		p.WaitDelay = time.Second
		if err := p.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			_ = p.Process.Signal(syscall.SIGTERM)
			defer time.AfterFunc(10*time.Second, func() { _ = p.Process.Kill() }).Stop()
			if err := p.Wait(); t.Failed() {
				t.Logf("%s ended with %v:\n%s", daemon, err, &p.stderr)
			}
		})
	}
	s.eventually("three idle nodes", func() bool {
		p := s.command("sinfo", "--noheader", "--partition=main", "--format=%D %t")
		return p.Run() == nil && p.stdout.String() == "3 idle\n"
	})
	t.Cleanup(func() {
		s.must("scancel", "--user="+me.Username)
		s.eventually("an empty queue", func() bool { return s.must("squeue", "--noheader").stdout.Len() == 0 })
	})
}

// gatedSolver notes each start. While the file "gate" exists, a task finishes
// its first run and hangs in its second.
const gatedSolver = `#!/bin/sh
grep -q NODE_COORD "$1" || exit 1
echo "$2" >> started
if [ -e gate ] && ! mkdir "passed-$SLURM_ARRAY_TASK_ID" 2>/dev/null; then
	echo $$ >> hanging
	while [ -e gate ]; do sleep 0.2; done
fi
[ -e broken ] && exit 3
echo "$3"
printf 'tour 1 2 3\ncost 12\n'
`

func newGatedStudy(t *testing.T) study {
	s := awkwardStudy(t)
	s.write("my $(solver)", []byte(gatedSolver))
	s.must("chmod", "+x", "my $(solver)")
	s.write("a 'b'.tsp", []byte("TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n"))
	s.write("study.yaml", []byte(`
problem: tsp
runs: 9
instances: [{files: "a 'b'.tsp", group: small}, {generate: 1, with: {n: 30}}]
algorithms:
  - command: ["./my $(solver)", "{instance}", "{seed}", "{note}"]
    with: {note: 'it''s "$(touch x)"'}
    groups: [small]
    budget: {time: 2m}
  - {use: fast, budget: {evaluations: 20000, estimate: 1s}}
slurm: {tasks: 3, partition: short, memory: 100MB}
reports: [{plot: none}]`))
	s.write("gate", nil)
	return s
}

// onSlurm gives run --slurm, and wants an exit status and a remark.
func (s study) onSlurm(status int, remark string, more ...string) []string {
	s.Helper()
	return s.endsSaying(s.start("run", append(more, "--slurm")...), status, remark)
}

func (s study) endsSaying(p *process, status int, remark string) []string {
	s.Helper()
	_ = p.Wait() // the status says it
	found := regexp.MustCompile(remark).FindStringSubmatch(p.stderr.String() + p.stdout.String())
	if p.ProcessState.ExitCode() != status || found == nil {
		s.Fatalf("%q: %v, want status %d and %s:\n%s%s", p.Args, p.ProcessState, status, remark, &p.stderr, &p.stdout)
	}
	return found
}

// submitUntilHanging returns the id of a job whose three tasks are midway.
func (s study) submitUntilHanging(more ...string) string {
	s.Helper()
	id := s.onSlurm(0, `Submitted job (\d+): 27 runs in 3 tasks`, append(more, "--detach")...)[1]
	s.eventually("three tasks midway", func() bool { return len(s.linesOf("hanging")) == 3 })
	return id
}

func (s study) matchesLocalRuns() {
	s.Helper()
	s.must("tourbench", "run", "study.yaml", "--out", "local")
	export := func(out string) string {
		return withoutTimes(s.must("tourbench", "export", "study.yaml", "--out", out).stdout.String())
	}
	if local, cluster := export("local"), export("out"); cluster != local || strings.Count(cluster, `"log":"it's \"$(touch x)\""`) != 9 {
		s.Errorf("the cluster's runs are\n%s\nand the local ones\n%s", cluster, local)
	}
}

func TestIntegrationSlurm(t *testing.T) {
	startCluster(t)
	t.Run("a task is killed", func(t *testing.T) {
		s := newGatedStudy(t)
		id := s.submitUntilHanging("--account", "lab", "--time", "20")
		if got := s.must("squeue", "--noheader", "--jobs="+id+"_1", "--format=%P %a %l %m").stdout.String(); got != "short lab 20:00 100M\n" {
			t.Errorf("the job has the settings %s", got)
		}
		waiting := s.start("run", "--slurm")
		s.onSlurm(0, "Job "+id+" is in the queue already", "--detach")
		s.must("scancel", "--signal=KILL", "--batch", id+"_2")
		s.eventually("the task's end", func() bool {
			return strings.Count(s.must("squeue", "--noheader", "--array").stdout.String(), "\n") == 2
		})
		s.must("rm", "gate")
		left := s.endsSaying(waiting, 1, `(?s)task-2.log ends.*ended with (\d) runs missing`)[1]
		s.onSlurm(0, `(?s)Submitted job \d+: `+left+` runs.*Report: `)
		if starts := len(s.linesOf("started")); starts != 9+1 {
			t.Errorf("the program started %d times, want once a run and once for the run that was killed", starts)
		}
		s.onSlurm(0, "27 runs stored, 0 to make")
		s.matchesLocalRuns()
	})
	t.Run("a task is requeued", func(t *testing.T) {
		s := newGatedStudy(t)
		id := s.submitUntilHanging()
		s.must("scontrol", "requeue", id+"_1")
		s.eventually("the task to wait again", func() bool {
			return s.must("squeue", "--noheader", "--states=PENDING").stdout.Len() > 0
		})
		// Slurm would hold it for two minutes. But a node refuses a job that comes
		// back within the second in which it was killed.
		s.must("scontrol", "update", "JobId="+id+"_1", "StartTime=now+3")
		s.eventually("the task's second start", func() bool { return len(s.linesOf("hanging")) == 4 })
		s.must("rm", "gate")
		s.onSlurm(0, "Report: ")
		if starts := len(s.linesOf("started")); starts != 9+1 {
			t.Errorf("the program started %d times, want once a run and once for the run that was cut short", starts)
		}
		s.matchesLocalRuns()
	})
	t.Run("the job is cancelled, and runs fail", func(t *testing.T) {
		s := newGatedStudy(t)
		s.onSlurm(0, `3 tasks: sbatch .* --partition=short --time=15 --mem=100M --array=1-3`, "--dry-run")
		s.onSlurm(2, "sbatch failed.*invalid partition", "--partition", "none")
		s.submitUntilHanging()
		s.onSlurm(0, `Cancelled job \d+ after \d+ of 27 runs`, "--cancel")
		s.onSlurm(0, "No job of out is in the queue", "--cancel")
		s.must("mv", "gate", "broken")
		s.onSlurm(1, "6 runs invalid or failed")
		s.must("rm", "broken")
		s.onSlurm(0, `Submitted job \d+: 6 runs`, "--retry-failed")
		s.matchesLocalRuns()
	})
}
