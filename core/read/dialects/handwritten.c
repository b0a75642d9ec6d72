/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What people write beside their equations and tables, and the prompts that several programs share.
 */
#include "core/read/name.h"
#include "core/read/reader.h"

/* The rest of the line, and the next while a comma ends it. */
static PlkTextSpan take_wrapped_line(PlkLexer *in)
{
    PlkTextSpan list = {in->start, in->start};
    do {
        list.end = MIN(plk_line_end(in->text, in->start), in->limit);
        plk_seek(in, list.end);
        list = plk_span_trim(in->text, list);
    } while (in->kind != PLK_TOKEN_END && in->text[list.end - 1] == ',');
    return list;
}

static gboolean declare_names(PlkReader *reader, PlkLexer *in, PlkTextSpan list)
{
    PlkDomain ring = {.origin = plk_reader_origin(reader, in, list.start)};
    if (plk_domain_set_names(reader, in, list, &ring) && !ring.names)
        plk_fail_about(in, list, _("“%s” is not a list of names."));
    ring.is_boolean = reader->domain.is_boolean;
    plk_declare_domain(reader, &ring);
    return TRUE;
}

static gboolean read_unknowns(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return reader->goal == PLK_GOAL_SYSTEM && declare_names(reader, in, take_wrapped_line(in));
}

static gboolean read_auxiliary(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return (in->text == reader->text || reader->is_export) &&
           plk_draft_mark(reader, in, take_wrapped_line(in), FALSE);
}

/* libfes: a first line of names, which no list of polynomials would end without a comma. */
static gboolean read_line_of_names(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan name = {0};
    if (reader->goal != PLK_GOAL_SYSTEM || reader->draft->items->len || reader->domain.is_ring ||
        reader->is_input)
        return FALSE;
    plk_seek(in, found[0].start);
    while (plk_take_name(in, &name) && plk_take_sign(in, ',') && !plk_at_line_end(in))
        continue;
    return in->last == name.end && in->starts_line && in->kind != PLK_TOKEN_END &&
           name.start > found[0].start && !plk_sees_sign(in, "+*=,") &&
           declare_names(reader, in, (PlkTextSpan){found[0].start, name.end});
}

/* "over GF(7)" or "(mod 7)" on a line of its own. */
static gboolean read_field_line(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain field = {0};
    plk_take(in, "the", NULL);
    if (!plk_take_field_in_words(reader, in, &field))
        return FALSE;
    plk_take(in, ")", NULL);
    plk_take(in, ".|:", NULL);
    return plk_at_line_end(in) && plk_declare_domain(reader, &field);
}

static gboolean read_end(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return in->kind == PLK_TOKEN_END;
}

static const PlkRule statements[] = {
    {"Unknowns|Variables|unknowns|variables|Vars|vars :", read_unknowns},
    {"Auxiliary :", read_auxiliary},
    {"Field|field :", read_field_line},
    {"over|Over", read_field_line},
    {"?mod|modulo", read_field_line},
    {"( ?mod|modulo", read_field_line},
    {"END", read_end},
    {"quit|exit|Quit|QUIT", plk_rule_quit},
    {"@ ?,|(|[|{", read_line_of_names},
    {0},
};

static const PlkRule comments[] = {
    {"Auxiliary :", read_auxiliary},
    {0},
};

const PlkDialectRules plk_handwritten_rules = {
    .prompts = ">|>>>|In [#]:|...:",
    .answer_labels = "Out[#]:",
    .statements = statements,
    .comments = comments,
};
