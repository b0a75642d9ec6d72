/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A printout with some equations changed. Each attempt is read back before it is given out. */
#include "core/read/name.h"
#include "core/read/reader.h"

/* An equation of the new text. */
typedef struct {
    const PlkPolynomial *polynomial;
    size_t place; /* in the old text, or PLK_PLACE_END */
    gboolean is_new;
} Entry;

typedef struct {
    PlkTextSpan span; /* in the original */
    char *text;
} Change;

typedef struct {
    const PlkReader *reader;
    const char *const *more_names;
    GPtrArray *entries; /* for each section, an array of Entry */
    GArray *changes;
    const char *integers; /* as they were settled, or NULL */
} Rewriter;

static GArray *list_entries(const PlkPrintedSystem *system, size_t section,
                            const PlkPrintoutEdit *edits, size_t count)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < system->equations->len; i++)
        g_array_append_vals(
            all, &(Entry){g_array_index(system->equations, PlkPrinted, i).polynomial, i, FALSE}, 1);
    for (size_t i = 0; i < count; i++) {
        const Entry entry = {edits[i].polynomial, edits[i].place, TRUE};
        if (edits[i].section == section && entry.place < system->equations->len)
            g_array_index(all, Entry, entry.place) = entry;
        else if (edits[i].section == section)
            g_array_append_vals(all, &(Entry){entry.polynomial, PLK_PLACE_END, TRUE}, 1);
    }
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < all->len; i++)
        if (g_array_index(all, Entry, i).polynomial)
            g_array_append_vals(kept, &g_array_index(all, Entry, i), 1);
    return kept;
}

static size_t origin(const PlkReader *reader, size_t at)
{
    return plk_source_origin(reader->source, at);
}

static size_t origin_after(const PlkReader *reader, size_t end)
{
    return plk_source_origin_after(reader->source, end);
}

static void change(Rewriter *rewriter, size_t start, size_t end, char *text)
{
    g_array_append_vals(rewriter->changes, &(Change){{start, MAX(start, end)}, text}, 1);
}

static void change_number(Rewriter *rewriter, PlkTextSpan span, size_t number)
{
    if (span.end)
        change(rewriter, origin(rewriter->reader, span.start),
               origin_after(rewriter->reader, span.end), g_strdup_printf("%zu", number));
}

static gboolean is_inequation(const PlkDraft *draft, const Entry *entry)
{
    const GArray *equations = draft->parsed->system->equations;
    return entry->place < equations->len &&
           g_array_index(equations, PlkPrinted, entry->place).is_inequation;
}

static char *write_equation(const PlkReader *reader, const PlkDraft *draft, const Entry *entry,
                            const char *const *names)
{
    g_autofree char *left = plk_draft_write(reader, draft, &draft->style, entry->polynomial, names);
    const char *right = !draft->style.has_sides ? "" : draft->style.is_spaced ? " = 0" : "=0";
    return g_strconcat(left, is_inequation(draft, entry) ? " != 0" : right, NULL);
}

/* What stands between the last two equations and before the last, with another number. */
static char *next_label(const PlkReader *reader, const PlkDraft *draft, size_t number)
{
    const GArray *items = draft->items;
    const PlkItem *last = &g_array_index(items, PlkItem, items->len - 1);
    const size_t lead = origin(reader, last->lead);
    size_t indent = lead;
    while (indent && reader->original[indent - 1] == ' ')
        indent--;
    const PlkTextSpan gap = {items->len > 1 ? last[-1].span.end : last->lead, last->lead};
    const gboolean has_comma = plk_span_has(reader->text, gap, ",") ||
                               (items->len == 1 && draft->is_stated && !reader->has_heading &&
                                reader->is_labelled != TRUE);
    GString *label = g_string_new(has_comma ? "," : "");
    if (reader->dialect == &plk_latex_rules && items->len > 1)
        g_string_assign(label, reader->is_export                  ? "$\n\\item $"
                               : strstr(reader->original, "\\\\") ? " \\\\\n"
                                                                  : "$\n$");
    else if (!has_comma || plk_span_has(reader->text, gap, "\n"))
        g_string_append_c(label, '\n');
    if (reader->dialect != &plk_latex_rules)
        g_string_append_len(label, reader->original + indent, (gssize)(lead - indent));
    if (last->number.end) {
        g_string_append_len(label, reader->text + last->lead,
                            (gssize)(last->number.start - last->lead));
        g_string_append_printf(label, "%zu", number);
        g_string_append_len(label, reader->text + last->number.end,
                            (gssize)(last->span.start - last->number.end));
    }
    return g_string_free(label, FALSE);
}

static gboolean change_section(Rewriter *rewriter, const PlkDraft *draft, const GArray *entries)
{
    const PlkReader *reader = rewriter->reader;
    const PlkItem *items = (const PlkItem *)draft->items->data;
    const size_t count = draft->items->len;
    if (!count || !entries->len || g_array_index(entries, Entry, 0).place == PLK_PLACE_END)
        return FALSE;
    g_autofree const char **names =
        plk_system_name_texts(draft->parsed->system, rewriter->more_names);
    const size_t end = origin_after(reader, items[count - 1].span.end);
    size_t number = plk_span_number(reader->text, items[0].number);
    size_t next = 0; /* the first item that is not yet dealt with */
    for (guint i = 0; i <= entries->len; i++, number++) {
        const Entry *entry = i < entries->len ? &g_array_index(entries, Entry, i) : NULL;
        const size_t place = entry ? MIN(entry->place, count) : count;
        if (next < place && place < count)
            change(rewriter, origin(reader, items[next].lead), origin(reader, items[place].lead),
                   g_strdup(""));
        else if (next < place)
            change(rewriter, origin_after(reader, items[next - 1].span.end), end, g_strdup(""));
        next = MIN(place + 1, count);
        if (entry && place < count && !reader->is_export)
            change_number(rewriter, items[place].number, number);
        if (!entry || !entry->is_new)
            continue;
        g_autofree char *text =
            place < count && reader->dialect != &plk_latex_rules
                ? plk_draft_amend(reader, draft, items[place].span, entry->polynomial, names)
                : NULL;
        if (!text)
            text = write_equation(reader, draft, entry, names);
        g_autofree char *label = place < count ? g_strdup("") : next_label(reader, draft, number);
        change(rewriter, place < count ? origin(reader, items[place].span.start) : end,
               place < count ? origin_after(reader, items[place].span.end) : end,
               g_strconcat(label, text, NULL));
    }
    if (entries->len != count && draft->announced.end)
        change(rewriter, draft->announced.start, draft->announced.end,
               g_strdup_printf("%u", entries->len));
    for (size_t i = 0;
         draft->domain.names_span.end && rewriter->more_names && rewriter->more_names[i]; i++) {
        const size_t after = origin_after(reader, draft->domain.names_span.end);
        const char *quote = reader->text[draft->domain.names_span.end - 1] == '"' ? "\"" : "";
        change(rewriter, after, after,
               g_strconcat(", ", quote, rewriter->more_names[i], quote, NULL));
    }
    return TRUE;
}

static int compare_changes(const void *a, const void *b)
{
    const size_t first = ((const Change *)a)->span.start;
    const size_t second = ((const Change *)b)->span.start;
    return (first > second) - (first < second);
}

static char *edit_in_place(Rewriter *rewriter)
{
    const PlkReader *reader = rewriter->reader;
    for (guint i = 0; i < reader->drafts->len; i++)
        if (reader->is_rebuilt ||
            !change_section(rewriter, reader->drafts->pdata[i], rewriter->entries->pdata[i]))
            return NULL;
    g_array_sort(rewriter->changes, compare_changes);
    g_autoptr(GString) text = g_string_new(NULL);
    const size_t length = strlen(reader->original);
    size_t at = 0;
    for (guint i = 0; i < rewriter->changes->len; i++) {
        const Change *one = &g_array_index(rewriter->changes, Change, i);
        if (one->span.start < at || one->span.end > length)
            return NULL;
        g_string_append_len(text, reader->original + at, (gssize)(one->span.start - at));
        g_string_append(text, one->text);
        at = one->span.end;
    }
    return g_strconcat(text->str, reader->original + at, NULL);
}

static void append_ring(GString *text, const PlkReader *reader, const PlkDraft *draft,
                        const char *const *names)
{
    const PlkField *field = reader->field;
    const char *generator = draft->parsed->reading.generator ? draft->parsed->reading.generator
                            : g_strv_contains(names, "a")    ? "w"
                                                             : "a";
    g_autofree char *list = g_strjoinv(", ", (GStrv)names);
    g_autoptr(GString) modulus = g_string_new(NULL);
    if (field->degree > 1)
        plk_sum_append_univariate(&PLK_SUM(modulus, field, PLK_SCRIPT_ASCII), field->modulus,
                                  field->degree + 1, generator);
    if (reader->dialect == &plk_singular_rules && modulus->len)
        g_string_append_printf(text, "ring r = (%u, %s), (%s), dp;\nminpoly = %s;\n", field->p,
                               generator, list, modulus->str);
    else if (reader->dialect == &plk_singular_rules)
        g_string_append_printf(text, "ring r = %u, (%s), dp;\n", field->p, list);
    else if (reader->dialect == &plk_macaulay2_rules && modulus->len)
        g_string_append_printf(text, "F = GF(ZZ/%u[%s]/(%s));\nR = F[%s];\n", field->p, generator,
                               modulus->str, list);
    else if (reader->dialect == &plk_macaulay2_rules)
        g_string_append_printf(text, "R = ZZ/%u[%s];\n", field->p, list);
    else if (*names)
        g_string_append_printf(text, "Unknowns: %s\n", list);
}

static void append_auxiliary(GString *text, const PlkPrintedSystem *system)
{
    const size_t start = text->len;
    for (guint i = 0; i < system->names->len; i++) {
        const PlkName *name = system->names->pdata[i];
        if (name->is_auxiliary)
            g_string_append_printf(text, text->len > start ? ", %s" : "Auxiliary: %s", name->text);
    }
    g_string_append(text, text->len > start ? "\n" : "");
}

static char *write_anew(const Rewriter *rewriter, gboolean declares)
{
    const PlkReader *reader = rewriter->reader;
    const gboolean is_singular = reader->dialect == &plk_singular_rules;
    const gboolean is_list = is_singular || reader->dialect == &plk_macaulay2_rules;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < reader->drafts->len; i++) {
        const PlkDraft *draft = reader->drafts->pdata[i];
        const PlkPrintedSystem *system = draft->parsed->system;
        const PlkStyle style = {.is_spaced = draft->style.is_spaced,
                                .has_minus = draft->style.has_minus,
                                .times = "*",
                                .minus = "-",
                                .power = "^"};
        const GArray *entries = rewriter->entries->pdata[i];
        g_autofree const char **names = plk_system_name_texts(system, rewriter->more_names);
        if (system->has_component)
            g_string_append_printf(text, "Component %zu: %u equations in %u unknowns\n",
                                   system->component, entries->len, g_strv_length((GStrv)names));
        if (declares || system->declared)
            append_ring(text, reader, draft, names);
        append_auxiliary(text, system);
        g_string_append(text, is_singular ? "ideal I =\n" : is_list ? "ideal(\n" : "");
        for (guint j = 0; j < entries->len; j++) {
            const Entry *entry = &g_array_index(entries, Entry, j);
            const PlkPrinted *old =
                entry->is_new ? NULL : &g_array_index(system->equations, PlkPrinted, entry->place);
            g_autofree char *sum =
                old && old->is_field_equation
                    ? g_strdup_printf(style.is_spaced ? "%s^%u - %s" : "%s^%u-%s",
                                      names[old->unknown], reader->field->q, names[old->unknown])
                    : plk_draft_write(reader, draft, &style, entry->polynomial, names);
            g_string_append_printf(text, "%s%s%s\n", is_list ? "    " : "", sum,
                                   !is_list ? (is_inequation(draft, entry) ? " != 0" : " = 0")
                                   : j + 1 < entries->len ? ","
                                                          : "");
        }
        g_string_append(text, entries->len ? "" : "0\n");
        g_string_append(text, is_singular ? ";\n" : is_list ? ")\n" : "");
    }
    return g_string_free(text, FALSE);
}

static gboolean has_entries(const Rewriter *rewriter, const PlkDraft *old, const GArray *entries,
                            const PlkDraft *read)
{
    g_autofree const char **names =
        plk_system_name_texts(old->parsed->system, rewriter->more_names);
    const guint count = g_strv_length((GStrv)names);
    g_autofree PlkUnknown *places = g_new(PlkUnknown, count + 1);
    for (guint i = 0; i < count; i++) {
        g_autofree char *key = plk_name_key(names[i]);
        places[i] =
            (key ? GPOINTER_TO_SIZE(g_hash_table_lookup(read->parsed->unknowns, key)) : 0) - 1;
    }
    gboolean same = read->parsed->system->equations->len == MAX(entries->len, 1) ||
                    read->parsed->system->equations->len == entries->len;
    for (guint i = 0; same && i < entries->len; i++) {
        g_autoptr(PlkPolynomial) renamed =
            plk_polynomial_copy(g_array_index(entries, Entry, i).polynomial);
        for (size_t j = 0; j < renamed->factor_count; j++)
            renamed->factors[j] = places[renamed->factors[j]];
        g_autoptr(PlkPolynomial) sorted = plk_polynomial_copy(renamed);
        plk_polynomial_reduce_powers(rewriter->reader->field, sorted);
        same = plk_polynomial_equal(
            sorted, g_array_index(read->parsed->system->equations, PlkPrinted, i).polynomial);
    }
    return same;
}

static gboolean reads_back(const Rewriter *rewriter, const char *text)
{
    const PlkReader *reader = rewriter->reader;
    g_autofree const char **names =
        reader->given_names
            ? plk_system_name_texts(reader->draft->parsed->system, rewriter->more_names)
            : NULL;
    g_autoptr(PlkPrintout) read =
        plk_printout_parse(reader->field, text, names, rewriter->integers, NULL, NULL);
    gboolean same = read && read->sections->len == reader->drafts->len;
    for (guint i = 0; same && i < reader->drafts->len; i++)
        same = has_entries(rewriter, reader->drafts->pdata[i], rewriter->entries->pdata[i],
                           read->reader->drafts->pdata[i]);
    return same;
}

static void clear_change(Change *one)
{
    g_free(one->text);
}

char *plk_printout_rewrite(const PlkPrintout *printout, const PlkPrintoutEdit *edits, size_t count,
                           const char *const *more_names, GError **error)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(Change));
    g_array_set_clear_func(changes, (GDestroyNotify)clear_change);
    for (guint i = 0; i < printout->sections->len; i++)
        g_ptr_array_add(entries, list_entries(printout->sections->pdata[i], i, edits, count));
    Rewriter rewriter = {printout->reader, more_names, entries, changes,
                         printout->reader->integers};
    for (int attempt = 0; attempt < 3; attempt++) {
        g_autofree char *text =
            attempt ? write_anew(&rewriter, attempt > 1) : edit_in_place(&rewriter);
        if (text && reads_back(&rewriter, text))
            return g_steal_pointer(&text);
    }
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("The changed system cannot be written in the syntax of this text."));
    return NULL;
}
