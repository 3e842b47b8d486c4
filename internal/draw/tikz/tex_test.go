package tikz

import "testing"

func TestTeXText(t *testing.T) {
	for text, want := range map[string]string{
		"50%_x a&b":    `50\%\_x a\&b`,
		`\par{}`:       `\textbackslash{}par\{\}`,
		"a--b":         `a-{}-{}b`,
		"Zoe\u0308 Łż": `Zo\"{e} \L{}\.{z}`,
		"TNFα":         `TNF$\alpha$`,
		"東京":           `\whittlechar{6771}\whittlechar{4EAC}`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("texText(%q) = %s, want %s", text, got, want)
		}
	}
}
