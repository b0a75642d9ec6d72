/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Statements that print what a script has made, or hand it to a solver. They change nothing. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define PRINTS \
    "print|Print|println|printf|pprint|Display|display|disp|show|string|str|toString|latex|time"

typedef enum {
    CALL_NONE,
    CALL_SHOWS,
    CALL_ASKS,
} Call;

static Call classify(const PlkReader *reader, const PlkLexer *in)
{
    if (in->kind != PLK_TOKEN_WORD || in->end - in->start < 2 ||
        g_ascii_isdigit(in->text[in->start + 1]))
        return CALL_NONE;
    if (plk_sees(in, PRINTS))
        return CALL_SHOWS;
    const gboolean is_system = reader->goal == PLK_GOAL_SYSTEM;
    for (const PlkDialectRules *const *dialect = plk_dialects; *dialect; dialect++) {
        if ((*dialect)->asks && plk_reader_may_be(reader, *dialect) &&
            plk_sees(in, (*dialect)->asks))
            return CALL_ASKS;
        if (is_system && (*dialect)->keeps && plk_reader_may_be(reader, *dialect) &&
            plk_sees(in, (*dialect)->keeps))
            return CALL_SHOWS;
    }
    return is_system && (plk_span_has(in->text, plk_token(in), "solve") ||
                         plk_span_has(in->text, plk_token(in), "Solve"))
               ? CALL_ASKS
               : CALL_NONE;
}

/* A function's name is followed by its argument, and an unknown's by an operator. */
static Call find_call(const PlkReader *reader, const PlkLexer *in)
{
    PlkLexer ahead = *in;
    plk_next(&ahead);
    if (plk_at_line_end(&ahead) || (ahead.sign && !plk_sees_sign(&ahead, "([{#")))
        return CALL_NONE;
    return classify(reader, in);
}

gboolean plk_sees_query(const PlkReader *reader, const PlkLexer *in)
{
    if (in->kind != PLK_TOKEN_WORD)
        return in->kind == PLK_TOKEN_STRING && reader->goal == PLK_GOAL_SYSTEM &&
               (reader->is_script || reader->is_input);
    return find_call(reader, in) || plk_find_definition(reader, in, plk_token(in)) ||
           (reader->is_input && plk_sees(in, "@ $")) || plk_sees(in, "@ . @") ||
           plk_sees(in, "@ () . @");
}

static gboolean read_part(PlkReader *reader, PlkTextSpan span, PlkQuery *query,
                          gboolean is_subject);

static gboolean read_arguments(PlkReader *reader, PlkTextSpan arguments, PlkQuery *query,
                               gboolean has_subject)
{
    PlkLexer in = plk_reader_lexer(reader, arguments);
    for (PlkTextSpan item; plk_take_item(&in, &item);
         has_subject |= in.text[item.start] != '"' && in.text[item.start] != '\'')
        if (!read_part(reader, item, query, !has_subject))
            return FALSE;
    return plk_is_fine(&in);
}

static gboolean count_call(PlkQuery *query, Call call)
{
    query->calls += call != CALL_NONE;
    query->asks |= call == CALL_ASKS;
    return call != CALL_NONE;
}

static gboolean read_operand(PlkReader *reader, PlkLexer in, PlkQuery *query, gboolean is_subject)
{
    const PlkTextSpan span = {in.start, in.limit};
    PlkTextSpan name = plk_token(&in);
    PlkLexer ahead = in;
    if ((plk_take(&ahead, "@ [] $", NULL) || plk_take(&ahead, "@ * $", NULL) ||
         plk_take_name(&ahead, &(PlkTextSpan){0})) &&
        ahead.kind == PLK_TOKEN_END) {
        name.end -= in.text[name.end - 1] == '_';
        PlkDefinition *named = plk_find_definition(reader, &in, name);
        if (named && named->kind == PLK_DEFINES_LIST && is_subject)
            query->subject = named;
        /* Such as the list of unknowns to solve for. */
        if (named && !is_subject && query->asks)
            named->is_used = TRUE;
        query->asks |= named && is_subject && named->kind == PLK_DEFINES_DOMAIN &&
                       reader->dialect && reader->dialect->echoes;
        return TRUE;
    }
    if (plk_is_all(&in, span, "\"\"", NULL) || plk_is_all(&in, span, "#", NULL) ||
        plk_is_all(&in, span, ": @", NULL))
        return TRUE;
    ahead = in;
    if (!is_subject && plk_take_group(&ahead, &name) && ahead.kind == PLK_TOKEN_END)
        return read_arguments(reader, name, query, TRUE);
    if (query->calls && is_subject && plk_sees_value(reader, &in))
        return plk_script_assign(reader, (PlkDefinition){.name = {span.start, span.start},
                                                         .value = span,
                                                         .kind = PLK_DEFINES_LIST});
    return query->calls && !is_subject && plk_sees_domain(reader, &in) &&
           plk_read_field(reader, &in) && in.kind == PLK_TOKEN_END;
}

static gboolean read_call(PlkReader *reader, PlkLexer in, PlkQuery *query, gboolean is_subject)
{
    PlkTextSpan found[2];
    if (!is_subject && plk_take_field_option(reader, &in))
        return in.kind == PLK_TOKEN_END;
    if (!is_subject)
        plk_take(&in, "@ =|=>|:=", NULL);
    query->asks |= plk_take_sign(&in, '#');
    for (PlkLexer ahead = in; ahead.kind != PLK_TOKEN_END; plk_skip(&ahead)) {
        PlkLexer method = ahead;
        if (ahead.sign != '.' || !plk_take(&method, ". @ ()", found) ||
            method.kind != PLK_TOKEN_END)
            continue;
        method = plk_within(&in, found[0]);
        /* In sympy.solve(…), what stands before the dot is a module. */
        const PlkTextSpan object = {in.start, ahead.start};
        const gboolean is_module =
            plk_is_all(&in, object, "@", NULL) && !plk_find_definition(reader, &in, object);
        return count_call(query, classify(reader, &method)) &&
               read_part(reader, object, query, is_subject && !is_module) &&
               read_arguments(reader, found[1], query, !is_module);
    }
    if (!count_call(query, find_call(reader, &in)))
        return read_operand(reader, in, query, is_subject);
    const gboolean takes_modulus = plk_sees(&in, "solve_mod|msolve");
    const gboolean is_mathematica = g_ascii_isupper(in.text[in.start]) && in.text[in.end] == '[';
    plk_next(&in);
    const PlkTextSpan rest = {in.start, in.limit};
    const gboolean is_enclosed = plk_is_all(&in, rest, "()", found) ||
                                 (is_mathematica && plk_is_all(&in, rest, "[]", found));
    PlkLexer last = plk_within(&in, is_enclosed ? found[0] : rest);
    PlkDomain residues = plk_domain_of_order(reader, &last, 0);
    residues.is_residues = TRUE;
    for (PlkTextSpan item; takes_modulus && plk_take_item(&last, &item);)
        if (plk_reader_is_integer(reader, &in, item, &residues.order))
            plk_use_domain(reader, &residues);
    return read_arguments(reader, is_enclosed ? found[0] : rest, query, !is_subject);
}

static gboolean read_part(PlkReader *reader, PlkTextSpan span, PlkQuery *query, gboolean is_subject)
{
    const gboolean is_read = ++reader->depth <= PLK_MAX_TYPED_NESTING &&
                             read_call(reader, plk_reader_lexer(reader, span), query, is_subject);
    reader->depth--;
    return is_read;
}

gboolean plk_read_query(PlkReader *reader, PlkTextSpan span, PlkQuery *query)
{
    return read_arguments(reader, span, query, FALSE);
}
