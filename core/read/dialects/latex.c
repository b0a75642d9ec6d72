/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* LaTeX becomes plain text: equations one to a line, and a matrix as ■{…} with a line to a row. */
#include "core/read/reader.h"

#define FONTS                                                                                 \
    "mathit|mathrm|mathbf|mathbb|mathcal|mathsf|mathtt|Bold|boldsymbol|bm|operatorname|text|" \
    "textbf|textit|mbox"
#define LAYOUT                                                                                     \
    "displaystyle|nonumber|notag|hline|toprule|bottomrule|centering|raggedright|medskip|noindent|" \
    "langle|rangle|big|Big|bigl|bigr|Bigl|Bigr|maketitle"

typedef struct {
    PlkReader *reader;
    PlkSource *to;
    gboolean is_inline;
    size_t environments; /* that are open */
    size_t formulas;     /* those of them in which a line end means nothing */
    size_t depth;
} Converter;

static void convert(Converter *converter, PlkTextSpan span);

static void put(Converter *converter, const char *text, size_t start, size_t end)
{
    plk_source_put(converter->to, text, converter->reader->source, start, end);
}

/* What ends a formula: a line for equations, and nothing within a table of entries. */
static const char *formula_end(const Converter *converter)
{
    return converter->reader->goal == PLK_GOAL_SYSTEM ? "\n" : "";
}

static const char *convert_environment(Converter *converter, PlkLexer *in, gboolean begins,
                                       PlkTextSpan name)
{
    const PlkLexer kind = plk_within(in, name);
    const gboolean is_formula = !plk_sees(&kind, "document|itemize|enumerate|table|center");
    const gboolean is_table = plk_sees(&kind, "tabular");
    const gboolean is_matrix =
        converter->reader->goal != PLK_GOAL_SYSTEM &&
        (is_table || plk_sees(&kind, "array") || plk_span_has(in->text, name, "matrix"));
    if (begins && in->start == in->last && (is_matrix || !is_formula))
        plk_take(in, "[]", NULL);
    if (begins && plk_sees(&kind, "array|tabular|alignat"))
        plk_take(in, "{}", NULL);
    converter->environments += begins ? 1 : -(size_t)(converter->environments > 0);
    converter->formulas += !is_formula ? 0 : begins ? 1 : -(size_t)(converter->formulas > 0);
    return !is_matrix ? formula_end(converter) : !begins ? "}" : is_table ? "▦{" : "■{";
}

/* NULL for a command that is not known. */
static const char *convert_word(Converter *converter, PlkLexer *in)
{
    static const char *const meanings[][2] = {{"cdots|dots|ldots|vdots|ddots", "..."},
                                              {"cdot|times|ast", "*"},
                                              {"quad|qquad", " "},
                                              {"ne|neq", "≠"},
                                              {"equiv", "≡"},
                                              {"in", "∈"},
                                              {"mod|bmod", " mod "},
                                              {"alpha", "α"},
                                              {"beta", "β"},
                                              {"gamma", "γ"},
                                              {"lambda", "λ"},
                                              {"mu", "μ"},
                                              {"omega", "ω"},
                                              {"zeta", "ζ"},
                                              {"theta", "θ"},
                                              {"midrule", "\n--|--\n"},
                                              {"matrix", "■"},
                                              {"F", "F"},
                                              {LAYOUT, ""}};
    PlkTextSpan found[2];
    const gboolean begins = plk_sees(in, "begin");
    const size_t start = in->start;
    if (plk_take(in, "begin|end {}", found))
        return convert_environment(converter, in, begins, found[0]);
    if (plk_take(in, FONTS " {}", found) || plk_take(in, "pmod {}", found) ||
        plk_take(in, "pmod #", found)) {
        const gboolean is_modulus = in->text[start] == 'p';
        put(converter, is_modulus ? " mod " : "", start, start);
        convert(converter, found[0]);
        return "";
    }
    if (plk_take(in, "frac {} {}", found)) {
        for (size_t i = 0; i < 2; i++) {
            put(converter, i ? ")/(" : "((", found[i].start, found[i].start);
            convert(converter, found[i]);
        }
        return "))";
    }
    if (plk_take(in, "section|subsection|paragraph|caption|title|intertext {}", found) ||
        plk_take(in, "section|subsection * {}", found)) {
        plk_add_comment(converter->reader, found[0]);
        return "\n";
    }
    if (plk_take(in, "left|right", NULL))
        return plk_take(in, "\\ {|}", NULL) || plk_take_sign(in, '.') ? "" : " ";
    if (plk_take(in, "label|tag|phantom|hspace|vspace|cline {}", NULL) ||
        plk_take(in, "item []", NULL) || plk_take(in, "item", NULL))
        return in->text[start] == 'i' ? "\n" : "";
    if (plk_take(in, "documentclass|usepackage", NULL))
        return plk_take_line(in).end ? "" : NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(meanings); i++)
        if (plk_take(in, meanings[i][0], NULL))
            return meanings[i][1];
    return NULL;
}

/* Gives the place after the command. */
static size_t convert_command(Converter *converter, size_t start, size_t limit)
{
    const char *text = converter->reader->text;
    const char sign = text[start + 1];
    size_t end = start + 1;
    while (end < limit && g_ascii_isalpha(text[end]))
        end++;
    /* The letters alone are the command's name, also in \alpha_1. */
    PlkLexer in = plk_reader_lexer(converter->reader, (PlkTextSpan){start + 1, limit});
    const char *meaning = NULL;
    if (end > start + 1) {
        in.end = end;
        meaning = convert_word(converter, &in);
        end = meaning ? in.last : end;
    } else if (sign && strchr("[]()", sign)) {
        converter->is_inline = strchr("[(", sign) != NULL;
        meaning = formula_end(converter);
        end++;
    } else if (sign && strchr("\\,;: !_{}", sign)) {
        meaning = sign == '\\'  ? "\n"
                  : sign == '!' ? ""
                  : sign == '_' ? "_"
                  : sign == '{' ? "{"
                  : sign == '}' ? "}"
                                : " ";
        end++;
        plk_seek(&in, end);
        if (sign == '\\' && in.start == end && (plk_sees(&in, "[ # @ ]") || plk_sees(&in, "[ # .")))
            end = plk_take(&in, "[]", NULL) ? in.last : end;
    }
    if (!meaning)
        plk_fail_about(&in, (PlkTextSpan){start, end},
                       _("The LaTeX command “%s” is not understood."));
    put(converter, meaning ? meaning : "", start, end);
    return end;
}

static void convert(Converter *converter, PlkTextSpan span)
{
    PlkReader *reader = converter->reader;
    const char *text = reader->text;
    if (++converter->depth > PLK_MAX_TYPED_NESTING)
        plk_fail_at(&reader->in, span, PLK_ERROR_LIMIT, _("Brackets are nested more than %u deep."),
                    PLK_MAX_TYPED_NESTING);
    for (size_t at = span.start, end; at < span.end && plk_is_fine(&reader->in); at = end) {
        end = MIN(at + MAX(strcspn(text + at, "\\$&~%\n"), 1), span.end);
        if (text[at] == '\\') {
            end = convert_command(converter, at, span.end);
        } else if (text[at] == '$') {
            end += text[end] == '$';
            converter->is_inline = !converter->is_inline;
            /* The comma after a formula is the sentence's. */
            end += !converter->is_inline && reader->goal == PLK_GOAL_SYSTEM &&
                   strspn(text + end, ",;.") == 1;
            put(converter, converter->is_inline ? "" : formula_end(converter), at, end);
        } else if (text[at] == '%') {
            end = MIN(plk_line_end(text, at), span.end);
        } else if ((text[at] == '&' && reader->goal == PLK_GOAL_SYSTEM) || text[at] == '~' ||
                   (text[at] == '\n' &&
                    (converter->formulas ||
                     (converter->is_inline && reader->goal == PLK_GOAL_SYSTEM)))) {
            put(converter, " ", at, end);
        } else {
            plk_source_copy(converter->to, reader->source, at, end);
        }
    }
    converter->depth--;
}

static gboolean is_latex(const char *text)
{
    static const char *const signs[] = {"\\begin{", "\\\\",    "\\[",    "\\(",    "\\item",
                                        "\\alpha",  "\\omega", "\\cdot", "\\left", "\\equiv",
                                        "\\ne",     "\\math",  "\\pmod", "\\frac", "\\end{"};
    const char *dollar = strchr(text, '$');
    for (size_t i = 0; strchr(text, '\\') && i < G_N_ELEMENTS(signs); i++)
        if (strstr(text, signs[i]))
            return TRUE;
    return dollar && dollar[1] != '.' && strchr(dollar + 1, '$');
}

static void prepare(PlkReader *reader)
{
    if (!is_latex(reader->text))
        return;
    Converter converter = {reader, plk_source_new(), FALSE, 0, 0, 0};
    const size_t length = reader->source->text->len;
    plk_reader_settle(reader, &plk_latex_rules);
    convert(&converter, (PlkTextSpan){0, length});
    if (converter.is_inline || converter.environments)
        plk_fail_cut(&reader->in, length);
    plk_reader_set_source(reader, converter.to);
}

static gboolean read_matrix(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_grid_add_matrix(reader, found[0], '\n', '&');
}

static gboolean read_table(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_table_read(reader, found[0]);
}

/* Sage says over which field. */
static gboolean read_span(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer field = plk_within(in, found[0]);
    return (plk_sees(&field, "F_q") || plk_read_field(reader, &field)) &&
           plk_take_value(reader, in);
}

static const PlkRule values[] = {
    {"■ {}", read_matrix},
    {"▦ {}", read_table},
    {"RowSpan_|rs_|span_ {}", read_span},
    {"rs|RS|Rs|rowsp|rowspan|rowspace|RowSpace|RowSpan|span ?(|■|[", plk_rule_value},
    {0},
};

const PlkDialectRules plk_latex_rules = {
    .name = "LaTeX",
    .prepare = prepare,
    .values = values,
};
