/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Assignments, changes and printed lists, which look much the same in all programs. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define CONTROLS "for|while|if|do|else|repeat|try|with|execute|eval|exec|load|attach|del|scan"

/* Marks what the value takes from earlier statements. FALSE where it calls something. */
static gboolean note_uses(PlkReader *reader, const PlkDefinition *made)
{
    PlkLexer in = plk_reader_lexer(reader, made->value);
    while (in.kind != PLK_TOKEN_END) {
        const PlkTextSpan word = plk_token(&in);
        const gboolean is_method = in.start && in.text[in.start - 1] == '.';
        PlkTextSpan name;
        if (!plk_take_name(&in, &name)) {
            plk_next(&in);
            continue;
        }
        PlkDefinition *used = plk_find_definition(reader, &in, name);
        used = used ? used : plk_find_definition(reader, &in, word);
        if (used && (used->kind == PLK_DEFINES_FORMULA || made->kind == PLK_DEFINES_LIST))
            used->is_used = TRUE;
        if (used && used->kind == PLK_DEFINES_LIST &&
            name.end - name.start == made->value.end - made->value.start)
            used->is_shared |= !made->change && !made->is_bare;
        if (!used && plk_spans_equal(in.text, name, made->name))
            return FALSE;
        const gboolean is_call = is_method || (in.sign == '(' && in.start == in.last) ||
                                 (in.kind == PLK_TOKEN_WORD && word.end - word.start > 2);
        const PlkLexer called = plk_within(&in, word);
        if (made->kind == PLK_DEFINES_FORMULA &&
            (used ? used->kind == PLK_DEFINES_LIST
                  : is_call && !plk_sees(&called, PLK_CONSTANT_CALLS)))
            return FALSE;
        /* A list is only worked out if it is the result, so a call in it is looked for now. */
        if (made->kind == PLK_DEFINES_LIST && is_method &&
            plk_sees(&called, "pop|remove|insert|append|extend|clear"))
            return FALSE;
    }
    return TRUE;
}

/* I = I + J and I = I, f only append, so that a long run of them needs no deep recursion. */
static void find_self_reference(PlkReader *reader, PlkDefinition *made,
                                const PlkDefinition *previous)
{
    PlkLexer in = plk_reader_lexer(reader, made->value);
    if (made->change || !plk_spans_equal(in.text, plk_token(&in), made->name))
        return;
    plk_next(&in);
    if (in.sign == ',' || plk_sees_join(reader, &in, previous->is_ideal)) {
        made->change = in.sign == ',' ? ',' : '+';
        made->value.start = in.end;
    }
}

gboolean plk_script_is_plain(PlkReader *reader, PlkTextSpan span)
{
    for (PlkLexer in = plk_reader_lexer(reader, span); in.kind != PLK_TOKEN_END; plk_next(&in))
        if (in.kind == PLK_TOKEN_WORD && in.end - in.start > 2 &&
            g_ascii_isalpha(in.text[in.end - 1]) && !plk_sees_value(reader, &in) &&
            !plk_find_definition(reader, &in, plk_token(&in)))
            return FALSE;
    return TRUE;
}

gboolean plk_script_assign(PlkReader *reader, PlkDefinition made)
{
    PlkLexer in = plk_reader_lexer(reader, made.value);
    const PlkTextSpan statement = {MIN(made.name.start, made.value.start), made.value.end};
    const PlkDefinition *previous = plk_find_definition(reader, &in, made.name);
    const gboolean was_list = previous && previous->kind == PLK_DEFINES_LIST;
    PlkQuery query = {0};
    if (!plk_is_fine(&in))
        return FALSE;
    if (in.kind != PLK_TOKEN_END && strchr(",+-*^", in.text[made.value.end - 1]) &&
        in.text[made.value.end - 2] != '_')
        return plk_fail_cut(&in, made.value.end - 1);
    if (made.change && (!previous || previous->kind > PLK_DEFINES_LIST || previous->is_shared ||
                        (was_list ? strchr("-*", made.change) : strchr(",[", made.change))))
        return plk_fail_unrun(reader, &in, statement);
    if (!made.change && plk_sees_query(reader, &in) && plk_read_query(reader, made.value, &query) &&
        query.calls) {
        /* I = std(I) has the same solutions. */
        if (was_list && !query.asks && query.subject == previous)
            return TRUE;
        made.kind = PLK_DEFINES_OTHER;
    } else if (!made.change &&
               (plk_sees(&in, "\"\"") || plk_sees(&in, "[|{|( \"\"") ||
                plk_sees(&in, "[ f \"\"")) &&
               reader->goal == PLK_GOAL_SYSTEM) {
        made.kind = PLK_DEFINES_OTHER;
    } else if (made.change ? was_list
                           : made.kind == PLK_DEFINES_LIST || plk_sees_value(reader, &in) ||
                                 (was_list && previous->is_bare)) {
        made.kind = PLK_DEFINES_LIST;
        made.is_bare |= !made.change && was_list && previous->is_bare;
        made.is_ideal |=
            plk_sees_ideal(reader, &in) || (made.is_bare && was_list && previous->is_ideal);
        if (was_list && reader->goal == PLK_GOAL_SYSTEM)
            find_self_reference(reader, &made, previous);
    } else if (!made.change) {
        made.is_integer = plk_reader_is_integer(reader, &in, made.value, &made.index);
    }
    reader->is_script |= reader->goal == PLK_GOAL_SYSTEM || made.kind == PLK_DEFINES_LIST;
    reader->is_program |= reader->goal == PLK_GOAL_SYSTEM && made.is_ideal;
    if (made.kind != PLK_DEFINES_OTHER && !note_uses(reader, &made)) {
        plk_define(reader, (PlkDefinition){
                               .kind = PLK_DEFINES_OTHER, .name = made.name, .value = made.value});
        return plk_fail_unrun(reader, &in, statement);
    }
    plk_define(reader, made);
    /* The echo of a list is the better source where the input is not fully known. */
    reader->skips_answer = reader->is_input && reader->dialect && reader->dialect->echoes &&
                           (made.kind == PLK_DEFINES_OTHER
                                ? query.asks
                                : made.kind != PLK_DEFINES_LIST ||
                                      (reader->goal == PLK_GOAL_SYSTEM && !reader->deferred.error &&
                                       plk_script_is_plain(reader, made.value)));
    return TRUE;
}

static gboolean read_domain(PlkReader *reader, PlkLexer *in, PlkTextSpan name)
{
    PlkDomain domain = {0};
    if (!plk_take_domain(reader, in, &domain))
        return TRUE;
    if (!plk_at_line_end(in) && in->sign != ';')
        return !plk_fail_about(in, plk_take_line(in),
                               _("“%s” after the field or ring is not understood."));
    if (domain.is_ring && !domain.names && domain.rank && reader->has_colon_equals)
        plk_domain_number_names(reader, in, name, ".1..#", &domain);
    plk_define_domain(reader, name, &domain);
    return TRUE;
}

/* Beside a matrix, "R =" is mostly a label. It defines what is one list, or one element. */
static gboolean read_matrix_assignment(PlkReader *reader, PlkLexer in, PlkTextSpan name)
{
    const PlkTextSpan line = {in.last, in.starts_line ? in.last : plk_line_end(in.text, in.last)};
    const gboolean is_list = plk_sees_value(reader, &in);
    PlkLexer after = in;
    PlkTextSpan value = {0};
    if (reader->is_input || (is_list && !reader->is_session) || (!is_list && !plk_at_line_end(&in)))
        value = plk_take_statement(reader, &after);
    /* Rows in brackets of their own go on below. */
    while (is_list && !reader->is_input && value.end && after.starts_line &&
           after.sign == in.sign && in.sign && !plk_sees(&after, "[ [") &&
           (reader->goal == PLK_GOAL_MATRIX || !plk_follows_empty_line(&after)))
        value.end = plk_take_statement(reader, &after).end;
    const gboolean is_row = plk_is_digit_row(reader, value) &&
                            (value.end - value.start == reader->grid.expected.columns ||
                             g_ascii_isupper(in.text[name.start]));
    const gboolean is_element =
        value.end && !is_row && plk_cell_count(reader, value, ' ') == 1 &&
        !plk_span_has(in.text, value, ",") &&
        (in.kind == PLK_TOKEN_WORD || !g_ascii_isupper(in.text[name.start]) || after.starts_line);
    if (value.end && (is_list || reader->is_input || is_element)) {
        if (plk_is_all(&in, name, "q", NULL))
            plk_read_title(reader, (PlkTextSpan){name.start, value.end});
        /* The end of a sentence. */
        plk_take(&after, ". $", NULL);
        reader->in = after;
        plk_script_assign(reader, (PlkDefinition){.name = name, .value = value});
        return TRUE;
    }
    if (plk_span_has(in.text, line, "="))
        return FALSE;
    reader->in = in;
    plk_grid_end_matrix(reader);
    return TRUE;
}

static gboolean take_change(const PlkReader *reader, PlkLexer *in, PlkDefinition *made)
{
    PlkTextSpan found[2];
    PlkLexer ahead = *in;
    const PlkDefinition *list = plk_find_definition(reader, in, plk_token(in));
    if (list && list->kind == PLK_DEFINES_LIST && plk_take(&ahead, "@ [] =|:=", found) &&
        plk_reader_is_integer(reader, in, found[1], &made->index)) {
        made->name = found[0];
        made->change = '[';
        *in = ahead;
        return TRUE;
    }
    if (!plk_take_name(in, &made->name))
        return FALSE;
    plk_take_sign(in, '\'');
    const char change = (char)(plk_sees(in, "cat") ? '+' : in->sign);
    if (in->text[in->end] != ' ' && plk_take(in, "+|-|*|cat =|:=", NULL))
        made->change = change;
    return made->change || plk_take(in, "=|:=", NULL) ||
           (reader->goal != PLK_GOAL_SYSTEM &&
            (plk_take(in, "< -", NULL) || (plk_sees(in, ": matrix") && plk_take_sign(in, ':'))));
}

static gboolean read_assignment(PlkReader *reader)
{
    PlkLexer in = reader->in;
    PlkDefinition made = {0};
    if (!take_change(reader, &in, &made) ||
        (reader->goal == PLK_GOAL_SYSTEM && reader->is_session && !reader->is_input))
        return FALSE;
    const gboolean has_colon = in.text[in.last - 2] == ':';
    reader->has_colon_equals |= has_colon;
    if (!made.change && !plk_sees_value(reader, &in) && plk_sees_domain(reader, &in)) {
        reader->is_program = TRUE;
        reader->in = in;
        return read_domain(reader, &reader->in, made.name);
    }
    if (reader->goal != PLK_GOAL_SYSTEM && !made.change)
        return read_matrix_assignment(reader, in, made.name);
    if (!reader->is_script && !reader->is_input && !has_colon && !made.change &&
        !plk_sees_value(reader, &in)) {
        reader->has_plain_assignment = TRUE;
        return FALSE;
    }
    made.value = plk_take_statement(reader, &in);
    reader->in = in;
    plk_script_assign(reader, made);
    return TRUE;
}

static void read_printed_value(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkDraft *draft = reader->draft;
    PlkLexer ahead = *in;
    if (reader->goal == PLK_GOAL_SYSTEM) {
        draft->is_closed |= draft->items->len > 0;
        reader->is_script |= reader->has_plain_assignment;
    }
    if (reader->definitions->len && !reader->is_session)
        note_uses(reader, &(PlkDefinition){.kind = PLK_DEFINES_LIST,
                                           .value = plk_take_statement(reader, &ahead),
                                           .is_bare = TRUE});
    plk_take_value(reader, in);
    draft->is_closed = draft->is_stated = TRUE;
    /* The end of a sentence, the next of a list, or msolve's colon. */
    if ((plk_sees(in, ".|: $") && (in->sign == '.' || reader->goal == PLK_GOAL_SYSTEM)) ||
        (in->sign == ',' && reader->goal != PLK_GOAL_SYSTEM))
        plk_next(in);
    else if (!plk_at_line_end(in) && in->sign != ';' &&
             (reader->goal == PLK_GOAL_SYSTEM || !plk_sees_value(reader, in)))
        plk_fail_rest(reader, in);
}

gboolean plk_script_statement(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkLexer after = *in;
    PlkQuery query = {0};
    const gboolean is_code = reader->is_script || reader->is_input;
    if (in->kind == PLK_TOKEN_WORD && (is_code || plk_sees(in, "@ (")) && plk_sees(in, CONTROLS))
        return !plk_fail_unrun(reader, in,
                               (PlkTextSpan){in->start, plk_line_end(in->text, in->start)});
    if (in->kind == PLK_TOKEN_WORD && read_assignment(reader))
        return TRUE;
    if ((reader->is_input || !reader->is_session) && plk_sees_query(reader, in) &&
        (is_code ||
         !plk_is_title(reader, (PlkTextSpan){in->start, plk_line_end(in->text, in->start)}))) {
        const PlkTextSpan statement = plk_take_statement(reader, &after);
        if (plk_read_query(reader, statement, &query) && (query.calls || is_code)) {
            reader->skips_answer = reader->is_input && query.asks;
            *in = after;
            return TRUE;
        }
        if (query.calls)
            return !plk_fail_unrun(reader, in, statement);
    }
    if (plk_sees_value(reader, in)) {
        if (!reader->is_input) {
            read_printed_value(reader);
            return TRUE;
        }
        const PlkTextSpan value = plk_take_statement(reader, in);
        plk_script_assign(reader,
                          (PlkDefinition){.name = {value.start, value.start}, .value = value});
        return TRUE;
    }
    if (in->kind == PLK_TOKEN_WORD && plk_sees(in, "ZZ|GF /|(") && plk_sees_domain(reader, in))
        return read_domain(reader, in, (PlkTextSpan){in->start, in->start});
    /* In a script, a call is no equation and no title. */
    if (is_code && !reader->is_session && in->end - in->start > 2 &&
        (plk_sees(in, "@ ( @") || plk_sees(in, "@ ( )") || plk_sees(in, "@ . @")))
        return !plk_fail_unrun(reader, in,
                               (PlkTextSpan){in->start, plk_line_end(in->text, in->start)});
    return FALSE;
}

gboolean plk_script_append(PlkReader *reader, PlkLexer arguments, const char *list_pattern)
{
    PlkTextSpan name;
    return plk_take(&arguments, list_pattern, &name) &&
           plk_script_assign(reader, (PlkDefinition){.name = name,
                                                     .value = {arguments.start, arguments.limit},
                                                     .change = ','});
}
