/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brackets, semicolons and line ends cut the text into rows, and blank lines, headings and closing
 * brackets into matrices. Rows of plain digits are read here, since there may be millions; any
 * other goes to the reader of single matrices. */
#include "core/format/matrix-list.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/format/matrix-prose.h"
#include "core/format/matrix-text.h"
#include "core/text/text.h"

#define MOST_DEPTH 32
#define MOST_KNOWN_ROWS 65536

typedef struct {
    const char *start;
    size_t length;
} Token;

typedef struct {
    const PlkField *field;
    PlkShape shape;
    PlkPacking packing;
    GArray *entries;
    size_t rows;         /* read so far */
    size_t closed_rows;  /* of them, in matrices that have ended */
    size_t stacked_rows; /* of a first run that had several matrices, which no other may follow */
    size_t line;
    GArray *tokens;
    GHashTable *known; /* from the text of a row that is not plain to its matrix */
} Reader;

static void reader_clear(Reader *reader)
{
    g_array_unref(reader->entries);
    g_array_unref(reader->tokens);
    g_hash_table_unref(reader->known);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean fail_rows(const Reader *reader, size_t closed_rows, size_t rows, GError **error)
{
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Matrix %zu should have %zu rows, but their number is %zu."),
                    closed_rows / reader->shape.rows + 1, reader->shape.rows, rows);
}

/* Only a text with no breaks at all may have several matrices in a run of rows. */
static gboolean end_matrix(Reader *reader, GError **error)
{
    size_t rows = reader->rows - reader->closed_rows;
    if (!rows)
        return TRUE;
    if (!reader->shape.rows)
        reader->shape.rows = rows;
    if (reader->stacked_rows)
        return fail_rows(reader, 0, reader->stacked_rows, error);
    if (rows != reader->shape.rows && (reader->closed_rows || rows % reader->shape.rows))
        return fail_rows(reader, reader->closed_rows, rows, error);
    reader->stacked_rows = rows > reader->shape.rows ? rows : 0;
    reader->closed_rows = reader->rows;
    return TRUE;
}

/* The latest `count` entries are a row, or a whole matrix. */
static gboolean end_row(Reader *reader, size_t count, GError **error)
{
    PlkShape *shape = &reader->shape;
    if (reader->entries->len > PLK_MAX_LISTED_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The matrices are together beyond the limit of %u entries."),
                        PLK_MAX_LISTED_ENTRIES);
    if (!shape->columns)
        shape->columns = count;
    if (count == shape->columns) {
        reader->rows++;
        return TRUE;
    }
    if (!shape->rows || count != shape->rows * shape->columns)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A row should have %zu entries, but their number is %zu."),
                        shape->columns, count);
    if (!end_matrix(reader, error))
        return FALSE;
    reader->rows += shape->rows;
    return end_matrix(reader, error);
}

static gboolean is_separator(char character)
{
    return character == ' ' || character == ',' || character == '\n' || character == '\t' ||
           character == '|' || character == '(' || character == ')';
}

/* FALSE unless the row holds only numbers. Those of packed rows may be in hexadecimal. */
static gboolean cut_tokens(Reader *reader, Token row)
{
    g_array_set_size(reader->tokens, 0);
    for (const char *at = row.start, *end = at + row.length; at < end; at++) {
        if (is_separator(*at))
            continue;
        Token token = {at, 0};
        gboolean is_hex = reader->packing && at[0] == '0' && g_ascii_tolower(at[1]) == 'x';
        for (at += is_hex ? 2 : 0; at < end && !is_separator(*at); at++)
            if (is_hex ? !g_ascii_isxdigit(*at) : !g_ascii_isdigit(*at))
                return FALSE;
        token.length = (size_t)(at - token.start);
        g_array_append_val(reader->tokens, token);
    }
    return TRUE;
}

static guint64 token_value(Token token)
{
    if (token.length == 1)
        return (guint64)(*token.start - '0');
    return g_ascii_strtoull(token.start, NULL, g_ascii_tolower(token.start[1]) == 'x' ? 16 : 10);
}

static gboolean unpack_rows(Reader *reader, GError **error)
{
    size_t n = reader->shape.columns;
    if (!n)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Rows that are packed as integers do not show their length: give n."));
    for (guint i = 0; i < reader->tokens->len; i++) {
        Token token = g_array_index(reader->tokens, Token, i);
        guint64 value = token_value(token);
        gboolean overflowed = value == G_MAXUINT64;
        g_array_set_size(reader->entries, reader->entries->len + (guint)n);
        PlkElement *row = &g_array_index(reader->entries, PlkElement, reader->entries->len - n);
        for (size_t j = 0; j < n; j++, value /= reader->field->q)
            row[reader->packing == PLK_PACKING_FIRST_LOW ? j : n - 1 - j] =
                (PlkElement)(value % reader->field->q);
        if (value || overflowed) {
            g_autofree char *excerpt = plk_text_excerpt(token.start, token.length);
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("%s is too large for a packed row of length %zu."), excerpt, n);
        }
        if (!end_row(reader, n, error))
            return FALSE;
    }
    return TRUE;
}

/* Each digit is an entry. The tokens are rows, unless together they make just one. */
static gboolean add_digits(Reader *reader, gboolean token_is_row, GError **error)
{
    size_t count = 0;
    for (guint i = 0; i < reader->tokens->len; i++) {
        Token token = g_array_index(reader->tokens, Token, i);
        guint start = reader->entries->len;
        g_array_set_size(reader->entries, start + (guint)token.length);
        for (size_t j = 0; j < token.length; j++)
            g_array_index(reader->entries, PlkElement, start + j) =
                (PlkElement)(token.start[j] - '0');
        count += token.length;
        if (token_is_row && !end_row(reader, token.length, error))
            return FALSE;
    }
    return token_is_row || end_row(reader, count, error);
}

static gboolean add_numbers(Reader *reader, GError **error)
{
    guint32 q = reader->field->q;
    PlkShape shape = reader->shape;
    size_t count = reader->tokens->len;
    size_t digits = 0;
    gboolean are_digits = q <= 10;
    gboolean are_entries = TRUE;
    gboolean are_alike = TRUE;
    const Token *tokens = (const Token *)(void *)reader->tokens->data;
    for (size_t i = 0; i < count; i++) {
        digits += tokens[i].length;
        are_alike &= tokens[i].length == tokens[0].length;
        are_entries &= token_value(tokens[i]) < q && (q > 10 || tokens[i].length == 1);
        for (size_t j = 0; j < tokens[i].length; j++)
            are_digits &= (guint32)(tokens[i].start[j] - '0') < q;
    }
    if (are_digits && !are_entries && are_alike &&
        (!shape.columns || tokens[0].length == shape.columns))
        return add_digits(reader, TRUE, error);
    if (are_digits && (digits == shape.columns || digits == shape.rows * shape.columns) &&
        (are_entries || count != shape.rows))
        return add_digits(reader, FALSE, error);

    gboolean fits = count == shape.columns || count == shape.rows * shape.columns;
    if (shape.columns ? !fits && (count == shape.rows || count == 1 || !are_entries) : !are_entries)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("These numbers are not the entries of a row. If each is a row that is "
                          "packed as an integer, say whether the first column is its highest or "
                          "its lowest digit (--packed first-high or first-low)."));
    for (size_t i = 0; i < count; i++) {
        PlkElement entry = (PlkElement)MIN(token_value(tokens[i]), q);
        if (entry == q) {
            g_autofree char *excerpt = plk_text_excerpt(tokens[i].start, tokens[i].length);
            return plk_fail(error, PLK_ERROR_INVALID, _("%s is not among the elements 0 to %u."),
                            excerpt, q - 1);
        }
        g_array_append_val(reader->entries, entry);
    }
    return end_row(reader, count, error);
}

static gboolean add_matrix(Reader *reader, const PlkMatrix *matrix, GError **error)
{
    for (size_t i = 0; i < matrix->rows; i++) {
        g_array_append_vals(reader->entries, plk_matrix_row(matrix, i), (guint)matrix->columns);
        if (!end_row(reader, matrix->columns, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_written_row(Reader *reader, Token row, GError **error)
{
    g_autofree char *inner = g_strdelimit(g_strndup(row.start, row.length), "\n|", ' ');
    g_autofree char *text = g_strconcat("[", g_strstrip(inner), "]", NULL);
    PlkMatrix *matrix = g_hash_table_lookup(reader->known, text);
    if (!matrix) {
        matrix = plk_matrix_read(reader->field, text, strlen(text), reader->shape.columns, error);
        if (!matrix)
            return FALSE;
        if (g_hash_table_size(reader->known) == MOST_KNOWN_ROWS)
            g_hash_table_remove_all(reader->known);
        g_hash_table_insert(reader->known, g_steal_pointer(&text), matrix);
    }
    return add_matrix(reader, matrix, error);
}

/* GAP makes a list of integers one over the field by a factor such as Z(2)^0 or One(GF(2)). */
static gboolean is_unit_factor(const Reader *reader, Token row)
{
    if (!memchr(row.start, '*', MIN(row.length, 3)) || row.length > 32)
        return FALSE;
    g_autofree char *text = g_strndup(row.start, row.length);
    g_autofree char *pattern = g_strdup_printf(
        "^\\s*\\*\\s*(Z\\(%u\\)\\^0|Z\\(2\\)|One\\([\\w()]*)[\\s,)]*$", reader->field->p);
    return reader->field->degree == 1 && g_regex_match_simple(pattern, text, 0, 0);
}

static gboolean add_row(Reader *reader, Token row, GError **error)
{
    if (row.length && strchr("'^", *row.start))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A power or a transpose after a matrix is not understood."));
    if (!cut_tokens(reader, row))
        return is_unit_factor(reader, row) || add_written_row(reader, row, error);
    if (!reader->tokens->len)
        return TRUE;
    return reader->packing ? unpack_rows(reader, error) : add_numbers(reader, error);
}

/* Within brackets, a comma on either side of a line end means that the row goes on. */
static gboolean row_goes_on(const char *start, const char *line_end)
{
    const char *before = line_end;
    while (before > start && before[-1] == ' ')
        before--;
    return (before > start + 1 && before[-1] == ',') ||
           line_end[1 + strspn(line_end + 1, " ")] == ',';
}

static gboolean read_rows(Reader *reader, const char *text, const PlkWork *work, GError **error)
{
    size_t opened_at[MOST_DEPTH] = {0}; /* the rows that were read before each open bracket */
    size_t depth = 0;
    size_t line_rows = 0;
    gboolean line_is_blank = TRUE;
    for (const char *start = text, *at = text; *(at += strcspn(at, "[]{};/\n\f")); at++) {
        if (*at == '\n' && depth && row_goes_on(start, at) && at[1 + strspn(at + 1, " ")] != '[') {
            reader->line++;
            continue;
        }
        if (!add_row(reader, (Token){start, (size_t)(at - start)}, error))
            return FALSE;
        line_is_blank &= *at == '\n' && start + strspn(start, " \t") == at;
        start = at + 1;

        gboolean ends_matrix = *at == PLK_MATRIX_BREAK;
        if (*at == '[' || *at == '{') {
            opened_at[depth++ % MOST_DEPTH] = reader->rows;
        } else if ((*at == ']' || *at == '}') && depth) {
            ends_matrix = reader->rows - opened_at[--depth % MOST_DEPTH] > 1;
        } else if (*at == '\n') {
            ends_matrix = line_is_blank || (!depth && reader->rows - line_rows > 1);
            line_is_blank = TRUE;
            line_rows = reader->rows;
        }
        if (ends_matrix && !end_matrix(reader, error))
            return FALSE;
        if (*at == '\n' && ++reader->line % 256 == 0 && !plk_work_check(work, error))
            return FALSE;
    }
    reader->line--;
    return end_matrix(reader, error);
}

static gboolean read_latex(Reader *reader, const char *text, const PlkWork *work, GError **error)
{
    g_autoptr(GRegex) environment =
        g_regex_new("\\\\begin\\{(\\w*matrix|array)\\}.*?\\\\end\\{\\1\\}(\\s*\\^\\s*\\S+)?",
                    G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(environment, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *source = g_match_info_fetch(match, 0);
        g_autoptr(PlkMatrix) matrix =
            plk_matrix_read(reader->field, source, strlen(source), reader->shape.columns, error);
        if (!matrix || !add_matrix(reader, matrix, error) || !end_matrix(reader, error) ||
            !plk_work_check(work, error)) {
            int start = 0;
            g_match_info_fetch_pos(match, 0, &start, NULL);
            reader->line = plk_text_line(text, text + start);
            return FALSE;
        }
    }
    return TRUE;
}

/* Sage and Macaulay2 print a list of matrices side by side, with commas on one of its lines. */
static gboolean is_side_by_side(const char *text)
{
    const char *pair = strstr(text, "]  [");
    return strstr(text, "|, |") || (pair && strstr(pair, "], ["));
}

/* Puts each matrix of a run of lines below the one to its left. */
static char *one_below_another(const char *text)
{
    g_autoptr(GRegex) row = g_regex_new("\\[[^\\[\\]]+\\]|\\| [^|,]*[^|,\\s] *\\|", 0, 0, NULL);
    g_autoptr(GPtrArray) matrices = g_ptr_array_new();
    g_autofree char *ended = g_strconcat(text, "\n", NULL);
    g_auto(GStrv) lines = g_strsplit(ended, "\n", -1);
    GString *result = g_string_new(NULL);
    for (char **line = lines; *line; line++) {
        g_autoptr(GMatchInfo) match = NULL;
        guint column = 0;
        for (g_regex_match(row, *line, 0, &match); g_match_info_matches(match);
             g_match_info_next(match, NULL), column++) {
            g_autofree char *found = g_match_info_fetch(match, 0);
            if (column == matrices->len)
                g_ptr_array_add(matrices, g_string_new(NULL));
            g_string_append_printf(matrices->pdata[column], "%s\n", found);
        }
        for (guint i = 0; !column && i < matrices->len; i++) {
            g_autofree char *matrix = g_string_free(matrices->pdata[i], FALSE);
            g_string_append_printf(result, "%s\n", matrix);
        }
        if (!column)
            g_ptr_array_set_size(matrices, 0);
    }
    return g_string_free(result, FALSE);
}

static gboolean read_whole(Reader *reader, const char *text, const PlkWork *work, GError **error)
{
    gboolean is_latex = strstr(text, "\\begin{") != NULL;
    g_autofree char *turned = is_side_by_side(text) ? one_below_another(text) : NULL;
    g_autofree char *rows =
        is_latex ? NULL : plk_matrix_prose_strip(reader->field, turned ? turned : text, error);
    if (!is_latex && !rows)
        return FALSE;
    if (is_latex ? read_latex(reader, text, work, error) : read_rows(reader, rows, work, error))
        return TRUE;
    if (strchr(text, '\n') && !turned)
        g_prefix_error(error, _("Line %zu: "), reader->line);
    return FALSE;
}

/* Slower, and for every dialect: blank lines part the matrices, and each goes to the reader of
 * single ones. Text with no program's syntax has had every reading already. */
static gboolean read_paragraphs(Reader *reader, const char *text, const PlkWork *work)
{
    if (reader->packing || !strpbrk(text, "=("))
        return FALSE;
    g_auto(GStrv) paragraphs = g_regex_split_simple("\\n\\s*\\n", text, 0, 0);
    for (char **paragraph = paragraphs; *paragraph; paragraph++) {
        if (!(*paragraph)[strspn(*paragraph, " \t\n")])
            continue;
        g_autoptr(PlkMatrix) matrix = plk_matrix_read(reader->field, *paragraph, strlen(*paragraph),
                                                      reader->shape.columns, NULL);
        if (!matrix || !add_matrix(reader, matrix, NULL) || !end_matrix(reader, NULL) ||
            !plk_work_check(work, NULL))
            return FALSE;
    }
    return reader->rows > 0;
}

static void start_again(Reader *reader, PlkShape shape)
{
    reader->shape = shape;
    reader->rows = reader->closed_rows = reader->stacked_rows = 0;
    g_array_set_size(reader->entries, 0);
}

PlkMatrix *plk_matrix_list_read(const PlkField *field, const char *text, PlkShape *shape,
                                PlkPacking packing, const PlkWork *work, GError **error)
{
    g_auto(Reader) reader = {
        .field = field,
        .shape = *shape,
        .packing = packing,
        .entries = g_array_new(FALSE, FALSE, sizeof(PlkElement)),
        .line = 1,
        .tokens = g_array_new(FALSE, FALSE, sizeof(Token)),
        .known =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)plk_matrix_free),
    };
    g_autoptr(GError) fault = NULL;
    if (!read_whole(&reader, text, work, &fault)) {
        start_again(&reader, *shape);
        if (fault->code != PLK_ERROR_INVALID || !read_paragraphs(&reader, text, work)) {
            g_propagate_error(error, g_steal_pointer(&fault));
            return NULL;
        }
    }
    if (!reader.rows) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("The text holds no matrix."));
        return NULL;
    }
    *shape = reader.shape;
    return plk_matrix_new_from(reader.rows / shape->rows, shape->rows * shape->columns,
                               (const PlkElement *)(void *)reader.entries->data);
}
