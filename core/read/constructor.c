/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The arguments of matrix(…), ideal(…) and their like, which most programs order alike: a field or
 * ring, sizes, the items, and options. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define HARMLESS_OPTIONS "dtype|sparse|immutable|datatype|storage|copy|coerce|cr|cr_str|delim"

typedef struct {
    guint64 sizes[2];
    size_t size_count;
    GArray *data; /* of PlkTextSpan */
} Arguments;

static gboolean take_option(PlkReader *reader, PlkLexer *in, Arguments *arguments)
{
    PlkTextSpan found[2];
    if (plk_take(in, "shape = ( # , # )", found) ||
        (arguments->data->len && plk_take(in, "( # , # )", found) &&
         reader->goal != PLK_GOAL_SYSTEM)) {
        arguments->sizes[0] = plk_span_number(in->text, found[0]);
        arguments->sizes[1] = plk_span_number(in->text, found[1]);
        arguments->size_count = 2;
        return TRUE;
    }
    if (plk_take_field_option(reader, in))
        return in->kind == PLK_TOKEN_END;
    return plk_sees(in, HARMLESS_OPTIONS " =|:") || plk_sees(in, "shape = [ ] $") ||
           plk_sees(in, "order = Fortran_order|C_order") || plk_sees(in, "order = \"\"");
}

static gboolean sort_arguments(PlkReader *reader, PlkTextSpan span, gboolean has_sizes,
                               Arguments *arguments)
{
    PlkLexer all = plk_reader_lexer(reader, span);
    for (PlkTextSpan item; plk_take_item(&all, &item);) {
        PlkLexer in = plk_within(&all, item);
        PlkDomain domain = {0};
        const gboolean is_first = item.start == plk_span_trim(in.text, span).start;
        const gboolean is_word = in.kind == PLK_TOKEN_WORD;
        guint64 size = 0;
        if (is_word && !plk_sees_value(reader, &in) && plk_sees_domain(reader, &in) &&
            (!plk_find_definition(reader, &in, plk_token(&in)) || plk_sees(&in, "@ $"))) {
            if (plk_take_domain(reader, &in, &domain) &&
                (in.kind == PLK_TOKEN_END || plk_fail_rest(reader, &in)))
                plk_use_domain(reader, &domain);
            reader->grid.is_symbolic |= domain.has_order;
        } else if (has_sizes && !arguments->data->len && arguments->size_count < 2 &&
                   all.kind != PLK_TOKEN_END && plk_reader_is_integer(reader, &in, item, &size)) {
            arguments->sizes[arguments->size_count++] = size;
        } else if (is_first && plk_is_all(&in, item, "@", NULL) && !plk_sees_value(reader, &in) &&
                   !reader->has_named_domain && all.kind != PLK_TOKEN_END &&
                   (has_sizes || (g_ascii_isupper(in.text[in.start]) && all.sign == '['))) {
            reader->grid.is_symbolic = TRUE; /* a ring that the text does not declare */
        } else if ((is_word || arguments->data->len) &&
                   (!plk_sees(&in, "@ =") || has_sizes || arguments->data->len) &&
                   take_option(reader, &in, arguments)) {
            continue;
        } else {
            g_array_append_val(arguments->data, item);
        }
    }
    return plk_is_fine(&all);
}

/* {(0, 1): 4} in Sage, {(1, 2) = 4} in Maple, and {0: {1: 4}} in SymPy. */
static gboolean read_sparse(PlkReader *reader, PlkTextSpan entries, const guint64 *row)
{
    PlkLexer all = plk_reader_lexer(reader, entries);
    PlkTextSpan found[2];
    for (PlkTextSpan item; plk_take_item(&all, &item);) {
        PlkLexer in = plk_within(&all, item);
        if (!row && plk_is_all(&in, item, "# : {}", found)) {
            read_sparse(reader, found[1], &(guint64){plk_span_number(in.text, found[0])});
        } else if (row ? plk_take(&in, "# :", found + 1) : plk_take(&in, "( # , # ) :|=", found)) {
            const guint64 first = in.text[in.last - 1] == '=';
            plk_grid_put(reader, row ? *row : plk_span_number(in.text, found[0]) - first,
                         plk_span_number(in.text, found[1]) - first,
                         (PlkTextSpan){in.start, item.end});
        } else {
            plk_fail_rest(reader, &in);
        }
    }
    return plk_is_fine(&all);
}

/* With one size, Sage counts the rows of a flat list, and Magma its columns. */
static gboolean state_size(PlkReader *reader, const PlkLexer *data, const Arguments *arguments,
                           gboolean is_capital)
{
    const guint64 size = arguments->sizes[0];
    PlkTextSpan entries;
    PlkLexer ahead = *data;
    if (arguments->size_count == 2)
        return plk_grid_state_size(reader, size, arguments->sizes[1]);
    if (!size || !plk_take_group(&ahead, &entries))
        return plk_fail_rest(reader, &ahead);
    ahead = plk_within(data, entries);
    if (plk_sees_value(reader, &ahead))
        return TRUE;
    const guint64 other = (plk_cell_count(reader, entries, ',') + size - 1) / size;
    const size_t expected = reader->grid.expected.columns;
    gboolean is_magma = is_capital && reader->has_colon_equals;
    if (is_capital && !is_magma && reader->dialect != &plk_sage_rules && size != other) {
        is_magma = size == expected;
        if (!is_magma && other != expected)
            return plk_fail_at(
                data, plk_token(data), PLK_ERROR_INVALID,
                _("In Matrix(F, %zu, …) Sage counts rows and Magma columns; state both."),
                (size_t)size);
    }
    return plk_grid_state_size(reader, is_magma ? other : size, is_magma ? size : other);
}

static gboolean read_matrix(PlkReader *reader, const Arguments *arguments, gboolean is_capital)
{
    const GArray *data = arguments->data;
    const PlkTextSpan all = {g_array_index(data, PlkTextSpan, 0).start,
                             g_array_index(data, PlkTextSpan, data->len - 1).end};
    PlkLexer in = plk_reader_lexer(reader, all);
    PlkTextSpan entries;
    if (arguments->size_count == 2 &&
        (plk_sees(&in, "{ }") || plk_sees(&in, "{ ( # , # ) :|=") || plk_sees(&in, "{ # :")) &&
        plk_is_all(&in, all, "{}", &entries))
        return plk_grid_start_sparse(reader, arguments->sizes[0], arguments->sizes[1]) &&
               read_sparse(reader, entries, NULL) && plk_grid_end_matrix(reader);
    if (arguments->size_count && !state_size(reader, &in, arguments, is_capital))
        return FALSE;
    if (!plk_sees_value(reader, &in))
        return plk_fail_unrun(reader, &in, all);
    reader->grid.wraps = arguments->size_count && !plk_sees(&in, "[|{|( [|{|(");
    if (data->len > 1)
        return plk_read_items(reader, all);
    return plk_read_value(reader, all) && (!arguments->size_count || plk_grid_end_matrix(reader));
}

static gboolean read_call(PlkReader *reader, PlkLexer *in, gboolean is_matrix)
{
    g_autoptr(GArray) data = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    Arguments arguments = {.data = data};
    const gboolean is_capital = in->last >= 6 && in->text[in->last - 6] == 'M';
    PlkTextSpan span;
    if (in->sign != '(')
        return plk_rule_value(reader, in, NULL);
    if (!plk_take_group(in, &span))
        return plk_take_value(reader, in);
    if (!sort_arguments(reader, span, is_matrix || reader->goal != PLK_GOAL_SYSTEM, &arguments))
        return FALSE;
    if (reader->goal != PLK_GOAL_SYSTEM)
        return data->len ? read_matrix(reader, &arguments, is_capital)
                         : plk_fail_unrun(reader, in, span);
    for (guint i = 0; i < data->len; i++)
        plk_read_items(reader, g_array_index(data, PlkTextSpan, i));
    return plk_is_fine(in);
}

gboolean plk_rule_matrix(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return read_call(reader, in, TRUE);
}

gboolean plk_rule_list(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return read_call(reader, in, FALSE);
}

gboolean plk_rule_ideal(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    if (reader->goal != PLK_GOAL_SYSTEM)
        return plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID,
                           _("This is an ideal, and no matrix."));
    if (in->sign == '(' || plk_sees_value(reader, in))
        return read_call(reader, in, FALSE);
    /* Macaulay2 needs no brackets around one unknown or one power. */
    PlkTextSpan generator = {in->start, in->end};
    if (!plk_take_name(in, &generator) && !plk_take(in, "#", NULL))
        return plk_fail_rest(reader, in);
    plk_take(in, "^ #", NULL);
    return plk_read_items(reader, (PlkTextSpan){generator.start, in->last});
}

gboolean plk_rule_value(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_take_value(reader, in);
}
