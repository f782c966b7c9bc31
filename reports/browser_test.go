package reports

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tourbench/tourbench/internal/publicdata"
)

// browser drives a tab of headless Chromium over the DevTools protocol, on a pair of pipes.
type browser struct {
	t       *testing.T
	to      *os.File
	from    *bufio.Reader
	calls   int
	session string
	loaded  bool
	// complaints holds console messages, exceptions, dialogs, and requests for
	// anything but the page itself.
	complaints []string
}

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

func startBrowser(t *testing.T) *browser {
	pipe := func() (r, w *os.File) {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { r.Close(); w.Close() })
		return r, w
	}
	commands, to := pipe()
	from, answers := pipe()
	cmd := exec.Command(publicdata.Program(t, "chromium"), "--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1400,900", "--user-data-dir="+t.TempDir())
	cmd.ExtraFiles, cmd.SysProcAttr = []*os.File{commands, answers}, &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait() // it reports the kill
	})
	answers.Close()
	if err := from.SetDeadline(time.Now().Add(3 * time.Minute)); err != nil {
		t.Fatal(err)
	}
	b := &browser{t: t, to: to, from: bufio.NewReader(from)}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", `{"url":"about:blank"}`, &tab)
	b.call("Target.attachToTarget", fmt.Sprintf(`{"targetId":%q,"flatten":true}`, tab.TargetID), &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", "{}", &struct{}{})
	}
	return b
}

func (b *browser) receive() (m message) {
	line, err := b.from.ReadBytes(0)
	if err == nil {
		err = json.Unmarshal(line[:len(line)-1], &m)
	}
	if err != nil || m.Error != nil {
		b.t.Fatalf("chromium: %v %s", err, m.Error)
	}
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		if request := string(m.Params); !strings.Contains(request, `"url":"data:`) && !strings.Contains(request, `"type":"Document"`) {
			b.complaints = append(b.complaints, request)
		}
	case "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded":
		b.complaints = append(b.complaints, string(m.Params))
	case "Page.javascriptDialogOpening":
		b.t.Fatalf("the page opens a dialog: %s", m.Params)
	}
	return m
}

// call sends a command, and decodes its answer into result.
func (b *browser) call(method, params string, result any) {
	b.calls++
	fmt.Fprintf(b.to, "{\"id\":%d,\"sessionId\":%q,\"method\":%q,\"params\":%s}\x00", b.calls, b.session, method, params)
	for {
		if m := b.receive(); m.ID == b.calls {
			if err := json.Unmarshal(m.Result, result); err != nil {
				b.t.Fatal(err)
			}
			return
		}
	}
}

func (b *browser) open(path string) {
	b.loaded = false
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, &url.URL{Scheme: "file", Path: path}), &struct{}{})
	for !b.loaded {
		b.receive()
	}
}

// evaluate returns the value of a JavaScript expression as text.
func (b *browser) evaluate(expression string) string {
	var answer struct {
		Result struct{ Value, Description string }
	}
	b.call("Runtime.evaluate", fmt.Sprintf(`{"expression":%q}`, "String("+expression+")"), &answer)
	return answer.Result.Value + answer.Result.Description
}

// click presses the mouse on an element.
func (b *browser) click(element string) {
	at := b.evaluate(`(e => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect();
		return '"x":' + (r.x + r.width / 2) + ',"y":' + (r.y + r.height / 2) })(` + element + `)`)
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", fmt.Sprintf(`{"type":%q,"button":"left","clickCount":1,%s}`, event, at), &struct{}{})
	}
}

func TestPageInABrowser(t *testing.T) {
	const runs = "instance,algorithm,cost,seconds\nv100,A,9,1\nv3,A,infeasible,1\nv20,A,100,1\nv1,A,-5,1\n"
	plain, nasty := write(t, study(t, runs, "reports: [{table: deviation, measures: [best]}]")), write(t, hostileStudy(t))
	b := startBrowser(t)

	b.open(filepath.Join(plain.dir, "report.html"))
	for _, step := range []struct {
		column int
		want   string
	}{{1, "v1,v100,v20,v3,Mean"}, {1, "v20,v100,v1,v3,Mean"}, {0, "v1,v3,v20,v100,Mean"}} {
		b.click(fmt.Sprintf(`document.querySelectorAll("#tables th button")[%d]`, step.column))
		if got := b.evaluate(`Array.from(document.querySelectorAll("#tables :is(tbody, tfoot) tr"), row => row.cells[0].textContent)`); got != step.want {
			t.Errorf("after a click on column %d the rows are %s, want %s", step.column, got, step.want)
		}
	}

	b.open(filepath.Join(nasty.dir, "report.html"))
	for expression, want := range map[string]string{
		`document.querySelector("h1").textContent`:                        hostile[0],
		`document.scripts.length`:                                         "1",
		`Array.from(document.images, image => image.naturalWidth > 0)`:    "true",
		`document.documentElement.scrollWidth <= innerWidth`:              "true",
		`Array.from(document.querySelectorAll("h2"), h => h.textContent)`: "Findings,Tables,Plots,How it was made",
	} {
		if got := b.evaluate(expression); got != want {
			t.Errorf("%s is %s, want %s", expression, got, want)
		}
	}
	for link := range strings.FieldsSeq(b.evaluate(`Array.from(document.links, a => a.pathname).join(" ")`)) {
		path, _ := url.PathUnescape(link)
		if _, err := os.Stat(path); err != nil {
			t.Errorf("a link is broken: %v", err)
		}
	}
	if len(b.complaints) > 0 {
		t.Errorf("the browser complains: %s", b.complaints)
	}
}
