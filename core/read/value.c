/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lists, ideals and matrices, however they are nested, named and joined. Their items go to the
 * draft of a system, or to the grid. */
#include "core/read/name.h"
#include "core/read/reader.h"

/* A line of about this length may have been wrapped by the program that printed it. */
#define NEARLY_FULL_LINE 70

static const PlkRule *find_rule(const PlkLexer *in)
{
    /* Rows of numbers may come by the million. */
    if (in->sign == '[' &&
        (in->text[in->end] == '[' || (g_ascii_isdigit(in->text[in->end]) && !plk_sees(in, "[] @"))))
        return NULL;
    for (const PlkDialectRules *const *dialect = plk_dialects;
         *dialect && in->kind != PLK_TOKEN_NUMBER; dialect++)
        for (const PlkRule *rule = (*dialect)->values; rule && rule->phrase; rule++)
            if ((in->kind == PLK_TOKEN_WORD || !g_ascii_isalpha(*rule->phrase)) &&
                plk_sees(in, rule->phrase))
                return rule;
    return NULL;
}

static const PlkDefinition *find_named(const PlkReader *reader, PlkLexer *in, PlkDefines kind)
{
    PlkLexer ahead = *in;
    PlkTextSpan name;
    const PlkDefinition *named = reader->definitions->len && plk_take_name(&ahead, &name)
                                     ? plk_find_definition(reader, in, name)
                                     : NULL;
    if (!named || named->kind != kind)
        return NULL;
    *in = ahead;
    return named;
}

static gboolean has_items(const PlkLexer *in, PlkTextSpan inside)
{
    PlkLexer items = plk_within(in, inside);
    PlkTextSpan first;
    return !plk_take_item(&items, &first) || items.last > first.end;
}

static gboolean sees_value(const PlkReader *reader, PlkLexer in, size_t depth)
{
    const gunichar opening = in.sign;
    PlkTextSpan inside;
    if (find_rule(&in) || find_named(reader, &in, PLK_DEFINES_LIST))
        return TRUE;
    if (find_named(reader, &in, PLK_DEFINES_DOMAIN))
        return plk_sees(&in, "( [") || plk_sees(&in, "* [|(");
    if (!plk_closing_bracket(opening))
        return FALSE;
    if (reader->goal != PLK_GOAL_SYSTEM && opening != '(')
        return !plk_sees(&in, "[ , # ]");
    if (!plk_take_group(&in, &inside) || depth > PLK_MAX_TYPED_NESTING || has_items(&in, inside))
        return TRUE;
    /* Brackets around one formula make it a list only if nothing goes on with it. */
    if (reader->goal == PLK_GOAL_SYSTEM && !plk_at_line_end(&in) &&
        !plk_sees(&in, ";|,|:|.|)|]|}|of|cat") &&
        !(reader->is_script && opening != '(' && plk_sees_sign(&in, "+|")))
        return FALSE;
    return opening != '(' || sees_value(reader, plk_within(&in, inside), depth + 1) ||
           (reader->goal != PLK_GOAL_SYSTEM && plk_cell_count(reader, inside, ' ') > 1);
}

gboolean plk_sees_value(const PlkReader *reader, const PlkLexer *in)
{
    return sees_value(reader, *in, 0);
}

gboolean plk_sees_ideal(const PlkReader *reader, const PlkLexer *in)
{
    PlkLexer ahead = *in;
    const PlkDefinition *named = find_named(reader, &ahead, PLK_DEFINES_LIST);
    return named ? named->is_ideal
                 : plk_sees(in, "ideal|Ideal|FieldIdeal") || plk_sees(in, "@ . ideal");
}

gboolean plk_sees_join(const PlkReader *reader, const PlkLexer *in, gboolean is_ideal)
{
    const char *joins = reader->dialect ? reader->dialect->joins : "+|cat";
    return reader->goal == PLK_GOAL_SYSTEM &&
           ((is_ideal && in->sign == '+') || (joins && plk_sees(in, joins)));
}

static gboolean add_formula(PlkReader *reader, PlkTextSpan span)
{
    /* A name that stands for one formula is shown and corrected where that is written. */
    const PlkDefinition *named = plk_find_definition(reader, &reader->in, span);
    const gboolean is_plain = named && named->kind == PLK_DEFINES_FORMULA && !named->change;
    return plk_draft_add_item(
        reader, (PlkItem){.lead = span.start, .span = is_plain ? named->value : span});
}

/* With a line end inside and no semicolon, the lines may be rows, or parts of one that is wrapped.
 */
static gboolean read_lines(PlkReader *reader, PlkTextSpan cells, char separator)
{
    const PlkShape expected = reader->grid.expected;
    const size_t count = plk_cell_count(reader, cells, separator);
    const PlkTextSpan first = {cells.start, plk_line_end(reader->text, cells.start)};
    if (count == expected.columns ||
        (separator == ',' && reader->text[plk_span_trim(reader->text, first).end - 1] == ',' &&
         count == expected.rows * expected.columns))
        return plk_grid_add_row(reader, cells, separator);
    if (first.end - first.start >= NEARLY_FULL_LINE &&
        plk_cell_count(reader, first, separator) != expected.columns)
        return plk_fail_at(&reader->in, (PlkTextSpan){first.end, first.end}, PLK_ERROR_INVALID,
                           _("A new row may begin after this line, or one row may be wrapped. Give "
                             "n, or end each row with a semicolon."));
    return plk_grid_add_rows(reader, cells);
}

static gboolean read_cells(PlkReader *reader, PlkTextSpan cells, gboolean is_alone)
{
    PlkGrid *grid = &reader->grid;
    const size_t rows = grid->rows;
    cells = plk_span_trim(reader->text, cells);
    const char separator = plk_cell_separator(reader, cells);
    if (plk_is_rule(reader->text, cells))
        return TRUE;
    if (plk_span_has_only(reader->text, cells, ";"))
        return is_alone ? (grid->is_empty_list = TRUE)
                        : plk_grid_add(reader, (PlkTextSpan){cells.start, cells.start});
    grid->is_in_brackets = TRUE;
    if (plk_span_has(reader->text, cells, ";"))
        plk_grid_add_rows(reader, cells);
    else if (is_alone && !grid->wraps && plk_span_has(reader->text, cells, "\n"))
        read_lines(reader, cells, separator);
    else
        plk_grid_add_row(reader, cells, separator);
    grid->is_in_brackets = FALSE;
    return grid->rows > rows + 1 ? plk_grid_end_matrix(reader) : plk_is_fine(&reader->in);
}

gboolean plk_read_items(PlkReader *reader, PlkTextSpan items)
{
    PlkLexer in = plk_reader_lexer(reader, items);
    if (reader->goal == PLK_GOAL_SYSTEM) {
        for (PlkTextSpan item; plk_take_item(&in, &item);) {
            const PlkLexer first = plk_within(&in, item);
            if (first.kind != PLK_TOKEN_NUMBER && plk_sees_value(reader, &first))
                plk_read_value(reader, item);
            else
                add_formula(reader, item);
        }
        return plk_is_fine(&in);
    }
    if (!plk_sees_value(reader, &in))
        return read_cells(reader, items, FALSE);
    reader->lists++;
    while (in.kind != PLK_TOKEN_END && plk_is_fine(&in)) {
        if (reader->goal == PLK_GOAL_MATRICES && plk_follows_empty_line(&in) &&
            !plk_sees(&in, "[ # ,"))
            plk_grid_end_matrix(reader);
        if (in.sign == U'…')
            plk_grid_add(reader, plk_token(&in));
        else if (plk_closing_bracket(in.sign) || plk_sees_value(reader, &in)
                     ? plk_take_value(reader, &in)
                     : plk_fail_rest(reader, &in))
            plk_take(&in, ",|;", NULL);
    }
    reader->lists--;
    return plk_grid_end_matrix(reader);
}

static gboolean take_group(PlkReader *reader, PlkLexer *in)
{
    PlkTextSpan inside;
    const PlkLexer opening = *in;
    if (!plk_take_group(in, &inside)) {
        plk_skip(in);
        return plk_fail_at(in, plk_token(&opening), PLK_ERROR_INVALID,
                           _("This bracket is closed by one of another kind."));
    }
    PlkLexer first = plk_within(in, inside);
    PlkTextSpan found[2];
    /* Magma says what the items are: [R | x, y]. */
    if (plk_take(&first, "@ |", found) &&
        (reader->goal == PLK_GOAL_SYSTEM || plk_find_definition(reader, in, found[0])))
        inside.start = first.start;
    first = plk_within(in, inside);
    if (reader->goal == PLK_GOAL_SYSTEM || plk_sees_value(reader, &first))
        return plk_read_items(reader, inside);
    const gboolean is_alone = !reader->lists && reader->grid.rows == reader->grid.closed_rows &&
                              in->sign != opening.sign && in->sign != ',';
    return read_cells(reader, inside, is_alone);
}

/* Factors that are 1, and the characteristic. They make the integers residues. */
static void take_suffixes(PlkReader *reader, PlkLexer *in)
{
    PlkTextSpan found[2];
    PlkElement factor = 0;
    const PlkDefinition *ring;
    while (plk_is_fine(in)) {
        PlkLexer ahead = *in;
        if (plk_take(in, "mod #", found) || plk_take(in, "( mod # )", found)) {
            PlkDomain residues =
                plk_domain_of_order(reader, &ahead, plk_span_number(in->text, found[0]));
            residues.is_residues = TRUE;
            plk_use_domain(reader, &residues);
        } else if (plk_take(&ahead, "* Z|One ()", NULL) && reader->goal != PLK_GOAL_SYSTEM) {
            plk_take(&ahead, "^ #", NULL);
            if (!plk_entry_read(reader, (PlkTextSpan){in->end, ahead.last}, &factor) || factor != 1)
                return;
            *in = ahead;
        } else if (reader->goal == PLK_GOAL_SYSTEM && plk_take_sign(&ahead, '*') &&
                   (ring = find_named(reader, &ahead, PLK_DEFINES_DOMAIN))) {
            *in = ahead;
            plk_use_domain(reader, ring->domain);
        } else if (!plk_at_line_end(in) && plk_take_sign(in, U'∈')) {
            if ((plk_take(in, "F_q", NULL) || plk_take(in, "F_ { q }", NULL) ||
                 plk_read_field(reader, in)) &&
                !plk_take(in, "^ {}", NULL))
                plk_fail_rest(reader, in);
        } else if (!plk_take(in, "/ / MatrixForm|TableForm", NULL)) {
            return;
        }
    }
}

static gboolean take_operand(PlkReader *reader, PlkLexer *in)
{
    PlkTextSpan found[PLK_MAX_FOUND];
    const PlkRule *rule = find_rule(in);
    const PlkDefinition *named = NULL;
    if (rule && plk_take(in, rule->phrase, found)) {
        reader->is_program |= reader->dialect != &plk_latex_rules;
        return rule->read(reader, in, found);
    }
    if ((named = find_named(reader, in, PLK_DEFINES_LIST)))
        return plk_read_list(reader, named);
    if ((named = find_named(reader, in, PLK_DEFINES_DOMAIN)))
        return plk_use_domain(reader, named->domain) &&
               (plk_take_sign(in, '*') ? plk_rule_ideal : plk_rule_matrix)(reader, in, NULL);
    return plk_closing_bracket(in->sign) ? take_group(reader, in) : plk_fail_rest(reader, in);
}

/* What is joined to a list: another, or to an ideal also one product. */
static void take_joined(PlkReader *reader, PlkLexer *in, gboolean is_ideal)
{
    PlkTextSpan product = {in->start, in->start};
    if (!is_ideal || plk_sees_value(reader, in) || in->sign == '[') {
        take_operand(reader, in);
        return;
    }
    for (; in->kind != PLK_TOKEN_END && !plk_sees_sign(in, "+-,;"); product.end = in->last)
        plk_skip(in);
    add_formula(reader, product);
}

static void take_joins(PlkReader *reader, PlkLexer *in, gboolean is_ideal)
{
    while (plk_is_fine(in) && plk_sees_join(reader, in, is_ideal) &&
           (!in->starts_line || reader->depth > 1 || reader->in.kind == PLK_TOKEN_END)) {
        plk_next(in);
        take_joined(reader, in, is_ideal);
    }
}

gboolean plk_take_value(PlkReader *reader, PlkLexer *in)
{
    const gboolean is_system = reader->goal == PLK_GOAL_SYSTEM;
    const gboolean is_ideal = is_system && plk_sees_ideal(reader, in);
    /* The sum of two matrices is no list of both. */
    const gboolean is_matrix = is_system && plk_sees(in, "matrix|Matrix|vector|map");
    if (++reader->depth > PLK_MAX_TYPED_NESTING)
        plk_fail_at(in, plk_token(in), PLK_ERROR_LIMIT, _("Brackets are nested more than %u deep."),
                    PLK_MAX_TYPED_NESTING);
    else if (!reader->effort_left--)
        plk_fail_at(in, plk_token(in), PLK_ERROR_LIMIT,
                    _("This has too many terms when it is multiplied out."));
    else if (take_operand(reader, in))
        take_suffixes(reader, in);
    if (!is_matrix)
        take_joins(reader, in, is_ideal);
    reader->depth--;
    return plk_is_fine(in);
}

gboolean plk_read_value(PlkReader *reader, PlkTextSpan span)
{
    PlkLexer in = plk_reader_lexer(reader, span);
    reader->effort_left -= MIN(reader->effort_left, (span.end - span.start) / 16);
    while (plk_take_value(reader, &in) && reader->goal != PLK_GOAL_SYSTEM &&
           plk_closing_bracket(in.sign))
        continue;
    plk_take(&in, ". $", NULL);
    return in.kind == PLK_TOKEN_END ? plk_is_fine(&in) : plk_fail_rest(reader, &in);
}

gboolean plk_read_space_rows(PlkReader *reader, PlkLexer *in, guint64 rows, guint64 columns)
{
    if (reader->goal == PLK_GOAL_SYSTEM)
        return plk_fail_rest(reader, in);
    if (columns)
        plk_grid_state_size(reader, rows, columns);
    for (PlkTextSpan row;
         !plk_sees(in, "[] Linear|Cyclic") && plk_is_fine(in) && plk_take_group(in, &row);)
        if (rows || !columns || row.start < row.end)
            read_cells(reader, row, FALSE);
    return plk_grid_end_matrix(reader);
}

static void replace_item(PlkReader *reader, const PlkDefinition *change, guint first)
{
    GArray *items = reader->draft->items;
    const guint64 index =
        first + change->index -
        (reader->dialect ? reader->dialect->first_index : (guint)reader->has_colon_equals);
    const guint before = items->len;
    if (reader->goal != PLK_GOAL_SYSTEM || index < first || index >= PLK_MAX_PRINTOUT_EQUATIONS)
        plk_fail_unrun(reader, &reader->in, (PlkTextSpan){change->name.start, change->value.end});
    else if (index > before)
        plk_fail_gap(&reader->in, change->name, (size_t)(change->index - (index - before)));
    else if (add_formula(reader, change->value) && index < before) {
        g_array_index(items, PlkItem, index) = g_array_index(items, PlkItem, before);
        g_array_set_size(items, before);
    }
}

gboolean plk_read_list(PlkReader *reader, const PlkDefinition *definition)
{
    g_autoptr(GPtrArray) changes = g_ptr_array_new();
    const guint first = reader->draft->items->len;
    for (; definition->change; definition = definition->previous)
        g_ptr_array_add(changes, (gpointer)definition);
    if (definition->size.rows && reader->goal != PLK_GOAL_SYSTEM) {
        plk_grid_state_size(reader, definition->size.rows, definition->size.columns);
        reader->grid.wraps = reader->grid.is_symbolic = TRUE;
    }
    if (definition->is_bare)
        plk_read_items(reader, definition->value);
    else
        plk_read_value(reader, definition->value);
    for (guint i = changes->len; i-- > 0 && plk_is_fine(&reader->in);) {
        const PlkDefinition *change = changes->pdata[i];
        PlkLexer in = plk_reader_lexer(reader, change->value);
        if (change->change == '[') {
            replace_item(reader, change, first);
        } else if (change->change == ',' || reader->goal != PLK_GOAL_SYSTEM) {
            plk_read_items(reader, change->value);
        } else {
            take_joined(reader, &in, change->is_ideal);
            take_joins(reader, &in, change->is_ideal);
            if (in.kind != PLK_TOKEN_END)
                plk_fail_rest(reader, &in);
        }
    }
    return plk_is_fine(&reader->in);
}
