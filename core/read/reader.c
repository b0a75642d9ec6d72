/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The steps from a text to its statements, and the walk through them. */
#include "core/read/reader.h"

#include "core/text/text.h"

#define BASE_EFFORT (1u << 24)

#define ADDRESS(name) &plk_##name##_rules,
const PlkDialectRules *const plk_dialects[] = {PLK_DIALECTS(ADDRESS) NULL};

static void start(PlkReader *reader)
{
    reader->comments = g_array_new(FALSE, FALSE, sizeof(PlkComment));
    reader->owned = g_ptr_array_new_with_free_func(g_free);
    reader->strings = g_string_chunk_new(256);
    reader->definitions = g_ptr_array_new_with_free_func(g_free);
    reader->histories =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    reader->drafts = g_ptr_array_new_with_free_func((GDestroyNotify)plk_draft_discard);
    reader->grid.entries = g_array_new(FALSE, TRUE, sizeof(PlkElement));
    reader->is_labelled = reader->grid.has_bare_z = -1;
    reader->effort_left = BASE_EFFORT + 3 * (guint64)strlen(reader->original);
    plk_reader_set_source(reader, plk_source_plain(reader->original));
    plk_draft_begin(reader);
}

static void stop(PlkReader *reader)
{
    g_clear_error(&reader->fault.error);
    g_clear_error(&reader->deferred.error);
    plk_source_free(reader->source);
    g_array_unref(reader->comments);
    g_ptr_array_unref(reader->owned);
    g_string_chunk_free(reader->strings);
    g_hash_table_unref(reader->histories);
    g_ptr_array_unref(reader->definitions);
    g_ptr_array_unref(reader->drafts);
    g_array_unref(reader->grid.entries);
    g_free(reader->grid.is_given);
    g_free(reader->grid.generator);
    g_clear_pointer(&reader->conway, plk_field_unref);
}

PlkReader *plk_reader_new(PlkGoal goal, const PlkField *field, const char *text,
                          const PlkWork *work)
{
    PlkReader *reader = g_new(PlkReader, 1);
    *reader = (PlkReader){.goal = goal,
                          .field = field ? plk_field_ref(field) : NULL,
                          .work = work,
                          .original = g_utf8_make_valid(text, -1)};
    start(reader);
    return reader;
}

void plk_reader_free(PlkReader *reader)
{
    stop(reader);
    g_clear_pointer(&reader->field, plk_field_unref);
    g_free(reader->original);
    g_strfreev(reader->given_names);
    g_free(reader);
}

static void move_to_original(const PlkReader *reader, PlkTextFault *fault)
{
    if (!fault->error || !fault->text || fault->text == reader->original)
        return;
    fault->where.start = plk_source_origin(reader->source, fault->where.start);
    fault->text = reader->original;
}

void plk_reader_set_source(PlkReader *reader, PlkSource *source)
{
    move_to_original(reader, &reader->fault);
    g_clear_pointer(&reader->source, plk_source_free);
    reader->source = source;
    reader->text = source->text->str;
    reader->in = plk_reader_lexer(reader, (PlkTextSpan){0, source->text->len});
    reader->in.starts_line = TRUE;
}

gboolean plk_reader_goes_on(PlkReader *reader)
{
    if (!reader->fault.error && !plk_work_check(reader->work, &reader->fault.error))
        reader->fault = (PlkTextFault){.error = reader->fault.error};
    return !reader->fault.error;
}

gboolean plk_reader_succeeded(PlkReader *reader, GError **error)
{
    PlkTextFault *fault = &reader->fault;
    if (!fault->error)
        return TRUE;
    move_to_original(reader, fault);
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; fault->text && i < fault->where.start && fault->text[i]; i++) {
        line += fault->text[i] == '\n';
        column = fault->text[i] == '\n' ? 1 : column + (((guchar)fault->text[i] & 0xC0) != 0x80);
    }
    if (fault->text)
        g_prefix_error(&fault->error, _("Line %zu, column %zu: "), line, column);
    g_propagate_error(error, g_steal_pointer(&fault->error));
    return FALSE;
}

PlkLexer plk_reader_lexer(PlkReader *reader, PlkTextSpan span)
{
    return plk_lexer(reader->text, span, &reader->fault);
}

size_t plk_reader_origin(const PlkReader *reader, const PlkLexer *in, size_t at)
{
    return in->text == reader->original ? at : plk_source_origin(reader->source, at);
}

const char *plk_reader_keep(PlkReader *reader, const PlkLexer *in, PlkTextSpan span)
{
    span = plk_span_trim(in->text, span);
    return g_string_chunk_insert_len(reader->strings, in->text + span.start,
                                     (gssize)(span.end - span.start));
}

gboolean plk_reader_may_be(const PlkReader *reader, const PlkDialectRules *dialect)
{
    return !reader->dialect || !dialect->name || dialect == reader->dialect ||
           dialect == reader->dialect->base || dialect->base == reader->dialect;
}

void plk_reader_settle(PlkReader *reader, const PlkDialectRules *dialect)
{
    if (dialect->name && (!reader->dialect || dialect->base == reader->dialect))
        reader->dialect = dialect;
    reader->is_program |= dialect->name && dialect != &plk_latex_rules;
}

static gboolean apply_rules(PlkReader *reader, PlkLexer *in, gboolean is_comment)
{
    for (const PlkDialectRules *const *dialect = plk_dialects; *dialect; dialect++) {
        const PlkRule *rule = is_comment ? (*dialect)->comments : (*dialect)->statements;
        for (; rule && rule->phrase && plk_reader_may_be(reader, *dialect); rule++) {
            PlkTextSpan found[PLK_MAX_FOUND];
            /* Most phrases begin with one word, and this saves looking at them. */
            if (g_ascii_isalpha(*rule->phrase) && in->kind != PLK_TOKEN_WORD)
                continue;
            const PlkLexer before = *in;
            const PlkDialectRules *settled = reader->dialect;
            const gboolean was_program = reader->is_program;
            if (!plk_take(in, rule->phrase, found))
                continue;
            /* Such words as `quit` are in several dialects. */
            if (rule->read != plk_rule_quit)
                plk_reader_settle(reader, *dialect);
            if (!rule->read || rule->read(reader, in, found) || !plk_is_fine(in))
                return TRUE;
            *in = before;
            reader->dialect = settled;
            reader->is_program = was_program;
        }
    }
    return FALSE;
}

gboolean plk_reader_sees_statement(const PlkReader *reader, const PlkLexer *in)
{
    for (const PlkDialectRules *const *dialect = plk_dialects; *dialect; dialect++)
        for (const PlkRule *rule = (*dialect)->statements;
             rule && rule->phrase && plk_reader_may_be(reader, *dialect); rule++)
            if (g_ascii_isalpha(*rule->phrase) && plk_sees(in, rule->phrase))
                return TRUE;
    return plk_sees(in, "@ =|:=");
}

static void read_comments_before(PlkReader *reader, size_t origin)
{
    for (; reader->comments_read < reader->comments->len; reader->comments_read++) {
        PlkComment *comment = &g_array_index(reader->comments, PlkComment, reader->comments_read);
        if (comment->span.start > origin)
            break;
        PlkLexer in = plk_lexer(reader->original, comment->span, &reader->fault);
        comment->is_taken =
            plk_export_read_heading(reader, &in, TRUE) || apply_rules(reader, &in, TRUE);
    }
}

static gboolean follows_prompt(const PlkLexer *in)
{
    size_t at = in->start;
    while (at > in->last && strchr(" \t", in->text[at - 1]))
        at--;
    return at && in->text[at - 1] == PLK_PROMPT;
}

static gboolean is_bridged(const PlkReader *reader, const PlkLexer *in)
{
    const gboolean needs_semicolon = reader->dialect && reader->dialect->ends_with_semicolon;
    if (reader->is_input && follows_prompt(in) ? needs_semicolon
                                               : needs_semicolon && !reader->is_session)
        return TRUE;
    /* Where a line end closes a statement, a sign that starts the next line does not reopen it. */
    return (strchr("+-*=,^", in->text[in->last - 1]) && in->text[MAX(in->last, 2) - 2] != '_') ||
           (!reader->dialect && reader->has_colon_equals && plk_sees_sign(in, "+-*,"));
}

PlkTextSpan plk_take_statement(const PlkReader *reader, PlkLexer *in)
{
    PlkTextSpan statement = {in->start, in->start};
    while (in->kind != PLK_TOKEN_END && in->sign != ';' &&
           (!in->starts_line || statement.end == statement.start || is_bridged(reader, in))) {
        plk_skip(in);
        statement.end = in->last;
    }
    return statement;
}

/* Moves to the next statement, and notes whether it is input. */
static gboolean find_statement(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    reader->follows_input = reader->is_input;
    for (;; plk_next(in)) {
        if (memchr(in->text + in->last, PLK_PROMPT, in->start - in->last)) {
            reader->draft->is_closed |= reader->draft->items->len > 0;
            reader->skips_answer = FALSE;
            plk_grid_end_matrix(reader);
        }
        if (in->starts_line)
            reader->is_input = follows_prompt(in);
        if (in->sign != ';' ||
            (reader->goal != PLK_GOAL_SYSTEM && in->starts_line && !reader->is_script))
            break;
    }
    if (reader->comments_read < reader->comments->len)
        read_comments_before(reader, in->kind == PLK_TOKEN_END
                                         ? G_MAXSIZE
                                         : plk_source_origin(reader->source, in->start));
    return in->kind != PLK_TOKEN_END && plk_reader_goes_on(reader);
}

/* What a program was asked need not be understood, if its answer follows. A field in it counts. */
static void read_input(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkLexer start = *in;
    reader->skips_answer = FALSE;
    if (!apply_rules(reader, in, FALSE) && !plk_script_statement(reader))
        plk_fail_unrun(reader, in, plk_take_statement(reader, in));
    if (plk_is_fine(in) || !reader->fault.is_unrun)
        return;
    if (!reader->deferred.error)
        reader->deferred = reader->fault;
    else
        g_error_free(reader->fault.error);
    reader->fault = (PlkTextFault){0};
    *in = start;
    plk_read_title(reader, plk_take_statement(reader, in));
}

static void walk(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    while (find_statement(reader)) {
        const PlkTextSpan line = {in->start,
                                  in->starts_line ? plk_line_end(in->text, in->start) : in->start};
        if (reader->goal == PLK_GOAL_MATRICES && plk_follows_empty_line(in))
            plk_grid_end_matrix(reader);
        /* The rows of a long list of words begin with a digit, and only a table can take them. */
        const gboolean is_row = reader->goal == PLK_GOAL_MATRICES && line.end > line.start &&
                                plk_span_has_only(in->text, line, "0123456789 \t,;");
        if (reader->is_input)
            read_input(reader);
        else if (reader->skips_answer)
            plk_seek(in, plk_line_end(in->text, in->start));
        else if (!is_row && (plk_export_read_statement(reader, in) ||
                             apply_rules(reader, in, FALSE) || plk_script_statement(reader)))
            continue;
        else if (reader->goal == PLK_GOAL_SYSTEM)
            plk_equations_statement(reader);
        else
            plk_table_statement(reader);
    }
}

static void check_markers(PlkReader *reader)
{
    const char *operators = reader->dialect ? reader->dialect->operators : NULL;
    const PlkLexer in = plk_lexer(reader->original, (PlkTextSpan){0}, &reader->fault);
    for (size_t i = 0; operators && i < G_N_ELEMENTS(reader->bare_markers); i++)
        if (reader->bare_markers[i].end &&
            strchr(operators, in.text[reader->bare_markers[i].start]))
            plk_fail_about(
                &in, reader->bare_markers[i],
                _("“%s” begins no comment in this program, and is not read as an operator."));
}

static void run_once(PlkReader *reader)
{
    plk_transcript_unquote(reader);
    if (reader->goal == PLK_GOAL_SYSTEM)
        plk_export_read_preface(reader);
    for (const PlkDialectRules *const *dialect = plk_dialects; *dialect; dialect++) {
        if ((*dialect)->read_whole && (*dialect)->read_whole(reader)) {
            plk_reader_settle(reader, *dialect);
            reader->draft->domain = reader->domain;
            reader->is_rebuilt = TRUE;
            return;
        }
    }
    plk_transcript_strip(reader);
    for (const PlkDialectRules *const *dialect = plk_dialects; *dialect; dialect++)
        if ((*dialect)->prepare && plk_reader_may_be(reader, *dialect))
            (*dialect)->prepare(reader);
    if (reader->goal != PLK_GOAL_SYSTEM)
        plk_drawing_erase_brackets(reader);
    if (plk_drawing_flatten(reader) && reader->goal == PLK_GOAL_SYSTEM)
        plk_reader_settle(reader, &plk_macaulay2_rules);
    if (reader->goal == PLK_GOAL_MATRICES)
        plk_drawing_stack(reader);
    walk(reader);
    plk_equations_finish(reader);
    plk_definitions_finish(reader);
    if (!reader->is_session)
        check_markers(reader);
}

void plk_reader_run(PlkReader *reader)
{
    run_once(reader);
    /* The first lines of a script, such as q = 5, look like equations until more is known. */
    if (reader->has_plain_assignment &&
        (reader->is_script || (reader->is_program && reader->fault.error))) {
        stop(reader);
        *reader = (PlkReader){.goal = reader->goal,
                              .field = reader->field,
                              .work = reader->work,
                              .report = reader->report,
                              .given_names = reader->given_names,
                              .integers = reader->integers,
                              .original = reader->original,
                              .is_script = TRUE};
        start(reader);
        run_once(reader);
    }
}
