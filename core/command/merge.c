/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `merge`: adds up the rows that runs of `simulate` printed, as JSON or as CSV. */
#include <string.h>

#include "core/base/error.h"
#include "core/command/simulate-row.h"
#include "core/text/json.h"
#include "core/text/text.h"

/* Beyond this the confidence intervals would take long. */
#define MAX_TRIALS G_GUINT64_CONSTANT(100000000000)

/* The texts of one row, by the names of its columns. */
typedef GHashTable Cells;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cells, g_hash_table_unref)

/* The rows so far, each with the set of its seeds. */
typedef GTree Totals;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Totals, g_tree_unref)

static Cells *cells_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static int compare_points(gconstpointer first, gconstpointer second, gpointer unused)
{
    const RunRow *a = first;
    const RunRow *b = second;
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (i == SETTING_RADIUS && g_strcmp0(a->code, b->code) != 0)
            return g_strcmp0(a->code, b->code);
        if (a->settings[i] != b->settings[i])
            return a->settings[i] < b->settings[i] ? -1 : 1;
    }
    return 0;
}

static int compare_seeds(gconstpointer a, gconstpointer b, gpointer unused)
{
    return *(const guint64 *)a < *(const guint64 *)b ? -1
                                                     : *(const guint64 *)a > *(const guint64 *)b;
}

static void free_row(gpointer row)
{
    run_row_clear(row);
    g_free(row);
}

static gboolean fail_cell(const char *name, const char *text, GError **error)
{
    if (!text)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("This is not a row of “pluecker simulate”: it has no “%s”."), name);
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    return plk_fail(error, PLK_ERROR_INVALID, _("“%s” cannot be “%s”."), name, excerpt);
}

static gboolean read_integer(Cells *cells, const char *name, guint64 least, guint64 most,
                             guint64 *integer, GError **error)
{
    const char *text = g_hash_table_lookup(cells, name);
    return (text && g_ascii_string_to_unsigned(text, 10, least, most, integer, NULL)) ||
           fail_cell(name, text, error);
}

/* "1=2210 3=790". Its sum also replaces `codewords`, which a spreadsheet may have rounded. */
static gboolean read_lengths(const char *text, RunRow *row, GError **error)
{
    g_auto(GStrv) pairs = g_strsplit(text, " ", -1);
    guint64 left = row->tally.trials;
    gboolean is_valid = TRUE;
    fmpz_t length;
    fmpz_init(length);
    row->lengths = plk_lengths_new();
    for (char **pair = pairs; *pair && is_valid; pair++) {
        char *equals = *pair + strspn(*pair, "0123456789");
        guint64 trials = 0;
        is_valid = equals > *pair && *equals == '=' &&
                   g_ascii_string_to_unsigned(equals + 1, 10, 0, left, &trials, NULL);
        if (!is_valid)
            break;
        *equals = '\0';
        fmpz_set_str(length, *pair, 10);
        plk_lengths_add(row->lengths, length, trials);
        row->tally.list_length += (double)trials * g_ascii_strtod(*pair, NULL);
        left -= trials;
    }
    fmpz_clear(length);
    return (is_valid && !left) || fail_cell("lengths", text, error);
}

static gboolean read_sum(Cells *cells, RunRow *row, GError **error)
{
    const char *lengths = g_hash_table_lookup(cells, "lengths");
    if (lengths)
        return read_lengths(lengths, row, error);
    const char *text = g_hash_table_lookup(cells, "codewords");
    char *end = NULL;
    row->tally.list_length = g_ascii_strtod(text ? text : "", &end);
    return (text && row->tally.list_length >= 0 && !*end) || fail_cell("codewords", text, error);
}

static gboolean read_row(Cells *cells, RunRow *row, GError **error)
{
    PlkTally *tally = &row->tally;
    if (!read_integer(cells, "trials", 1, G_MAXUINT64, &tally->trials, error) ||
        !read_integer(cells, "listed", 0, tally->trials, &tally->listed, error) ||
        !read_integer(cells, "unique", 0, tally->listed, &tally->unique, error))
        return FALSE;
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (!read_integer(cells, setting_names[i], 0, G_MAXUINT32, &row->settings[i], error))
            return FALSE;
    const char *code = g_hash_table_lookup(cells, "code");
    if (code && code[strspn(code, "0123456789abcdef")])
        return fail_cell("code", code, error);
    row->code = g_strdup(code);
    return read_sum(cells, row, error);
}

static gboolean add_seeds(GTree *seeds, const char *text, GError **error)
{
    if (!text)
        return fail_cell("seed", text, error);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++) {
        guint64 seed = 0;
        if (!g_ascii_string_to_unsigned(*word, 10, 0, G_MAXUINT64, &seed, NULL))
            return fail_cell("seed", text, error);
        if (g_tree_lookup_node(seeds, &seed))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("The seed %s stands twice at one point. Its trials are the same "
                              "ones, and would count twice."),
                            *word);
        g_tree_insert(seeds, g_memdup2(&seed, sizeof seed), NULL);
    }
    return TRUE;
}

static gboolean add_row(Totals *totals, Cells *cells, GError **error)
{
    g_auto(RunRow) row = {0};
    if (!read_row(cells, &row, error))
        return FALSE;
    GTreeNode *node = g_tree_lookup_node(totals, &row);
    if (!node) {
        RunRow *empty = g_new(RunRow, 1);
        *empty = (RunRow){.code = g_strdup(row.code), .lengths = plk_lengths_new()};
        memcpy(empty->settings, row.settings, sizeof row.settings);
        node =
            g_tree_insert_node(totals, empty, g_tree_new_full(compare_seeds, NULL, g_free, NULL));
    }

    RunRow *total = g_tree_node_key(node);
    if (row.tally.trials > MAX_TRIALS - total->tally.trials)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The trials at one point are beyond the limit of %zu."),
                        (size_t)MAX_TRIALS);
    total->tally.trials += row.tally.trials;
    total->tally.listed += row.tally.listed;
    total->tally.unique += row.tally.unique;
    total->tally.list_length += row.tally.list_length;
    if (!row.lengths)
        g_clear_pointer(&total->lengths, g_tree_unref);
    for (GTreeNode *length = total->lengths ? g_tree_node_first(row.lengths) : NULL; length;
         length = g_tree_node_next(length))
        plk_lengths_add(total->lengths, g_tree_node_key(length),
                        *(const guint64 *)g_tree_node_value(length));
    return add_seeds(g_tree_node_value(node), g_hash_table_lookup(cells, "seed"), error);
}

/* A string or a number as it stands, and an object as CSV has the lengths. NULL for null. */
static char *json_cell(const char *value)
{
    if (*value == '"')
        return plk_json_string(value);
    if (*value != '{')
        return *value == 'n' ? NULL : g_strndup(value, strcspn(value, ",}] \t\r\n"));
    GString *text = g_string_new(NULL);
    for (const char *key = plk_json_first(value); key; key = plk_json_next(key)) {
        g_autofree char *name = plk_json_string(key);
        g_autofree char *member = json_cell(plk_json_member(key));
        g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", name, member ? member : "");
    }
    return g_string_free(text, FALSE);
}

static gboolean add_json(Totals *totals, const char *value, GError **error)
{
    if (*value == '[') {
        for (const char *item = plk_json_first(value); item; item = plk_json_next(item))
            if (!add_json(totals, item, error))
                return FALSE;
        return TRUE;
    }
    g_autoptr(Cells) cells = cells_new();
    for (const char *key = *value == '{' ? plk_json_first(value) : NULL; key;
         key = plk_json_next(key))
        g_hash_table_insert(cells, plk_json_string(key), json_cell(plk_json_member(key)));
    return add_row(totals, cells, error);
}

/* As a spreadsheet saves it again: with any usual separator, and perhaps with quotation marks. */
static GStrv split_csv(const char *line)
{
    const char *separator = strchr(line, '\t') ? "\t" : strchr(line, ';') ? ";" : ",";
    GStrv cells = g_strsplit(line, separator, -1);
    for (char **cell = cells; *cell; cell++) {
        char *lower = g_ascii_strdown(g_strstrip(g_strdelimit(*cell, "\"", ' ')), -1);
        g_free(*cell);
        *cell = lower;
    }
    return cells;
}

static gboolean add_line(Totals *totals, const char *line, GStrv *header, size_t *rows,
                         GError **error)
{
    if (!line[strspn(line, " \t,;\"")])
        return TRUE;
    if (line[strspn(line, " \t")] == '{') {
        const char *value = plk_json_check(line, NULL);
        ++*rows;
        return value ? add_json(totals, value, error)
                     : plk_fail(error, PLK_ERROR_INVALID,
                                _("This row is not whole JSON. Was its run cut short?"));
    }

    g_auto(GStrv) texts = split_csv(line);
    if (g_strv_contains((const char *const *)texts, "trials")) {
        g_strfreev(*header);
        *header = g_steal_pointer(&texts);
        return TRUE;
    }
    /* A title, or what a batch system has to say before the job starts. */
    if (!*header && !*rows)
        return TRUE;
    if (!*header || g_strv_length(texts) != g_strv_length(*header)) {
        g_autofree char *excerpt = plk_text_excerpt(line, strlen(line));
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Expected a row of “pluecker simulate”, but found “%s”."), excerpt);
    }
    g_autoptr(Cells) cells = cells_new();
    for (size_t i = 0; texts[i]; i++)
        if (*texts[i])
            g_hash_table_insert(cells, g_strdup((*header)[i]), g_strdup(texts[i]));
    ++*rows;
    return add_row(totals, cells, error);
}

static gboolean add_text(Totals *totals, const char *text, const PlkWork *work, GError **error)
{
    const char *whole = plk_json_check(text, NULL);
    if (whole && (*whole == '{' || (*whole == '[' && plk_json_first(whole))))
        return add_json(totals, whole, error);

    g_auto(GStrv) header = NULL;
    size_t rows = 0;
    for (size_t number = 1; *text; number++) {
        g_autofree char *line = g_strndup(text, strcspn(text, "\n"));
        text += strlen(line);
        text += *text == '\n';
        if (!plk_work_check(work, error))
            return FALSE;
        if (!add_line(totals, line, &header, &rows, error)) {
            g_prefix_error(error, _("Line %zu: "), number);
            return FALSE;
        }
    }
    return rows || plk_fail(error, PLK_ERROR_INVALID,
                            _("It holds no row of “pluecker simulate --json” or “--format csv”."));
}

static gboolean add_file(Totals *totals, const Request *request, const char *path, GError **error)
{
    g_autofree char *text = input_text(request, path, error);
    if (!text)
        return FALSE;
    if (add_text(totals, text, &request->work, error))
        return TRUE;
    g_autofree char *name = input_source_name(request, path);
    if (name)
        g_prefix_error(error, "%s: ", name);
    return FALSE;
}

static GString *join_seeds(GTree *seeds)
{
    GString *text = g_string_new(NULL);
    for (GTreeNode *node = g_tree_node_first(seeds); node; node = g_tree_node_next(node))
        g_string_append_printf(text, "%s%" G_GUINT64_FORMAT, text->len ? " " : "",
                               *(const guint64 *)g_tree_node_key(node));
    return text;
}

gboolean command_merge(const Request *request, GError **error)
{
    const GPtrArray *files = request->arguments.files;
    if (!files->len)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Give the files that “pluecker simulate” wrote, or - for standard "
                          "input."));
    g_autoptr(Totals) totals =
        g_tree_new_full(compare_points, NULL, free_row, (GDestroyNotify)g_tree_unref);
    for (guint i = 0; i < files->len; i++)
        if (!add_file(totals, request, files->pdata[i], error))
            return FALSE;

    const RunRow *previous = NULL;
    for (GTreeNode *node = g_tree_node_first(totals); node; node = g_tree_node_next(node)) {
        RunRow *row = g_tree_node_key(node);
        row->seeds = join_seeds(g_tree_node_value(node));
        run_row_print(request, row, previous, g_tree_nnodes(totals) == 1);
        previous = row;
    }
    return TRUE;
}
