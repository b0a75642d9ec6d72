#include "core/format/matrix/transcript.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/base/error.h"
#include "core/format/matrix/table.h"

/* A session is the lines that were typed after prompts, and those that the program printed. */
typedef struct {
    PlkEntryStyle *style;
    GString *typed;
    GString *printed;
    size_t output_start;    /* in `printed`, of the answer to the last prompt */
    size_t paragraph_start; /* in `printed`, after the last empty line or bar */
    size_t answers;
    gboolean in_type; /* within the type that Macaulay2 prints under a value */
    gboolean has_matrix_type;
} Session;

static gboolean is_comment(PlkSpan line)
{
    /* Not "#N/A", "#REF!" or "####", which stand for a spreadsheet's cell. */
    static PlkPattern comment = {.source = "#(?![A-Z/0]+[!?]|N/A|#+\\s*[,;\\t])|%|//|-- |```"};
    return strchr("#%/-`", plk_span_peek(line)) && plk_pattern_starts(&comment, line);
}

static PlkSpan take_declarations(PlkSpan line, PlkEntryStyle *style)
{
    static PlkPattern gap_root = {
        .source = "\\s*(\\w{1,8}) *:?= *Z\\((\\d+)(?:\\^(\\d\\d?))?\\)(?:;+|$)"};
    static PlkPattern declaration = {
        .source = "\\s*(?:\\w+\\.?<\\w+> *:?=|ring \\w+ *=|minpoly *=|import |from \\w+ import |"
                  "\\w+ *:?= *(?:(?:galois\\.)?GF ?\\((?!\\s*\\[)|GF "
                  "\\d|FiniteField|ffgen\\(|ZZ/|RootsOfUPol|\\w+\\.gen\\())"
                  "[^;]*;*"};
    while (!plk_span_is_empty(line)) {
        g_autoptr(GMatchInfo) match = NULL;
        if (plk_pattern_take(&gap_root, &line, &match)) {
            g_autofree char *name = g_match_info_fetch(match, 1);
            g_strlcpy(style->generator, name, sizeof style->generator);
            style->gap_order = MAX(
                1, plk_count_power(plk_match_number(match, 2, 0), plk_match_number(match, 3, 1)));
            style->is_symbolic = TRUE;
        } else if (!plk_pattern_take(&declaration, &line, NULL)) {
            break;
        }
    }
    return line;
}

/* Not "% 5" or "// Transpose", which change the matrix. */
static PlkSpan without_comment(PlkSpan line)
{
    static PlkPattern comment = {.source = "#(?![A-Z/0]+[!?]|N/A|#)|% *[A-Za-z]{2}|// *[a-z]"};
    for (const char *at = line.start + 1; at < line.end; at++)
        if ((*at == '#' || *at == '%' || *at == '/') && at[-1] == ' ' &&
            plk_pattern_starts(&comment, (PlkSpan){at, line.end}))
            return (PlkSpan){line.start, at};
    return line;
}

static void append_line(GString *lines, PlkSpan line, PlkEntryStyle *style)
{
    line = without_comment(line);
    if (g_ascii_isalpha(plk_span_peek(plk_span_trim(line))))
        line = take_declarations(line, style);
    g_string_append_len(lines, line.start, (gssize)plk_span_length(line));
    g_string_append_c(lines, '\n');
}

static void end_answer(Session *session)
{
    GString *printed = session->printed;
    PlkSpan answer = {printed->str + session->output_start, printed->str + printed->len};
    session->answers += !plk_span_is_empty(plk_span_trim(answer));
    session->output_start = session->paragraph_start = printed->len;
    session->in_type = FALSE;
}

static void sort_line(Session *session, PlkSpan line)
{
    static PlkPattern prompt = {.source = "(?:sage:|\\.{3,4}:|>{1,3}|gap>|julia>|octave:\\d+>|"
                                          "In ?\\[\\d+\\]:=?|i+\\d+ :|\\(%i\\d+\\)|\\?(?= "
                                          "+[A-Za-z\\[\\\\]|$)|(?:\\([\\d:]+\\) )?gp >)(?: |$)"};
    static PlkPattern answer = {
        .source = "o+\\d+ = |Out ?\\[\\d+\\](?://\\w+Form)?[:=]|\\(%o\\d+\\)|%\\d+ ="};
    static PlkPattern type = {.source = "o+\\d+ : "};
    static PlkPattern degree = {.source = "\\{[-\\d, ]+\\} +(?=\\|)"}; /* of a row, in Macaulay2 */
    PlkSpan rest = plk_span_trim(line);
    if (plk_span_is_empty(rest)) {
        session->paragraph_start = session->printed->len;
        session->in_type = FALSE;
        return;
    }
    gboolean marked = strchr("s.>gjoIiO(?%", *rest.start) != NULL;
    if (marked && plk_pattern_take(&prompt, &rest, NULL)) {
        end_answer(session);
        append_line(session->typed, rest, session->style);
    } else if (marked && plk_pattern_take(&type, &rest, NULL)) {
        /* The exponents of a matrix's type stand on the line above it. */
        gboolean is_matrix = plk_span_has(rest, "Matrix") || plk_span_has(rest, "List");
        g_string_truncate(session->printed,
                          is_matrix ? session->paragraph_start : session->output_start);
        end_answer(session);
        session->in_type = TRUE;
        session->has_matrix_type |= is_matrix;
    } else if (!session->in_type && (!is_comment(rest) || plk_pattern_starts(&answer, rest))) {
        gboolean is_answer = marked && plk_pattern_take(&answer, &rest, NULL);
        gboolean has_degree = plk_span_peek(rest) == '{' && plk_pattern_take(&degree, &rest, NULL);
        append_line(session->printed, is_answer || has_degree ? rest : line, session->style);
        if (is_answer || rest.end[-1] == '|' || rest.end[-1] == '}')
            session->paragraph_start = session->printed->len;
    }
}

static void free_string(gpointer string)
{
    g_string_free(string, TRUE);
}

/* Macaulay2 prints a wide matrix in blocks of columns, with a rule between them. */
static gboolean join_blocks(PlkSpan text, GString *joined, GError **error)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_string);
    size_t block = 0;
    guint row = 0;
    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_span_cut(&text, "\n");
        if (plk_table_is_rule(line) && row == rows->len) {
            block++;
            row = 0;
            continue;
        }
        if (block == 0 && row < PLK_MAX_RECEIVED_ROWS)
            g_ptr_array_add(rows, g_string_new(NULL));
        if (plk_table_is_rule(line) || row == rows->len) {
            row = rows->len + 1;
            break;
        }
        g_string_append_len(rows->pdata[row], line.start, (gssize)plk_span_length(line));
        g_string_append_c((GString *)rows->pdata[row++], ' ');
    }
    for (guint i = 0; i < rows->len; i++) {
        PlkSpan line = plk_span_trim(plk_span_of(((GString *)rows->pdata[i])->str));
        if (row != rows->len || plk_span_is_empty(line) || line.end[-1] != '|')
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("Row %u does not end with a bar; a part of the matrix is missing."),
                            i + 1);
        g_string_append_printf(joined, "%s\n", line.start);
    }
    return TRUE;
}

/* Singular goes on with a long row on a line that is indented by two. */
static gboolean continues_row(PlkSpan previous, PlkSpan line)
{
    enum {
        NEARLY_FULL_LINE = 50
    };
    PlkSpan end = plk_span_trim(previous);
    return plk_span_length(previous) >= NEARLY_FULL_LINE && !plk_span_is_empty(end) &&
           end.end[-1] == ',' && plk_span_take(&line, "  ") && plk_span_peek(line) != ' ';
}

/* tabulate puts a dash above and below each column. Elsewhere such a line may be meant as a row. */
static PlkSpan without_dashed_frame(PlkSpan text)
{
    PlkSpan inner = plk_span_trim(text);
    PlkSpan top = plk_span_cut(&inner, "\n");
    size_t length = plk_span_length(top);
    if (!length || !plk_span_has_only(top, "- ") || plk_span_length(inner) <= length + 1 ||
        *(inner.end - length - 1) != '\n' || memcmp(inner.end - length, top.start, length) != 0)
        return text;
    return (PlkSpan){inner.start, inner.end - length};
}

static char *join_wrapped(PlkSpan text, GError **error)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    PlkSpan rest = plk_span_trim(text);
    PlkSpan first = plk_span_trim(plk_span_cut(&rest, "\n"));
    if (plk_span_peek(first) == '|' && first.end[-1] != '|') {
        if (!join_blocks(plk_span_trim(text), joined, error))
            return NULL;
        return g_string_free(g_steal_pointer(&joined), FALSE);
    }

    gboolean starts_flush = plk_span_peek(text) != ' ';
    PlkSpan previous = {text.start, text.start};
    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_span_cut(&text, "\n");
        /* Among rows without brackets, a rule may mark a header. */
        if (plk_table_is_rule(line) &&
            (plk_span_has(line, "[") || plk_span_has(previous, "]") ||
             plk_span_has(previous, ")") || plk_span_has(previous, "\\")))
            continue;
        g_string_append_c(joined, starts_flush && continues_row(previous, line) ? ' ' : '\n');
        g_string_append_len(joined, line.start, (gssize)plk_span_length(line));
        previous = line;
    }
    return g_string_free(g_steal_pointer(&joined), FALSE);
}

char *plk_transcript_strip(const char *text, PlkEntryStyle *style, GError **error)
{
    static PlkPattern bare_z = {.source = "(?<![A-Za-z])z(?![\\w{])"};
    g_autoptr(GString) typed = g_string_new(NULL);
    g_autoptr(GString) printed = g_string_new(NULL);
    Session session = {.style = style, .typed = typed, .printed = printed};
    for (PlkSpan rest = plk_span_of(text); !plk_span_is_empty(rest);)
        sort_line(&session, plk_span_cut(&rest, "\n"));
    end_answer(&session);
    if (session.answers > 1) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The text has the answers to several commands; copy just the matrix."));
        return NULL;
    }

    const char *kept = session.answers ? printed->str : typed->str;
    if (session.has_matrix_type && plk_span_has_only(plk_span_of(kept), "0\n")) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Macaulay2 prints a zero matrix as just 0; type its rows instead."));
        return NULL;
    }
    style->has_bare_z = g_regex_match(plk_pattern_regex(&bare_z), kept, 0, NULL);
    return join_wrapped(without_dashed_frame(plk_span_of(kept)), error);
}
