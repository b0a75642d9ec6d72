/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrix Market files, also as QDistRnd writes them over a field that is not prime. */
#include "core/read/reader.h"

typedef struct {
    gboolean is_sparse;
    gboolean is_pattern; /* each entry that is listed is 1 */
    gboolean is_symmetric;
    gboolean is_skew;
    gboolean has_powers; /* an entry is an exponent of the generator, or −1 for zero */
} Format;

/* % Field: GF(2^2) PrimitiveP(x): x^2+x+1 Format: PowerInt */
static void read_field(PlkReader *reader, PlkLexer in, Format *format)
{
    PlkDomain field = {0};
    if (!plk_take_domain(reader, &in, &field))
        return;
    if (plk_take(&in, "PrimitiveP ( x ) :", NULL)) {
        PlkTextSpan modulus = {in.start, in.start};
        for (; in.kind != PLK_TOKEN_END && !plk_sees(&in, "Format"); modulus.end = in.last)
            plk_skip(&in);
        plk_domain_set_modulus(reader, &in, modulus, &field);
    }
    format->has_powers =
        plk_take(&in, "Format : PowerInt", NULL) ||
        (!plk_take(&in, "Format : VectorInt|AdditiveInt", NULL) && field.order != reader->field->p);
    reader->uses_generator |= format->has_powers;
    if (in.kind != PLK_TOKEN_END)
        plk_fail_rest(reader, &in);
    plk_use_domain(reader, &field);
}

static void take_entry(PlkReader *reader, PlkLexer *in, Format format, guint64 row, guint64 column)
{
    const PlkField *field = reader->field;
    const PlkTextSpan entry =
        format.is_pattern
            ? (PlkTextSpan){0}
            : plk_span_trim(
                  in->text,
                  (PlkTextSpan){in->start, in->start + strcspn(in->text + in->start, " \t\n")});
    const gboolean is_zero = format.has_powers && plk_is_all(in, entry, "- 1", NULL);
    PlkElement *element =
        plk_grid_put(reader, row, column, format.has_powers ? (PlkTextSpan){0} : entry);
    if (format.has_powers && !is_zero && !plk_is_all(in, entry, "#", NULL))
        plk_fail_about(in, entry, _("“%s” is not a field element."));
    if (element && (format.is_pattern || (format.has_powers && !is_zero)))
        *element = format.is_pattern
                       ? 1
                       : plk_field_pow(field, field->degree > 1 ? field->p : field->primitive,
                                       plk_span_number(in->text, entry));
    PlkElement *mirrored = element && format.is_symmetric && row != column
                               ? plk_grid_put(reader, column, row, (PlkTextSpan){0})
                               : NULL;
    if (mirrored)
        *mirrored = plk_field_signed(field, format.is_skew, *element);
    if (!format.is_pattern)
        plk_seek(in, entry.end);
}

static void read_entries(PlkReader *reader, PlkLexer *in, Format format, guint64 stated)
{
    const PlkGrid *grid = &reader->grid;
    PlkTextSpan place[2];
    size_t count = 0;
    for (; format.is_sparse && plk_is_fine(in) && plk_at_line_end(in) && plk_take(in, "# #", place);
         count++)
        take_entry(reader, in, format, plk_span_number(in->text, place[0]) - 1,
                   plk_span_number(in->text, place[1]) - 1);
    /* Column by column; of a symmetric matrix only the lower triangle. */
    for (guint64 column = 0; !format.is_sparse && column < grid->stated_columns; column++) {
        for (guint64 row = format.is_symmetric ? column + (guint64)format.is_skew : 0;
             row < grid->stated_rows; row++, stated++) {
            count += in->kind != PLK_TOKEN_END;
            if (in->kind != PLK_TOKEN_END && plk_is_fine(in))
                take_entry(reader, in, format, row, column);
        }
    }
    if (in->kind != PLK_TOKEN_END)
        plk_fail_rest(reader, in);
    plk_grid_check_count(reader, stated, count);
}

static gboolean read_whole(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkTextSpan sizes[3] = {0};
    if (reader->goal == PLK_GOAL_SYSTEM || !plk_take(in, "% % MatrixMarket", NULL))
        return FALSE;
    g_autofree char *banner = g_ascii_strdown(
        in->text + in->start, (gssize)(plk_line_end(in->text, in->start) - in->start));
    PlkLexer words = plk_lexer(banner, (PlkTextSpan){0, strlen(banner)}, in->fault);
    Format format = {strstr(banner, "coordinate") != NULL, strstr(banner, "pattern") != NULL,
                     strstr(banner, "symmetric") != NULL, strstr(banner, "skew") != NULL, FALSE};
    if (!plk_take(&words, "matrix coordinate|array", NULL) ||
        !(plk_take(&words, "integer|real|pattern", NULL) ||
          plk_take(&words, "unsigned - integer", NULL)) ||
        !(plk_take(&words, "general|symmetric $", NULL) ||
          plk_take(&words, "skew - symmetric $", NULL)))
        return !plk_fail_rest(reader, in);
    for (plk_take_line(in); plk_take_sign(in, '%');) {
        PlkLexer comment = plk_within(in, plk_take_line(in));
        if (plk_take(&comment, "Field :", NULL))
            read_field(reader, comment, &format);
    }
    if (!plk_take(in, format.is_sparse ? "# # #" : "# #", sizes))
        return !plk_fail_rest(reader, in);
    if (plk_grid_start_sparse(reader, plk_span_number(in->text, sizes[0]),
                              plk_span_number(in->text, sizes[1])))
        read_entries(reader, in, format, plk_span_number(in->text, sizes[2]));
    return TRUE;
}

const PlkDialectRules plk_market_rules = {
    .name = "Matrix Market",
    .read_whole = read_whole,
};
