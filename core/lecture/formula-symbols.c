/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/formula.h"

/* clang-format off */
static const char *const symbols[][2] = {
    {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ϵ"},
    {"varepsilon", "ε"}, {"zeta", "ζ"}, {"eta", "η"}, {"theta", "θ"}, {"vartheta", "ϑ"},
    {"iota", "ι"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"}, {"xi", "ξ"},
    {"pi", "π"}, {"rho", "ρ"}, {"varrho", "ϱ"}, {"sigma", "σ"}, {"tau", "τ"}, {"upsilon", "υ"},
    {"phi", "ϕ"}, {"varphi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"}, {"Gamma", "Γ"},
    {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"}, {"Pi", "Π"}, {"Sigma", "Σ"},
    {"Phi", "Φ"}, {"Psi", "Ψ"}, {"Omega", "Ω"}, {"ell", "ℓ"},

    {"le", " ≤ "}, {"leq", " ≤ "}, {"leqslant", " ≤ "}, {"ge", " ≥ "}, {"geq", " ≥ "},
    {"geqslant", " ≥ "}, {"ne", " ≠ "}, {"neq", " ≠ "}, {"lt", " < "}, {"gt", " > "},
    {"ll", " ≪ "}, {"gg", " ≫ "}, {"approx", " ≈ "}, {"equiv", " ≡ "}, {"cong", " ≅ "},
    {"sim", " ∼ "}, {"simeq", " ≃ "}, {"propto", " ∝ "}, {"coloneqq", " := "}, {"in", " ∈ "},
    {"notin", " ∉ "}, {"ni", " ∋ "}, {"subset", " ⊂ "}, {"subseteq", " ⊆ "}, {"subsetneq", " ⊊ "},
    {"supset", " ⊃ "}, {"supseteq", " ⊇ "}, {"prec", " ≺ "}, {"preceq", " ⪯ "}, {"succ", " ≻ "},
    {"succeq", " ⪰ "}, {"mid", " | "}, {"nmid", " ∤ "}, {"parallel", " ∥ "}, {"colon", ": "},

    {"to", " → "}, {"rightarrow", " → "}, {"longrightarrow", " ⟶ "}, {"gets", " ← "},
    {"leftarrow", " ← "}, {"leftrightarrow", " ↔ "}, {"mapsto", " ↦ "}, {"longmapsto", " ⟼ "},
    {"hookrightarrow", " ↪ "}, {"Rightarrow", " ⇒ "}, {"Leftarrow", " ⇐ "}, {"implies", " ⇒ "},
    {"Longrightarrow", " ⇒ "}, {"Leftrightarrow", " ⇔ "}, {"Longleftrightarrow", " ⇔ "},
    {"iff", " ⇔ "},

    {"cdot", "·"}, {"times", " × "}, {"div", " ÷ "}, {"pm", " ± "}, {"mp", " ∓ "}, {"cap", " ∩ "},
    {"cup", " ∪ "}, {"setminus", " ∖ "}, {"oplus", " ⊕ "}, {"otimes", " ⊗ "}, {"circ", " ∘ "},
    {"wedge", " ∧ "}, {"land", " ∧ "}, {"vee", " ∨ "}, {"lor", " ∨ "}, {"triangle", " △ "},
    {"bmod", " mod "}, {"mod", " mod "}, {"ast", "∗"}, {"star", "⋆"}, {"bullet", "•"},
    {"sum", "∑"}, {"prod", "∏"}, {"int", "∫"}, {"bigcup", "⋃"}, {"bigcap", "⋂"},
    {"bigoplus", "⨁"}, {"bigwedge", "⋀"},

    {"dots", "…"}, {"ldots", "…"}, {"cdots", "⋯"}, {"vdots", "⋮"}, {"ddots", "⋱"}, {"infty", "∞"},
    {"emptyset", "∅"}, {"varnothing", "∅"}, {"forall", "∀"}, {"exists", "∃"}, {"neg", "¬"},
    {"partial", "∂"}, {"nabla", "∇"}, {"perp", "⊥"}, {"bot", "⊥"}, {"top", "T"}, {"prime", "′"},
    {"square", "□"}, {"langle", "⟨"}, {"rangle", "⟩"}, {"lfloor", "⌊"}, {"rfloor", "⌋"},
    {"lceil", "⌈"}, {"rceil", "⌉"}, {"vert", "|"}, {"lvert", "|"}, {"rvert", "|"}, {"Vert", "‖"},
    {"lVert", "‖"}, {"rVert", "‖"}, {"|", "‖"}, {"lbrace", "{"}, {"rbrace", "}"}, {"{", "{"},
    {"}", "}"}, {"backslash", "\\"}, {"$", "$"}, {"%", "%"}, {"#", "#"}, {"&", "&"}, {"_", "_"},

    {",", " "}, {":", " "}, {";", " "}, {" ", " "}, {"!", ""}, {"quad", "\u2003"},
    {"qquad", "\u2003\u2003"}, {"left", ""}, {"right", ""}, {"middle", ""}, {"big", ""},
    {"Big", ""}, {"bigl", ""}, {"bigr", ""}, {"Bigl", ""}, {"Bigr", ""}, {"bigg", ""},
    {"limits", ""}, {"displaystyle", ""}, {"textstyle", ""}, {"hline", ""}, {"nonumber", ""},
};
/* clang-format on */

const char *plk_formula_symbol(const char *command)
{
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (g_str_equal(symbols[i][0], command))
            return symbols[i][1];
    return NULL;
}
