/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Singular: its declarations, and ideals, matrices, lists and rings as it prints them. */
#include "core/read/name.h"
#include "core/read/reader.h"

static PlkTextSpan take_to_semicolon(PlkReader *reader, PlkLexer *in)
{
    const PlkTextSpan value = plk_take_statement(reader, in);
    if (in->sign != ';')
        plk_fail_cut(in, value.end);
    return value;
}

/* 7, (9, a), or (3, a) with a minimal polynomial to follow. */
static gboolean read_coefficients(PlkReader *reader, const PlkLexer *outer, PlkTextSpan span,
                                  PlkDomain *ring)
{
    PlkTextSpan item;
    PlkLexer in = plk_within(outer, span);
    *ring = plk_domain_of_order(reader, &in, 0);
    if (plk_sees_domain(reader, &in))
        return plk_take_domain(reader, &in, ring) &&
               (in.kind == PLK_TOKEN_END || plk_fail_rest(reader, &in));
    if (plk_is_all(&in, span, "()", &item))
        in = plk_within(outer, item);
    if (plk_take(&in, "integer $", NULL))
        ring->has_order = FALSE;
    else if (!plk_take_item(&in, &item) || !plk_reader_is_integer(reader, &in, item, &ring->order))
        return plk_fail_computed_field(&in, span);
    ring->is_conway = TRUE;
    if (plk_take(&in, "@", &item))
        plk_domain_set_generator(reader, &in, item, ring);
    return in.kind == PLK_TOKEN_END || plk_fail_about(&in, span, _("“%s” is not a finite field."));
}

static gboolean read_ring(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer parts = plk_within(in, take_to_semicolon(reader, in));
    PlkDomain ring = {0};
    PlkTextSpan item = {parts.start, parts.start};
    plk_take_item(&parts, &item);
    if (read_coefficients(reader, in, item, &ring) && !ring.is_ring &&
        plk_take_item(&parts, &item)) {
        plk_is_all(in, item, "()", &item);
        plk_domain_set_names(reader, in, item, &ring);
    }
    /* The ordering cannot matter. */
    if (!plk_take(&parts, "()", NULL) && plk_take(&parts, "@", NULL))
        plk_take(&parts, "()", NULL);
    if (parts.kind != PLK_TOKEN_END || !ring.is_ring)
        plk_fail_rest(reader, &parts);
    PlkLexer next = *in;
    if (plk_take(&next, "; minpoly =", NULL)) {
        plk_domain_set_modulus(reader, in, take_to_semicolon(reader, &next), &ring);
        *in = next;
    }
    reader->domain = (PlkDomain){0};
    plk_define_domain(reader, found[0], &ring);
    return TRUE;
}

static gboolean read_minpoly(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain ring = reader->domain;
    const PlkTextSpan modulus =
        in->text == reader->text ? take_to_semicolon(reader, in) : plk_take_line(in);
    if (!plk_is_all(in, modulus, "0|...", NULL) &&
        plk_domain_set_modulus(reader, in, modulus, &ring))
        plk_declare_domain(reader, &ring);
    return TRUE;
}

static gboolean read_quotient(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain ring = reader->domain;
    PlkTextSpan ideal = take_to_semicolon(reader, in);
    plk_is_all(in, ideal, "std|groebner ()", &ideal);
    PlkDefinition *named = plk_find_definition(reader, in, ideal);
    if (!ring.is_ring || ring.relations.end)
        return plk_rule_quotient(reader, in, NULL);
    if (named)
        named->is_used = TRUE;
    ring.relations = ideal;
    plk_define_domain(reader, found[0], &ring);
    return TRUE;
}

static gboolean read_list(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDefinition made = {.kind = PLK_DEFINES_LIST, .name = found[0], .is_bare = TRUE};
    PlkTextSpan sizes[2];
    guint64 size[2] = {0, 0};
    made.is_ideal = plk_span_has(
        in->text, (PlkTextSpan){found[0].start - MIN(found[0].start, 8), found[0].start}, "ideal");
    if (plk_take(in, "[] []", sizes) && !(plk_reader_is_integer(reader, in, sizes[0], &size[0]) &&
                                          plk_reader_is_integer(reader, in, sizes[1], &size[1])))
        return plk_fail_unrun(reader, in, (PlkTextSpan){found[0].start, in->last});
    made.size = (PlkShape){size[0], size[1]};
    if (in->sign != ';' && !plk_take_sign(in, '='))
        return FALSE;
    made.value = take_to_semicolon(reader, in);
    return plk_script_assign(reader, made);
}

static gboolean read_declared(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDefinition made = {0};
    plk_seek(in, found[0].start);
    if (!plk_take_name(in, &made.name) || (in->sign != ';' && !plk_take_sign(in, '=')))
        return FALSE;
    made.value = take_to_semicolon(reader, in);
    return plk_script_assign(reader, made);
}

/* Defining one runs nothing. */
static gboolean read_procedure(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_take(in, "()", NULL);
    plk_take(in, "\"\"", NULL);
    return plk_take(in, "{}", NULL);
}

/* x[1]=1 is an equation. A label's name is in no polynomial, and its polynomials have unknowns. */
static gboolean is_labelled(PlkReader *reader, PlkLexer in)
{
    g_autofree char *stem = plk_span_text(in.text, (PlkTextSpan){in.start, in.end + 1});
    g_autofree char *key = g_strdup_printf("%.*s,1", (int)(in.end - in.start), in.text + in.start);
    const PlkLexer first = in;
    gboolean has_unknowns = g_ascii_isupper(*stem) || *stem == '_';
    gboolean is_as_printed = TRUE;
    if (reader->given_names)
        return !plk_names_have_key((const char *const *)reader->given_names, key);
    while (plk_take(&in, "_ [] =", NULL) || plk_take(&in, "@ [] =", NULL)) {
        is_as_printed &= in.text[in.last - 2] == ']';
        const PlkTextSpan line = plk_take_line(&in);
        is_as_printed |= plk_span_has(in.text, line, ";");
        if (plk_span_has(in.text, line, stem))
            return FALSE;
        has_unknowns |= !plk_span_has_only(in.text, line, "0123456789+- ;");
    }
    return has_unknowns && (is_as_printed ? !plk_sees(&first, "x|y|z|X|Y|Z") || reader->domain.names
                                          : plk_sees(&first, "I|J|G|F|f|g|eq|eqs|sys"));
}

static gboolean read_matrix_entry(PlkReader *reader, PlkLexer *in, const PlkTextSpan *place,
                                  PlkTextSpan entry)
{
    PlkGrid *grid = &reader->grid;
    const guint64 row = plk_span_number(in->text, place[0]);
    const guint64 column = plk_span_number(in->text, place[1]);
    if (column == 1 && !(row == 1 ? plk_grid_end_matrix(reader) : plk_grid_end_row(reader)))
        return FALSE;
    if (row != grid->rows - grid->closed_rows + 1 || column != grid->column + 1)
        return plk_fail_at(in, entry, PLK_ERROR_INVALID,
                           _("Row %zu, column %zu: this entry comes too early or twice."),
                           (size_t)row, (size_t)column);
    return plk_grid_add(reader, entry);
}

static gboolean read_entry(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan place[2];
    const gboolean is_unnamed = found[0].start > 1 && in->text[found[0].start - 1] == '[' &&
                                in->text[found[0].start - 2] == '_';
    const PlkTextSpan index = found[is_unnamed ? 0 : 1];
    PlkItem item = {.lead = is_unnamed ? index.start - 2 : found[0].start};
    const gboolean is_of_matrix = plk_is_all(in, index, "# , #", place);
    const size_t end = in->start + strcspn(in->text + in->start, ";\n");
    const PlkDefinition *named = is_unnamed ? NULL : plk_find_definition(reader, in, found[0]);
    if (reader->is_input ||
        (!is_of_matrix &&
         (!plk_is_all(in, index, "#", &item.number) || reader->goal != PLK_GOAL_SYSTEM)) ||
        (named && (named->kind != PLK_DEFINES_LIST || (!reader->is_session && !is_of_matrix))))
        return FALSE;
    item.span = plk_span_trim(in->text, (PlkTextSpan){in->start, end});
    if (reader->goal == PLK_GOAL_SYSTEM && reader->is_labelled < 0)
        reader->is_labelled =
            is_labelled(reader, plk_within(in, (PlkTextSpan){item.lead, in->limit}));
    if (!reader->is_labelled)
        return FALSE;
    plk_seek(in, end);
    if (reader->goal != PLK_GOAL_SYSTEM)
        return read_matrix_entry(reader, in, place, item.span);
    const size_t expected = (size_t)reader->draft->items->len + 1;
    const guint64 number = is_of_matrix ? expected : plk_span_number(in->text, item.number);
    const PlkItem *last =
        expected > 1 ? &g_array_index(reader->draft->items, PlkItem, expected - 2) : &item;
    if ((number == 1 && expected > 1) ||
        (last->number.end &&
         !plk_spans_equal(in->text, (PlkTextSpan){last->lead, last->number.start},
                          (PlkTextSpan){item.lead, item.number.start}) &&
         in->text[last->lead] != '['))
        return plk_fail_second(reader, item.lead);
    if (number != expected)
        return plk_fail_gap(in, item.span, expected);
    return plk_draft_add_item(reader, item);
}

/* A list has each item on a line below its number. */
static gboolean read_listed(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    if (reader->goal != PLK_GOAL_SYSTEM || plk_sees(in, "_ [ 1 ] ="))
        return reader->goal == PLK_GOAL_SYSTEM;
    const PlkItem item = {
        found[0].start - 1,
        plk_span_trim(in->text, (PlkTextSpan){in->start, plk_line_end(in->text, in->start)}),
        found[0], 0};
    if (plk_span_number(in->text, found[0]) != reader->draft->items->len + 1)
        return plk_fail_gap(in, found[0], (size_t)reader->draft->items->len + 1);
    plk_seek(in, item.span.end);
    return plk_draft_add_item(reader, item);
}

static gboolean read_printed_field(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain field = plk_domain_of_order(reader, in, 0);
    PlkTextSpan parts[3];
    if (plk_take(in, "ZZ / # [ @ ]", parts)) {
        field.order = plk_span_number(in->text, parts[0]);
        plk_domain_set_generator(reader, in, parts[1], &field);
        if (plk_take(in, "/ ()", parts))
            plk_domain_set_modulus(reader, in, parts[0], &field);
    } else if (plk_take(in, "# $", parts)) {
        field.order = plk_span_number(in->text, parts[0]);
    } else if (!plk_sees_domain(reader, in) || !plk_take_domain(reader, in, &field)) {
        return FALSE;
    }
    reader->domain = (PlkDomain){0};
    return plk_declare_domain(reader, &field);
}

/* Each block of the ordering has a line. */
static gboolean read_printed_names(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain ring = reader->domain;
    g_autofree char *earlier = ring.names ? g_strjoinv(" ", (GStrv)ring.names) : g_strdup("");
    g_autofree char *all =
        g_strdup_printf("%s %.*s", earlier, (int)(in->limit - in->start), in->text + in->start);
    return plk_domain_set_spelt_names(reader, in, plk_token(in), all, &ring) &&
           plk_declare_domain(reader, &ring);
}

static gboolean read_count(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_draft_announce(reader, in, found[2]);
    return TRUE;
}

static gboolean read_parameter(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_domain_set_generator(reader, in, found[0], &reader->domain);
    return TRUE;
}

static const PlkRule statements[] = {
    {"ring @ =", read_ring},
    {"minpoly =", read_minpoly},
    {"qring @ =", read_quotient},
    {"setring @", plk_rule_use_ring},
    {"ideal|list|matrix|intmat @ ?=|;|[", read_list},
    {"poly|int|bigint|number|def|string @", read_declared},
    {"proc @", read_procedure},
    {"LIB \"\"", NULL},
    {"option|system ()", NULL},
    {"short|timer|printlevel|pagewidth = #", NULL},
    {"kill @", NULL},
    {"@ [] =", read_entry},
    {"_ [] =", read_entry},
    {"[ # ] : $", read_listed},
    {"Auf Wiedersehen", plk_rule_line},
    {"SINGULAR /", plk_rule_line},
    {"A Computer Algebra System for", plk_rule_line},
    {"0 < $", NULL},
    {"by : W . Decker", plk_rule_line},
    {"FB Mathematik der", plk_rule_line},
    {0},
};

static const PlkRule comments[] = {
    {"coefficients|characteristic :", read_printed_field},
    {"1 parameter : @", read_parameter},
    {"minpoly :", read_minpoly},
    {": names", read_printed_names},
    {"@ [ # ] ideal , # generator", read_count},
    {"number of vars :", NULL},
    {"block # : ordering", NULL},
    {0},
};

const PlkDialectRules plk_singular_rules = {
    .name = "Singular",
    .asks = "vdim|dim|size|degree|mult|hilb|kbase|nvars|ncols|nrows|rank|det|lead|minAssGTZ|"
            "primdecGTZ|triangL|triangM|triangMH|facstd|typeof",
    .keeps = "std|groebner|slimgb|sba|stdfglm|fglm|interred|radical|modStd",
    .joins = "+",
    .first_index = 1,
    .ends_with_semicolon = TRUE,
    .statements = statements,
    .comments = comments,
};
