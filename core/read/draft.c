/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/name.h"
#include "core/read/reader.h"

void plk_draft_begin(PlkReader *reader)
{
    PlkDraft *draft = g_new0(PlkDraft, 1);
    draft->items = g_array_new(FALSE, FALSE, sizeof(PlkItem));
    draft->marked = g_ptr_array_new_with_free_func(g_free);
    draft->first_definition = reader->definitions->len;
    draft->style = (PlkStyle){.times = "*", .minus = "-", .power = "^"};
    g_ptr_array_add(reader->drafts, draft);
    reader->draft = draft;
}

void plk_draft_discard(PlkDraft *draft)
{
    g_array_unref(draft->items);
    g_ptr_array_unref(draft->marked);
    g_clear_pointer(&draft->parsed, plk_parsed_free);
    g_free(draft);
}

static gboolean check_count(PlkReader *reader, guint count, size_t at)
{
    return count < PLK_MAX_PRINTOUT_EQUATIONS ||
           plk_fail_at(&reader->in, (PlkTextSpan){at, at}, PLK_ERROR_LIMIT,
                       _("There are more than %u equations."), PLK_MAX_PRINTOUT_EQUATIONS);
}

gboolean plk_draft_add_item(PlkReader *reader, PlkItem item)
{
    PlkDraft *draft = reader->draft;
    if (draft->is_closed)
        return plk_fail_second(reader, item.lead);
    if (plk_span_has(reader->text, item.span, "..."))
        return plk_fail_cut(&reader->in, item.span.start);
    if (!check_count(reader, draft->items->len, item.lead))
        return FALSE;
    g_array_append_val(draft->items, item);
    return plk_is_fine(&reader->in);
}

void plk_draft_announce(PlkReader *reader, const PlkLexer *in, PlkTextSpan count)
{
    const size_t origin = plk_reader_origin(reader, in, count.start);
    reader->draft->announced = (PlkTextSpan){origin, origin + (count.end - count.start)};
    reader->draft->announced_count = plk_span_number(in->text, count);
}

gboolean plk_draft_mark(PlkReader *reader, const PlkLexer *in, PlkTextSpan names, gboolean are_kept)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *spelt = plk_span_text(in->text, names);
    g_auto(GStrv) split = plk_names_split(spelt, &error);
    if (!split)
        return plk_fail_at(in, names, error->code, "%s", error->message);
    for (size_t i = 0; split[i]; i++)
        g_ptr_array_add(reader->draft->marked, g_strdup(split[i]));
    reader->draft->marks_kept = are_kept;
    return TRUE;
}

static void clear_printed(PlkPrinted *printed)
{
    plk_polynomial_free(printed->polynomial);
    g_free(printed->text);
}

PlkParsed *plk_parsed_new(PlkReading reading)
{
    PlkParsed *parsed = g_new0(PlkParsed, 1);
    parsed->reading = reading;
    parsed->system = g_new0(PlkPrintedSystem, 1);
    parsed->system->names = g_ptr_array_new_with_free_func((GDestroyNotify)plk_name_free);
    parsed->system->equations = g_array_new(FALSE, FALSE, sizeof(PlkPrinted));
    g_array_set_clear_func(parsed->system->equations, (GDestroyNotify)clear_printed);
    parsed->unknowns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    parsed->values = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)plk_polynomial_free);
    parsed->generator_key = reading.generator ? plk_name_key(reading.generator) : NULL;
    return parsed;
}

void plk_parsed_free(PlkParsed *parsed)
{
    g_ptr_array_unref(parsed->system->names);
    g_array_unref(parsed->system->equations);
    g_free(parsed->system);
    g_hash_table_unref(parsed->unknowns);
    g_hash_table_unref(parsed->values);
    g_free(parsed->generator_key);
    g_free(parsed);
}

PlkParsed *plk_draft_parsed(PlkReader *reader)
{
    if (!reader->draft->parsed)
        reader->draft->parsed = plk_parsed_new((PlkReading){0});
    return reader->draft->parsed;
}

PlkParsed *plk_draft_number_unknowns(PlkReader *reader, PlkTextSpan where, guint64 count)
{
    PlkParsed *parsed = plk_draft_parsed(reader);
    parsed->system->declared = TRUE;
    for (guint64 number = 1; number <= count && plk_is_fine(&reader->in); number++) {
        g_autofree char *name = g_strdup_printf("x%zu", (size_t)number);
        plk_parsed_unknown(parsed, &reader->in, where, name, &(PlkUnknown){0});
    }
    return parsed;
}

gboolean plk_draft_add_equation(PlkReader *reader, PlkPrinted printed)
{
    GArray *equations = plk_draft_parsed(reader)->system->equations;
    plk_polynomial_tidy(reader->field, printed.polynomial);
    plk_polynomial_reduce_powers(reader->field, printed.polynomial);
    g_array_append_val(equations, printed);
    return check_count(reader, equations->len - 1, reader->in.last) && plk_reader_goes_on(reader);
}

gboolean plk_parsed_unknown(PlkParsed *parsed, const PlkLexer *in, PlkTextSpan where,
                            const char *name, PlkUnknown *unknown)
{
    GPtrArray *names = parsed->system->names;
    g_autofree char *key = strlen(name) <= PLK_MAX_NAME_BYTES ? plk_name_key(name) : NULL;
    if (!key)
        return plk_fail_at(in, where, PLK_ERROR_INVALID, _("“%s” is not the name of an unknown."),
                           strlen(name) <= PLK_MAX_NAME_BYTES ? name : "…");
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(parsed->unknowns, key));
    if (!number && names->len == PLK_MAX_PRINTOUT_UNKNOWNS)
        return plk_fail_at(in, where, PLK_ERROR_LIMIT, _("There are more than %u unknowns."),
                           PLK_MAX_PRINTOUT_UNKNOWNS);
    if (!number) {
        g_ptr_array_add(names, plk_name_new(name));
        number = names->len;
        g_hash_table_insert(parsed->unknowns, g_steal_pointer(&key), GSIZE_TO_POINTER(number));
    }
    *unknown = number - 1;
    return TRUE;
}

static int compare_names(const void *a, const void *b)
{
    return plk_name_compare(*(const PlkName *const *)a, *(const PlkName *const *)b);
}

static PlkPolynomial *renumber(const PlkField *field, PlkPolynomial *old, const PlkUnknown *places)
{
    /* The highest bit is the parser's own. */
    const PlkUnknown mark = (PlkUnknown)1 << 63;
    for (size_t j = 0; j < old->factor_count; j++)
        old->factors[j] = places[old->factors[j] & ~mark] | (old->factors[j] & mark);
    PlkPolynomial *sorted = plk_polynomial_copy(old);
    plk_polynomial_tidy(field, sorted);
    return sorted;
}

void plk_parsed_sort_names(const PlkField *field, PlkParsed *parsed)
{
    GPtrArray *names = parsed->system->names;
    g_autofree PlkUnknown *places = g_new(PlkUnknown, names->len + 1);
    g_ptr_array_sort(names, compare_names);
    for (guint i = 0; i < names->len; i++) {
        char *key = plk_name_key(((const PlkName *)names->pdata[i])->text);
        places[GPOINTER_TO_SIZE(g_hash_table_lookup(parsed->unknowns, key)) - 1] = i;
        g_hash_table_insert(parsed->unknowns, key, GSIZE_TO_POINTER((size_t)i + 1));
    }
    for (guint i = 0; i < parsed->system->equations->len; i++) {
        PlkPrinted *printed = &g_array_index(parsed->system->equations, PlkPrinted, i);
        g_autoptr(PlkPolynomial) old = printed->polynomial;
        printed->polynomial = renumber(field, old, places);
        printed->unknown = printed->is_field_equation ? places[printed->unknown] : 0;
    }
    GHashTableIter iterator;
    gpointer value;
    for (g_hash_table_iter_init(&iterator, parsed->values);
         g_hash_table_iter_next(&iterator, NULL, &value);)
        g_hash_table_iter_replace(&iterator, renumber(field, value, places));
}
