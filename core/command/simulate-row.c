/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/command/simulate-row.h"

#include <math.h>

#include "core/base/error.h"
#include "core/command/output.h"

const char *const setting_names[SETTING_COUNT] = {"q",      "n",        "k",     "delta",
                                                  "radius", "erasures", "errors"};

void run_row_clear(RunRow *row)
{
    g_clear_pointer(&row->code, g_free);
    g_clear_pointer(&row->lengths, g_tree_unref);
    if (row->seeds)
        g_string_free(g_steal_pointer(&row->seeds), TRUE);
}

/* JSON and CSV have the same flat columns. No cell holds a user's text. */
typedef struct {
    PlkJson *json; /* NULL for CSV */
    GString *header;
    GString *cells;
} Line;

/* The value is NULL where it is not known. */
static void add_cell(Line *line, const char *name, const char *value, gboolean is_string)
{
    const char *comma = line->header->len ? "," : "";
    if (!line->json) {
        g_string_append_printf(line->header, "%s%s", comma, name);
        g_string_append_printf(line->cells, "%s%s", comma, value ? value : "");
    } else if (is_string || !value) {
        plk_json_put_string(line->json, name, value);
    } else {
        plk_json_put_raw(line->json, name, value);
    }
}

static void add_integer(Line *line, const char *name, guint64 value)
{
    g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT, value);
    add_cell(line, name, text, FALSE);
}

static void add_real(Line *line, const char *name, const char *format, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    add_cell(line, name, isfinite(value) ? g_ascii_formatd(text, sizeof text, format, value) : NULL,
             FALSE);
}

static void add_rate(Line *line, const char *stem, guint64 hits, guint64 trials)
{
    PlkRate rate = plk_rate(hits, trials);
    const double values[] = {rate.value, rate.low, rate.high};
    static const char *const suffixes[] = {"_rate", "_low", "_high"};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
        g_autofree char *name = g_strconcat(stem, suffixes[i], NULL);
        add_real(line, name, "%.12g", values[i]);
    }
}

static void add_lengths(Line *line, PlkLengths *lengths)
{
    if (!lengths) {
        add_cell(line, "lengths", NULL, FALSE);
        return;
    }
    g_autoptr(GString) pairs = g_string_new(NULL);
    if (line->json)
        plk_json_open(line->json, "lengths", '{');
    for (GTreeNode *node = g_tree_node_first(lengths); node; node = g_tree_node_next(node)) {
        g_autofree char *length = plk_count_text(g_tree_node_key(node));
        const guint64 *trials = g_tree_node_value(node);
        if (line->json)
            plk_json_put_number(line->json, length, *trials);
        else
            g_string_append_printf(pairs, "%s%s=%" G_GUINT64_FORMAT, pairs->len ? " " : "", length,
                                   *trials);
    }
    if (line->json)
        plk_json_close(line->json);
    else
        add_cell(line, "lengths", pairs->str, TRUE);
}

static void print_data(const RunRow *row, gboolean is_first, gboolean is_json)
{
    const PlkTally *tally = &row->tally;
    g_autoptr(GString) header = g_string_new(NULL);
    g_autoptr(GString) cells = g_string_new(NULL);
    Line line = {is_json ? output_json_begin() : NULL, header, cells};
    add_integer(&line, "trials", tally->trials);
    add_integer(&line, "listed", tally->listed);
    add_integer(&line, "unique", tally->unique);
    add_real(&line, "codewords", "%.17g", tally->list_length);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        add_integer(&line, setting_names[i], row->settings[i]);
    add_cell(&line, "seed", row->seeds->str, TRUE);
    add_real(&line, "mean_length", "%.12g", tally->list_length / (double)tally->trials);
    add_lengths(&line, row->lengths);
    add_rate(&line, "listed", tally->listed, tally->trials);
    add_rate(&line, "unique", tally->unique, tally->trials);
    add_rate(&line, "failure", tally->trials - tally->unique, tally->trials);
    add_cell(&line, "code", row->code, TRUE);

    if (is_json)
        output_json_end(line.json);
    else if (is_first)
        output_printf("%s\n%s\n", header->str, cells->str);
    else
        output_printf("%s\n", cells->str);
}

static char *mean_text(const PlkTally *tally)
{
    return isfinite(tally->list_length)
               ? g_strdup_printf("%.4g", tally->list_length / (double)tally->trials)
               : g_strdup(_("too large to state"));
}

static void print_rate(const char *label, guint64 hits, guint64 trials)
{
    PlkRate rate = plk_rate(hits, trials);
    g_autofree char *value = plk_rate_text(rate);
    g_autofree char *interval = plk_rate_interval_text(rate);
    /* Translators: a count, its percentage, and a range such as "98.1 to 100.0 %". */
    output_fact(label, _("%zu (%s), with 95 %% confidence %s"), (size_t)hits, value, interval);
}

/* To the right, in a column that is at least as wide as its heading. */
static void print_aligned(const char *text, const char *heading, glong least_width, const char *end)
{
    glong width = MAX(g_utf8_strlen(heading, -1), least_width);
    output_printf("%*s%s%s", (int)MAX(width - g_utf8_strlen(text, -1), 0), "", text, end);
}

static void print_in_full(const RunRow *row)
{
    const PlkTally *tally = &row->tally;
    g_autofree char *mean = mean_text(tally);
    output_fact(_("Trials"), "%zu", (size_t)tally->trials);
    print_rate(_("Sent word listed"), tally->listed, tally->trials);
    print_rate(_("Listed alone"), tally->unique, tally->trials);
    output_fact(_("Mean list size"), "%s", mean);
    if (!row->lengths)
        return;

    g_autofree char *longest =
        plk_count_short_text(g_tree_node_key(g_tree_node_last(row->lengths)));
    glong width = g_utf8_strlen(longest, -1);
    output_text("\n");
    print_aligned(_("list size"), _("list size"), width, "  ");
    output_printf("%s\n", _("trials"));
    for (GTreeNode *node = g_tree_node_first(row->lengths); node; node = g_tree_node_next(node)) {
        g_autofree char *length = plk_count_short_text(g_tree_node_key(node));
        g_autofree char *trials =
            g_strdup_printf("%" G_GUINT64_FORMAT, *(const guint64 *)g_tree_node_value(node));
        print_aligned(length, _("list size"), width, "  ");
        print_aligned(trials, _("trials"), 0, "\n");
    }
}

static gboolean is_same_code(const RunRow *a, const RunRow *b)
{
    return memcmp(a->settings, b->settings, SETTING_RADIUS * sizeof *a->settings) == 0 &&
           g_strcmp0(a->code, b->code) == 0;
}

static void print_in_table(const RunRow *row, const RunRow *previous)
{
    const guint64 *settings = row->settings;
    const PlkTally *tally = &row->tally;
    PlkRate failures = plk_rate(tally->trials - tally->unique, tally->trials);
    struct {
        const char *heading;
        glong width;
        char *text;
    } columns[] = {
        {_("radius"), 0, g_strdup_printf("%zu", (size_t)settings[SETTING_RADIUS])},
        {_("erasures"), 0, g_strdup_printf("%zu", (size_t)settings[SETTING_ERASURES])},
        {_("errors"), 0, g_strdup_printf("%zu", (size_t)settings[SETTING_ERRORS])},
        {_("trials"), 8, g_strdup_printf("%zu", (size_t)tally->trials)},
        {_("listed"), 8, g_strdup_printf("%zu", (size_t)tally->listed)},
        {_("mean size"), 9, mean_text(tally)},
        /* Translators: the share of trials in which the sent word was not alone in the list. */
        {_("failures"), 9, plk_rate_text(failures)},
        /* xgettext:no-c-format */
        {_("95 % confidence"), 20, plk_rate_interval_text(failures)},
    };
    size_t last = G_N_ELEMENTS(columns) - 1;
    if (!previous || !is_same_code(row, previous)) {
        output_printf("%s(q, n, k, δ) = (%zu, %zu, %zu, %zu)\n", previous ? "\n" : "",
                      (size_t)settings[SETTING_Q], (size_t)settings[SETTING_N],
                      (size_t)settings[SETTING_K], (size_t)settings[SETTING_DELTA]);
        for (size_t i = 0; i <= last; i++)
            print_aligned(columns[i].heading, "", columns[i].width, i == last ? "\n" : "  ");
    }
    for (size_t i = 0; i <= last; i++) {
        print_aligned(columns[i].text, columns[i].heading, columns[i].width,
                      i == last ? "\n" : "  ");
        g_free(columns[i].text);
    }
}

void run_row_print(const Request *request, const RunRow *row, const RunRow *previous,
                   gboolean is_alone)
{
    if (request->json || request->csv)
        print_data(row, !previous, request->json);
    else if (is_alone)
        print_in_full(row);
    else
        print_in_table(row, previous);
}
