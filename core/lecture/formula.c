/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/formula.h"

#include <string.h>

#include "core/base/error.h"
#include "core/lecture/markdown.h"
#include "core/text/text.h"

#define MAX_DEPTH 40
#define MAX_MATRIX_SIDE 64
#define SCRIPTS (PLK_PHRASE_SUBSCRIPT | PLK_PHRASE_SUPERSCRIPT)

/* Letters in a row are set upright, as a word. This keeps two factors apart, and is not seen. */
#define INVISIBLE_TIMES "\u2062"
#define NO_BREAK_SPACE "\u00a0"

typedef struct {
    const char *start;
    const char *at;
    size_t first_line;
    guint depth;
    guint scripts;   /* how many are open */
    PlkProse *parts; /* owns the groups that are read on the way */
    GError **error;
} Parser;

static gboolean read_atom(Parser *parser, PlkPiece *into);

static size_t line_of(const Parser *parser)
{
    return parser->first_line + plk_text_line(parser->start, parser->at) - 1;
}

static gboolean fail(const Parser *parser, const char *cause)
{
    return plk_fail_at_line(parser->error, line_of(parser), "%s", cause);
}

static gboolean take(Parser *parser, const char *text)
{
    gboolean found = g_str_has_prefix(parser->at, text);

    parser->at += found ? strlen(text) : 0;
    return found;
}

static void skip_blanks(Parser *parser)
{
    while (g_ascii_isspace(*parser->at))
        parser->at++;
}

static gunichar last_character(const PlkPiece *piece)
{
    if (!piece->phrases->len)
        return 0;

    const char *text = plk_piece_phrase(piece, piece->phrases->len - 1)->text;
    return g_utf8_get_char(g_utf8_prev_char(text + strlen(text)));
}

static gboolean follows_operand(const PlkPiece *piece)
{
    gunichar last = last_character(piece);

    return last && !g_unichar_isspace(last) && !g_utf8_strchr("([{⟨⌊⌈,", -1, last);
}

/* The blanks around an operator go where it has no left side, and in a script. */
static void put(const Parser *parser, PlkPiece *into, const char *text)
{
    g_autofree char *copy = g_strdup(text);
    gunichar first = g_utf8_get_char(text);

    if (parser->scripts || (!follows_operand(into) && g_utf8_strlen(text, -1) == 3 &&
                            g_utf8_strchr("+−±∓", -1, g_utf8_get_char(text + 1))))
        g_strstrip(copy);
    else if (last_character(into) == ' ')
        g_strchug(copy);
    if (g_unichar_isalpha(first) && g_unichar_isalpha(last_character(into)) && !parser->scripts &&
        g_unichar_type(last_character(into)) != G_UNICODE_MODIFIER_LETTER)
        plk_piece_append(into, (PlkPhrase){INVISIBLE_TIMES, .style = PLK_PHRASE_MATH});
    plk_piece_append(into, (PlkPhrase){copy, .style = PLK_PHRASE_MATH});
}

/* "^(ab)", for where there is no room for another level. NULL for a phrase that is no script. */
static char *flat_script(const PlkPhrase *phrase)
{
    if (!(phrase->style & SCRIPTS) || phrase->style & PLK_PHRASE_VALUE)
        return NULL;
    return g_strdup_printf(g_utf8_strlen(phrase->text, -1) > 1 ? "%s(%s)" : "%s%s",
                           phrase->style & PLK_PHRASE_SUBSCRIPT ? "_" : "^", phrase->text);
}

static void put_group(PlkPiece *into, const PlkPiece *group, guint style)
{
    for (guint i = 0; i < group->phrases->len; i++) {
        PlkPhrase phrase = *plk_piece_phrase(group, i);
        g_autofree char *flat = style & SCRIPTS ? flat_script(&phrase) : NULL;
        if (flat)
            phrase = (PlkPhrase){flat, .style = phrase.style & ~SCRIPTS};
        phrase.style |= style;
        plk_piece_append(into, phrase);
    }
}

static gboolean at_end_of_cell(const Parser *parser)
{
    return !*parser->at || strchr("}&", *parser->at) || g_str_has_prefix(parser->at, "\\\\") ||
           g_str_has_prefix(parser->at, "\\begin") || g_str_has_prefix(parser->at, "\\end");
}

static gboolean read_atoms(Parser *parser, PlkPiece *into)
{
    for (skip_blanks(parser); !at_end_of_cell(parser); skip_blanks(parser))
        if (!read_atom(parser, into))
            return FALSE;
    return TRUE;
}

static gboolean read_braced(Parser *parser, PlkPiece *into)
{
    return read_atoms(parser, into) &&
           (take(parser, "}") || fail(parser, _("A brace in this formula is not closed.")));
}

static PlkPiece *read_argument(Parser *parser)
{
    PlkPiece *group = plk_prose_start(parser->parts, PLK_PIECE_FORMULA);

    skip_blanks(parser);
    if (at_end_of_cell(parser)) {
        fail(parser, _("A script or a command in this formula has nothing to act on."));
        return NULL;
    }
    if (!(take(parser, "{") ? read_braced(parser, group) : read_atom(parser, group)))
        return NULL;
    plk_piece_finish(group);
    return group;
}

/* NULL unless Unicode has each character in that form. */
static char *script_text(const char *text, gboolean raised)
{
    const char *plain = raised ? "0123456789+−=()ijknspTℓm" : "0123456789+−=()ijkns";
    const char *forms = raised ? "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏⁿˢᵖᵀˡᵐ" : "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙₛ";
    g_autoptr(GString) script = g_string_new(NULL);

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const char *found = g_utf8_strchr(plain, -1, g_utf8_get_char(at));
        if (!found)
            return NULL;
        g_string_append_unichar(script, g_utf8_get_char(g_utf8_offset_to_pointer(
                                            forms, g_utf8_pointer_to_offset(plain, found))));
    }
    return g_strdup(script->str);
}

static gboolean read_script(Parser *parser, PlkPiece *into, gboolean raised)
{
    parser->scripts++;
    const PlkPiece *group = read_argument(parser);
    parser->scripts--;
    if (!group)
        return FALSE;

    g_autofree char *text = script_text(group->text, raised);
    if (text)
        plk_piece_append(into, (PlkPhrase){text, .style = PLK_PHRASE_MATH});
    else
        put_group(into, group, raised ? PLK_PHRASE_SUPERSCRIPT : PLK_PHRASE_SUBSCRIPT);
    return TRUE;
}

/* Each # of the pattern is an argument, and each @ one that gets brackets if it is a sum. */
static gboolean read_pattern(Parser *parser, PlkPiece *into, const char *pattern)
{
    for (const char *at = pattern; *at;) {
        g_autofree char *text = g_strndup(at, strcspn(at, "#@"));
        plk_piece_append(into, (PlkPhrase){text, .style = PLK_PHRASE_MATH});
        at += strlen(text);
        if (!*at)
            break;

        const PlkPiece *group = read_argument(parser);
        if (!group)
            return FALSE;
        gboolean bracketed =
            *at++ == '@' &&
            (strpbrk(group->text, " /") || strstr(group->text, INVISIBLE_TIMES) ||
             (g_ascii_isdigit(*group->text) && group->text[strspn(group->text, "0123456789")]));
        put(parser, into, bracketed ? "(" : "");
        put_group(into, group, 0);
        put(parser, into, bracketed ? ")" : "");
    }
    return TRUE;
}

static char *read_raw_argument(Parser *parser)
{
    skip_blanks(parser);
    size_t length = strcspn(parser->at, "}");

    if (*parser->at != '{' || !parser->at[length]) {
        fail(parser, _("A command in this formula needs its argument in braces."));
        return NULL;
    }
    parser->at += length + 1;
    return g_strdelimit(g_strndup(parser->at - length, length - 1), "\n", ' ');
}

/* A name such as dim stands apart from what is around it, but for brackets and scripts. */
static void put_operator(Parser *parser, PlkPiece *into, const char *name)
{
    put(parser, into, follows_operand(into) && last_character(into) != U'·' ? NO_BREAK_SPACE : "");
    put(parser, into, name);
    skip_blanks(parser);
    put(parser, into, strchr("(_^[", *parser->at) ? "" : NO_BREAK_SPACE);
}

static gboolean is_among(const char *word, const char *words)
{
    g_auto(GStrv) all = g_strsplit(words, " ", -1);

    return g_strv_contains((const char *const *)all, word);
}

static gboolean read_command(Parser *parser, PlkPiece *into)
{
    static const char *const patterns[][2] = {
        {"frac", "@/@"},         {"tfrac", "@/@"},   {"dfrac", "@/@"},     {"binom", "C(#, #)"},
        {"sqrt", "√@"},          {"bar", "#\u0304"}, {"hat", "#\u0302"},   {"tilde", "#\u0303"},
        {"overline", "#\u0305"}, {"vec", "#\u20d7"}, {"pmod", " (mod #)"},
    };
    size_t length = strspn(parser->at, G_CSET_a_2_z G_CSET_A_2_Z);

    if (!length && *parser->at)
        length = (size_t)(g_utf8_next_char(parser->at) - parser->at);

    g_autofree char *name = g_strdelimit(g_strndup(parser->at, length), "\n", ' ');
    parser->at += length;
    if (plk_formula_symbol(name)) {
        put(parser, into, plk_formula_symbol(name));
        if (is_among(name, "left right"))
            take(parser, ".");
        return TRUE;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(patterns); i++)
        if (g_str_equal(name, patterns[i][0]))
            return read_pattern(parser, into, patterns[i][1]);
    if (is_among(name, "arg cos deg det dim exp gcd inf ker lim ln log max min rank sin sup Pr")) {
        put_operator(parser, into, name);
        return TRUE;
    }
    if (is_among(name, "text textrm textit mbox mathrm operatorname")) {
        g_autofree char *text = read_raw_argument(parser);
        if (text && is_among(name, "mathrm operatorname"))
            put_operator(parser, into, text);
        else if (text)
            plk_piece_append(into, (PlkPhrase){.text = text});
        return text != NULL;
    }
    if (!is_among(name, "mathbb mathbf boldsymbol textbf mathcal mathfrak mathsf mathit mathscr"))
        return plk_fail_at_line(parser->error, line_of(parser),
                                _("The command \\%s is not known here. Type its sign in Unicode."),
                                name);

    const PlkPiece *group = read_argument(parser);
    if (group)
        put_group(into, group, name[0] != 'm' || name[4] == 'b' ? PLK_PHRASE_STRONG : 0);
    return group != NULL;
}

static gboolean read_character(Parser *parser, PlkPiece *into)
{
    static const char *const spaced[][2] = {
        {":=", " := "}, {"<=", " ≤ "}, {">=", " ≥ "}, {"=", " = "}, {"<", " < "}, {">", " > "},
        {"+", " + "},   {"-", " − "},  {"−", " − "},  {",", ", "},  {";", "; "},  {":", " : "},
        {"~", " "},     {"'", "′"},    {"≤", " ≤ "},  {"≥", " ≥ "}, {"≠", " ≠ "}, {"∩", " ∩ "},
        {"×", " × "},   {"∈", " ∈ "},  {"→", " → "},  {"↦", " ↦ "},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(spaced); i++) {
        if (take(parser, spaced[i][0])) {
            put(parser, into, spaced[i][1]);
            return TRUE;
        }
    }

    const char *next = g_utf8_next_char(parser->at);
    g_autofree char *character = g_strndup(parser->at, (size_t)(next - parser->at));
    parser->at = next;
    put(parser, into, character);
    return TRUE;
}

static gboolean read_atom(Parser *parser, PlkPiece *into)
{
    size_t value = plk_markdown_value_length(parser->at);

    if (value) {
        g_autofree char *shown = g_strndup(parser->at, value);
        g_autofree char *name = g_strndup(parser->at + 1, value - 2);
        plk_piece_append(
            into, (PlkPhrase){shown, PLK_PHRASE_MATH | PLK_PHRASE_VALUE, name, line_of(parser)});
        parser->at += value;
        return TRUE;
    }
    if (++parser->depth > MAX_DEPTH)
        return fail(parser, _("This formula is nested too deeply."));

    gboolean read = take(parser, "{")    ? read_braced(parser, into)
                    : take(parser, "_")  ? read_script(parser, into, FALSE)
                    : take(parser, "^")  ? read_script(parser, into, TRUE)
                    : take(parser, "\\") ? read_command(parser, into)
                                         : read_character(parser, into);
    parser->depth--;
    return read;
}

/* For the places that hold a string and no phrases: "q^(ℓ)". NULL where it has a live value. */
static char *flat_text(const Parser *parser, PlkPiece *piece)
{
    g_autoptr(GString) text = g_string_new(NULL);

    plk_piece_finish(piece);
    for (guint i = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        g_autofree char *script = flat_script(phrase);
        if (phrase->style & PLK_PHRASE_VALUE) {
            fail(parser, _("A live value cannot share a formula with a matrix."));
            return NULL;
        }
        g_string_append(text, script ? script : phrase->text);
    }
    return g_strdup(text->str);
}

/* Row by row, up to \end. Returns the number of columns, or 0. */
static size_t read_cells(Parser *parser, GPtrArray *cells)
{
    size_t columns = 0;

    for (size_t in_row = 1;; in_row++) {
        PlkPiece *cell = plk_prose_start(parser->parts, PLK_PIECE_FORMULA);
        char *text = read_atoms(parser, cell) ? flat_text(parser, cell) : NULL;
        if (!text)
            return 0;
        g_ptr_array_add(cells, text);
        if (take(parser, "&"))
            continue;

        gboolean ends = take(parser, "\\end");
        if (!ends && !take(parser, "\\\\"))
            return fail(parser, _("This matrix has no \\end."));
        if (ends && columns && in_row == 1 && !*text)
            g_ptr_array_set_size(cells, (gint)cells->len - 1);
        else if (columns && in_row != columns)
            return fail(parser, _("The rows of this matrix differ in length."));
        else
            columns = in_row;
        if (ends)
            return columns;
        in_row = 0;
    }
}

static PlkPiece *read_matrix(Parser *parser, PlkProse *prose, const char *name, PlkPiece *before)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    gboolean is_array = g_str_equal(name, "array");
    g_autofree char *layout = is_array ? read_raw_argument(parser) : g_strdup("");
    size_t columns = layout ? read_cells(parser, cells) : 0;
    g_autofree char *closing = columns ? read_raw_argument(parser) : NULL;
    g_autofree char *label = closing ? flat_text(parser, before) : NULL;

    if (!label)
        return NULL;
    if (columns > MAX_MATRIX_SIDE || cells->len / columns > MAX_MATRIX_SIDE) {
        fail(parser, _("This matrix is too large for a step."));
        return NULL;
    }
    /* Ours has its own brackets. */
    skip_blanks(parser);
    if (take(parser, "\\right") && !take(parser, ")") && !take(parser, "]"))
        take(parser, ".");
    if (g_str_has_suffix(label, "(") || g_str_has_suffix(label, "["))
        label[strlen(label) - 1] = '\0';

    PlkPiece *matrix = plk_prose_cells(prose, label, cells->len / columns, columns);
    for (guint i = 0; i < cells->len; i++)
        matrix->cells[i] = g_strdup(cells->pdata[i]);
    matrix->bars = g_str_equal(name, "vmatrix");
    matrix->dividers[0] = strchr(layout, '|') ? strcspn(layout, "|") : 0;
    return matrix;
}

/* What is left of a line is a formula, or else stands after the line's last matrix. */
static gboolean end_line(const Parser *parser, PlkProse *prose, PlkPiece *rest, PlkPiece *matrix)
{
    plk_piece_finish(rest);
    if (*rest->text && matrix)
        return (matrix->after = flat_text(parser, rest)) != NULL;
    if (*rest->text)
        plk_prose_add_copy(prose, rest);
    return TRUE;
}

PlkProse *plk_formula_read(const char *latex, size_t line, GError **error)
{
    g_autoptr(PlkProse) prose = plk_prose_new();
    g_autoptr(PlkProse) parts = plk_prose_new();
    Parser parser = {latex, latex, line, .parts = parts, .error = error};
    PlkPiece *rest = plk_prose_start(parts, PLK_PIECE_FORMULA);
    PlkPiece *matrix = NULL;

    while (read_atoms(&parser, rest)) {
        if (take(&parser, "&"))
            continue;
        if (take(&parser, "}")) {
            fail(&parser, _("This formula closes a brace that is not open."));
            break;
        }
        if (!*parser.at)
            return end_line(&parser, prose, rest, matrix) ? g_steal_pointer(&prose) : NULL;
        if (take(&parser, "\\\\")) {
            if (!end_line(&parser, prose, rest, g_steal_pointer(&matrix)))
                break;
        } else {
            gboolean begins = !take(&parser, "\\end") && take(&parser, "\\begin");
            g_autofree char *name = read_raw_argument(&parser);
            if (name && is_among(name, "aligned align align* gathered equation equation*"))
                continue;
            if (name && !(begins && is_among(name, "matrix pmatrix bmatrix vmatrix array")))
                plk_fail_at_line(error, line_of(&parser),
                                 _("The environment “%s” is not known here."), name);
            else if (name && (matrix = read_matrix(&parser, prose, name, rest)))
                rest = NULL;
            if (rest)
                break;
        }
        rest = plk_prose_start(parts, PLK_PIECE_FORMULA);
    }
    return NULL;
}
