package escape

import "testing"

func TestMarkdownLeavesNoMarkup(t *testing.T) {
	for s, want := range map[string]string{
		"gen_1[n=51]":       "gen_1[n=51]",
		"a|b\nc":            `a\|b c`,
		"<b>&amp;":          "&lt;b&gt;&amp;amp;",
		"_a_ *b* `c` $d$":   "\\_a\\_ \\*b\\* \\`c\\` \\$d\\$",
		"![a](b) c[d](e)":   `!\[a]\(b) c[d]\(e)`,
		`https://a.test \|`: `https\://a.test \\\|`,
	} {
		if got := Markdown(s); got != want {
			t.Errorf("%q: got %s, want %s", s, got, want)
		}
	}
}

func TestLaTeXLeavesNoCommand(t *testing.T) {
	for s, want := range map[string]string{
		`\input{x} 5% a_b&c`: `\textbackslash{}input\{x\} 5\% a\_b\&c`,
		"[1] a--b ^^5c":      `{}[1] a-{}-b \^{}\^{}5c`,
		"São ç e\u0301 α≤1":  `S\~{a}o \c{c} \'{e} $\alpha$$\leq$1`,
		"路\n\n":              `{}[U+8DEF]  `,
	} {
		if got := LaTeX(s); got != want {
			t.Errorf("%q: got %s, want %s", s, got, want)
		}
	}
}
