/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The walk through the statements of a printout. */
#include <string.h>

#include "core/polynomial/reader.h"

gboolean plk_reader_fail(PlkReader *reader, size_t at, PlkErrorCode code, const char *format, ...)
{
    if (reader->error)
        return FALSE;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const size_t origin = reader->source ? plk_source_origin(reader->source, at) : at;
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < origin && reader->original[i]; i++) {
        line += reader->original[i] == '\n';
        column = reader->original[i] == '\n'
                     ? 1
                     : column + (((guchar)reader->original[i] & 0xC0) != 0x80);
    }
    return plk_fail(&reader->error, code, _("Line %zu, column %zu: %s"), line, column, cause);
}

gboolean plk_reader_fail_summary(PlkReader *reader, size_t at)
{
    return plk_reader_fail(
        reader, at, PLK_ERROR_INVALID,
        _("This is only a summary. Print the polynomials themselves, for example as a list."));
}

gboolean plk_reader_fail_cut(PlkReader *reader, size_t at)
{
    return plk_reader_fail(reader, at, PLK_ERROR_INVALID, _("The system is cut short here."));
}

gboolean plk_reader_fail_second(PlkReader *reader, size_t at)
{
    return plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                           _("A second system begins here. Keep only the one that is meant."));
}

void plk_reader_set_source(PlkReader *reader, PlkSource *source)
{
    g_clear_pointer(&reader->source, plk_source_free);
    reader->source = source;
    reader->text = source->text->str;
}

static void clear_printed(PlkPrinted *printed)
{
    plk_polynomial_free(printed->polynomial);
    g_free(printed->text);
}

static void free_collection(PlkCollection *collection)
{
    g_array_unref(collection->items);
    g_free(collection);
}

void plk_reader_begin_draft(PlkReader *reader)
{
    PlkSystemDraft *draft = g_new0(PlkSystemDraft, 1);
    draft->system = g_new0(PlkPrintedSystem, 1);
    draft->system->names = g_ptr_array_new_with_free_func((GDestroyNotify)plk_name_free);
    draft->system->equations = g_array_new(FALSE, FALSE, sizeof(PlkPrinted));
    g_array_set_clear_func(draft->system->equations, (GDestroyNotify)clear_printed);
    draft->unknowns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    draft->items = g_array_new(FALSE, FALSE, sizeof(PlkItem));
    draft->definitions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    draft->collections =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)free_collection);
    g_ptr_array_add(reader->drafts, draft);
    reader->draft = draft;
    reader->is_closed = FALSE;
}

void plk_system_draft_free(PlkSystemDraft *draft)
{
    g_ptr_array_unref(draft->system->names);
    g_array_unref(draft->system->equations);
    g_free(draft->system);
    g_hash_table_unref(draft->unknowns);
    g_array_unref(draft->items);
    g_strfreev(draft->names);
    g_hash_table_unref(draft->definitions);
    g_hash_table_unref(draft->collections);
    g_free(draft);
}

static gboolean fail_too_many(PlkReader *reader, size_t at)
{
    return plk_reader_fail(reader, at, PLK_ERROR_LIMIT, _("There are more than %u equations."),
                           PLK_MAX_PRINTOUT_EQUATIONS);
}

gboolean plk_reader_add_item(PlkReader *reader, GArray *items, PlkItem item)
{
    const char *text = reader->text;
    if (plk_part_has(text, item.span, "...") || plk_part_has(text, item.span, "…") ||
        plk_part_has(text, item.span, "⋮") || plk_part_has(text, item.span, "⋯"))
        return plk_reader_fail_cut(reader, item.span.start);
    /* A script may copy its lists, so all of them together have a limit too. */
    if (items->len == PLK_MAX_PRINTOUT_EQUATIONS ||
        ++reader->item_count / 8 > PLK_MAX_PRINTOUT_EQUATIONS)
        return fail_too_many(reader, item.lead);
    g_array_append_val(items, item);
    return !reader->error;
}

gboolean plk_reader_add_printed(PlkReader *reader, PlkItem item)
{
    return reader->is_closed ? plk_reader_fail_second(reader, item.lead)
                             : plk_reader_add_item(reader, reader->draft->items, item);
}

gboolean plk_reader_print_list(PlkReader *reader, PlkTextSpan list)
{
    reader->is_closed |= reader->draft->items->len > 0;
    for (PlkTextSpan part; plk_next_part(reader->text, &list, &part);)
        if (!plk_reader_add_printed(reader, (PlkItem){.lead = part.start, .span = part}))
            return FALSE;
    reader->is_closed = TRUE;
    return TRUE;
}

void plk_reader_add_equation(PlkReader *reader, PlkSystemDraft *draft, PlkPolynomial *sum,
                             size_t line)
{
    PlkPrinted printed = {.polynomial = sum, .line = line};
    plk_polynomial_tidy(reader->field, sum);
    plk_polynomial_reduce_powers(reader->field, sum);
    g_array_append_val(draft->system->equations, printed);
    if (draft->system->equations->len > PLK_MAX_PRINTOUT_EQUATIONS)
        fail_too_many(reader, reader->at);
    else if (!reader->error)
        plk_work_check(reader->work, &reader->error);
}

gboolean plk_reader_unknown(PlkReader *reader, PlkSystemDraft *draft, const char *name, size_t at,
                            PlkUnknown *unknown)
{
    GPtrArray *names = draft->system->names;
    g_autofree char *key = plk_name_key(name);
    if (!key)
        return plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                               _("“%s” is not the name of an unknown."), name);
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(draft->unknowns, key));
    if (!number) {
        if (names->len == PLK_MAX_PRINTOUT_UNKNOWNS)
            return plk_reader_fail(reader, at, PLK_ERROR_LIMIT,
                                   _("There are more than %u unknowns."),
                                   PLK_MAX_PRINTOUT_UNKNOWNS);
        g_ptr_array_add(names, plk_name_new(name));
        number = names->len;
        g_hash_table_insert(draft->unknowns, g_steal_pointer(&key), GSIZE_TO_POINTER(number));
    }
    *unknown = number - 1;
    return TRUE;
}

gboolean plk_reader_match(PlkReader *reader, PlkProgram program, const char *pattern,
                          PlkTextSpan *found)
{
    if (!plk_match(reader->text, &reader->at, pattern, found))
        return FALSE;
    reader->program = reader->program ? reader->program : program;
    return TRUE;
}

static gboolean is_bridged(const PlkReader *reader, PlkTextSpan statement)
{
    const char *text = reader->text;
    const PlkTextSpan before = plk_part_trim(text, statement);
    size_t next = statement.end + 1;
    plk_match(text, &next, text[next] == PLK_PROMPT ? "\f " : " ", NULL);
    if (!text[next] || text[next] == '\n')
        return text[next] && (before.start == before.end || text[before.end - 1] == ',');
    return before.start == before.end || strchr("+-*=,^", text[before.end - 1]) ||
           strchr("+*,", text[next]) || (text[next] == '-' && text[next - 1] == ' ') ||
           (reader->program == PLK_PROGRAM_SINGULAR && !reader->is_prompted && text[next] == '-');
}

PlkTextSpan plk_reader_take_rest(PlkReader *reader)
{
    const char *text = reader->text;
    plk_match(text, &reader->at, " ", NULL);
    PlkTextSpan rest = {reader->at, reader->at};
    while (text[rest.end] && text[rest.end] != ';' &&
           (text[rest.end] != '\n' || is_bridged(reader, rest))) {
        const size_t next = plk_skip_group(text, rest.end);
        if (!next) {
            plk_reader_fail(reader, rest.end, PLK_ERROR_INVALID,
                            _("This bracket is never closed, so the system is cut short."));
            break;
        }
        rest.end = next;
        if (text[next - 1] == '\n')
            plk_match(text, &rest.end, "~", NULL);
    }
    reader->at = rest.end;
    return plk_part_trim(text, rest);
}

static gboolean find_statement(PlkReader *reader)
{
    const char *text = reader->text;
    reader->follows_input = reader->is_prompted;
    for (; g_ascii_isspace(text[reader->at]) || text[reader->at] == ';'; reader->at++) {
        if (text[reader->at] == '\n')
            reader->is_prompted = FALSE;
        if (text[reader->at] == PLK_PROMPT) {
            reader->is_prompted = TRUE;
            reader->is_closed |= reader->draft->items->len > 0;
        }
    }
    return text[reader->at] && !reader->error && plk_work_check(reader->work, &reader->error);
}

void plk_reader_read_statements(PlkReader *reader)
{
    static gboolean (*const readers[])(PlkReader *) = {
        plk_export_statement, plk_msolve_statement, plk_macaulay2_statement, plk_singular_statement,
        plk_sage_statement,   plk_magma_statement,  plk_oscar_statement,     plk_script_statement,
    };
    reader->mentions_field = strstr(reader->text, "GF") || strstr(reader->text, "ZZ/");
    while (find_statement(reader)) {
        size_t i = 0;
        while (i < G_N_ELEMENTS(readers) && !readers[i](reader))
            i++;
        if (i == G_N_ELEMENTS(readers))
            plk_plain_statement(reader);
    }
    if (reader->open_comma)
        plk_reader_fail_cut(reader, reader->open_comma);
    if (reader->is_in_box)
        plk_reader_fail_cut(reader, reader->at);
    plk_script_choose(reader);
}
