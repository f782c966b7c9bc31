package escape

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// latexSymbols need no package, and print right in the default font encoding.
var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'~': `\~{}`, '^': `\^{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{"}`, '`': "\\`{}",
	'–': `--`, '—': `---`, '‘': "`", '’': `'`, '“': "``", '”': `''`, '…': `\dots{}`, '\u00a0': `~`,
	'†': `$\dagger$`, '−': `$-$`, '±': `$\pm$`, '×': `$\times$`, '·': `$\cdot$`, '≤': `$\leq$`, '≥': `$\geq$`,
	'≠': `$\neq$`, '≈': `$\approx$`, '∞': `$\infty$`, '→': `$\rightarrow$`, '°': `$^\circ$`, '²': `$^2$`, '³': `$^3$`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, 'º': `\textsuperscript{o}`, 'ª': `\textsuperscript{a}`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ζ': `$\zeta$`,
	'η': `$\eta$`, 'θ': `$\theta$`, 'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'µ': `$\mu$`,
	'ν': `$\nu$`, 'ξ': `$\xi$`, 'ο': `$o$`, 'π': `$\pi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`, 'τ': `$\tau$`,
	'υ': `$\upsilon$`, 'φ': `$\varphi$`, 'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`,
	'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`, 'Ξ': `$\Xi$`, 'Π': `$\Pi$`,
	'Σ': `$\Sigma$`, 'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}

// latexAccents has the command for each combining mark. The default encoding
// has no ogonek, so the cedilla stands in for it.
var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0323': "d", '\u0326': "c", '\u0327': "c", '\u0328': "c",
}

// LaTeX returns ASCII that pdflatex prints as s. A character that its fonts
// lack is printed as its code point.
func LaTeX(s string) string {
	var out strings.Builder
	var before rune
	for _, r := range norm.NFC.String(Terminal(s)) {
		switch symbol, special := latexSymbols[r]; {
		case special:
			out.WriteString(symbol)
		case out.Len() == 0 && (r == '[' || r == '*' || r == '('), r == '-' && before == '-':
			// The command before it would take it for an option, or the font join it to the last.
			fmt.Fprintf(&out, "{}%c", r)
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		default:
			out.WriteString(accented(r))
		}
		before = r
	}
	return out.String()
}

func accented(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	letter := string(parts[0])
	for _, mark := range parts[1:] {
		accent, ok := latexAccents[mark]
		if !ok {
			break
		}
		letter = `\` + accent + "{" + letter + "}"
	}
	if parts[0] > unicode.MaxASCII || letter == string(parts[0]) {
		return fmt.Sprintf(`{}[U+%04X]`, r)
	}
	return letter
}
