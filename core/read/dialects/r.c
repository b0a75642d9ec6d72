/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* R's dput() and matrix(), which go column by column. What it prints is a table. */
#include "core/read/reader.h"

static gboolean read_arguments(PlkReader *reader, PlkLexer *in, guint64 *sizes, gboolean *by_rows)
{
    PlkTextSpan found[2];
    for (size_t place = 0; plk_take_sign(in, ',');) {
        plk_take_sign(in, '.');
        if (plk_take(in, "dim|Dim = c ()", found) || plk_take(in, "dim|Dim = # : #", found)) {
            PlkLexer both = plk_within(in, (PlkTextSpan){found[0].start, in->last});
            for (size_t i = 0; i < 2 && plk_take(&both, "#", found); i++) {
                sizes[i] = plk_span_number(in->text, found[0]);
                plk_take(&both, "L", NULL);
                plk_take(&both, ",|:", NULL);
            }
        } else if (plk_take(in, "byrow = ?T|TRUE|F|FALSE", NULL)) {
            *by_rows = in->text[in->start] == 'T';
            plk_next(in);
        } else {
            place = plk_take(in, "nrow =", NULL) ? 0 : plk_take(in, "ncol =", NULL) ? 1 : place;
            if (place > 1 || !plk_take(in, "#", found))
                return FALSE;
            sizes[place++] = plk_span_number(in->text, found[0]);
            plk_take(in, "L", NULL);
        }
    }
    return plk_take_sign(in, ')') && (sizes[0] || sizes[1]);
}

static gboolean read_columns(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan entries = found[0];
    guint64 sizes[2] = {0, 0};
    gboolean by_rows = FALSE;
    if (reader->goal == PLK_GOAL_SYSTEM || !read_arguments(reader, in, sizes, &by_rows))
        return plk_fail_rest(reader, in);
    const size_t count = plk_cell_count(reader, entries, ',');
    const guint64 rows = sizes[0] ? sizes[0] : MAX(count / sizes[1], 1);
    const guint64 columns = sizes[1] ? sizes[1] : MAX(count / rows, 1);
    if (!plk_grid_start_sparse(reader, rows, columns) ||
        !plk_grid_check_count(reader, rows * columns, count))
        return FALSE;
    PlkTextSpan entry;
    for (size_t i = 0; plk_cell_next(reader, &entries, ',', &entry); i++)
        plk_grid_put(reader, by_rows ? i / columns : i % rows, by_rows ? i % columns : i / rows,
                     entry);
    return plk_grid_end_matrix(reader);
}

static const PlkRule values[] = {
    {"structure|matrix ( c ()", read_columns},
    {"structure|matrix ( data = c ()", read_columns},
    {0},
};

const PlkDialectRules plk_r_rules = {
    .name = "R",
    .values = values,
};
