/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a text to its systems. */
#include <string.h>

#include "core/polynomial/reader.h"

#define BASE_EFFORT (1u << 24)
#define GLANCE_BYTES (1u << 16)

static const char *const program_names[] = {
    NULL, "Singular", "Macaulay2", "Sage", "Magma", "Oscar", "msolve", "LaTeX", "JSON", "DIMACS",
};

static void free_reader(PlkReader *reader)
{
    g_clear_pointer(&reader->field, plk_field_unref);
    g_clear_error(&reader->error);
    g_clear_error(&reader->doubt);
    g_free(reader->original);
    g_strfreev(reader->given_names);
    g_clear_pointer(&reader->source, plk_source_free);
    g_ptr_array_unref(reader->drafts);
    g_free(reader->generator);
    g_free(reader);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkReader, free_reader)

static gboolean keeps_comment(const char *comment, gpointer data)
{
    const PlkReader *reader = data;
    return reader->is_export ? plk_export_is_heading(comment)
                             : plk_singular_is_ring_comment(comment);
}

/* Finds the declarations and the places of the equations. */
static PlkReader *new_reader(const PlkField *field, const char *text, const char *const *names,
                             const PlkWork *work)
{
    PlkReader *reader = g_new0(PlkReader, 1);
    const size_t length = strnlen(text, PLK_MAX_PRINTOUT_BYTES + 1);
    const gboolean is_too_long = length > PLK_MAX_PRINTOUT_BYTES;
    reader->field = field ? plk_field_ref(field) : NULL;
    reader->work = work;
    reader->original = g_utf8_make_valid(is_too_long ? "" : text, -1);
    reader->given_names = g_strdupv((GStrv)names);
    reader->drafts = g_ptr_array_new_with_free_func((GDestroyNotify)plk_system_draft_free);
    reader->effort_left = BASE_EFFORT + 3 * (guint64)length;
    reader->style = (PlkStyle){.times = "*", .minus = "-", .power = "^"};
    plk_reader_begin_draft(reader);
    if (is_too_long)
        plk_reader_fail(reader, 0, PLK_ERROR_LIMIT, _("The text is longer than %u bytes."),
                        PLK_MAX_PRINTOUT_BYTES);
    if (reader->error || plk_json_system(reader))
        return reader;
    plk_export_prepare(reader);
    if (plk_dimacs_system(reader))
        return reader;
    plk_reader_set_source(reader, plk_source_clean(reader->original, keeps_comment, reader));
    plk_latex_prepare(reader);
    plk_macaulay2_prepare(reader);
    plk_singular_prepare(reader);
    plk_reader_read_statements(reader);
    return reader;
}

static void check_announced(PlkReader *reader, const PlkSystemDraft *draft)
{
    const guint64 count = plk_part_number(reader->text, draft->announced);
    /* One may edit an exported script; its brackets show that it is whole. */
    if (count <= draft->items->len ||
        (reader->is_export && draft->system->has_field_implied && draft->items->len))
        return;
    if (!draft->items->len && !reader->is_export)
        plk_reader_fail_summary(reader, draft->announced.start);
    plk_reader_fail(reader, draft->announced.start, PLK_ERROR_INVALID,
                    _("The number of polynomials should be %zu, but it is %u."), (size_t)count,
                    draft->items->len);
}

static void finish_draft(PlkReader *reader, PlkSystemDraft *draft)
{
    if (!draft->system->declared)
        plk_system_draft_sort_names(reader->field, draft);
    g_autofree const char **names = plk_system_name_texts(draft->system, NULL);
    for (guint i = 0; i < draft->system->equations->len; i++) {
        PlkPrinted *printed = &g_array_index(draft->system->equations, PlkPrinted, i);
        if (!printed->text)
            printed->text = plk_reader_write(reader, &reader->style, printed->polynomial, names);
    }
}

static void read_equations(PlkReader *reader)
{
    for (guint i = 0; reader->source && i < reader->drafts->len && !reader->error; i++) {
        check_announced(reader, reader->drafts->pdata[i]);
        plk_reader_parse(reader, reader->drafts->pdata[i]);
    }
    if (reader->program == PLK_PROGRAM_MSOLVE && !reader->error)
        plk_msolve_split_union(reader);
    plk_check_modulus(reader);
    const PlkPrintedSystem *last = reader->draft->system;
    if (reader->is_ruled_out && !last->equations->len) {
        PlkPolynomial *one = plk_polynomial_new();
        plk_polynomial_append(one, 1, NULL, 0);
        plk_reader_add_equation(reader, reader->draft, one, 1);
        reader->is_rebuilt = TRUE;
    }
    if (!last->equations->len && !(reader->is_export && (reader->draft->announced.end ||
                                                         !reader->source || last->has_component)))
        plk_reader_fail(reader, 0, PLK_ERROR_INVALID, _("The text holds no equations."));
    reader->style.is_spaced |= !reader->source;
    for (guint i = 0; i < reader->drafts->len && !reader->error; i++)
        finish_draft(reader, reader->drafts->pdata[i]);
}

PlkPrintout *plk_printout_read(const PlkField *field, const char *text, const char *const *names,
                               const PlkWork *work, GError **error)
{
    g_autoptr(PlkReader) reader = new_reader(field, text, names, work);
    read_equations(reader);
    if (reader->error) {
        g_propagate_error(error, g_steal_pointer(&reader->error));
        return NULL;
    }
    PlkPrintout *printout = g_new0(PlkPrintout, 1);
    printout->program = program_names[reader->program];
    printout->is_export = reader->is_export && !reader->is_foreign;
    printout->is_reduced = reader->is_reduced;
    printout->sections = g_ptr_array_new();
    for (guint i = 0; i < reader->drafts->len; i++)
        g_ptr_array_add(printout->sections, ((PlkSystemDraft *)reader->drafts->pdata[i])->system);
    reader->work = NULL;
    printout->layout = g_steal_pointer(&reader);
    return printout;
}

void plk_printout_free(PlkPrintout *printout)
{
    g_ptr_array_unref(printout->sections);
    free_reader(printout->layout);
    g_free(printout);
}

guint64 plk_printout_declared_order(const char *text)
{
    g_autoptr(PlkReader) reader = new_reader(NULL, text, NULL, NULL);
    return plk_declared_order(reader);
}

gboolean plk_is_printout_text(const char *text)
{
    static const char *const signs[] = {
        "Ideal (",
        "ideal(",
        "ideal (",
        "Ideal generated",
        "Ideal with",
        "Ideal of",
        "Polynomial Sequence",
        "p cnf ",
    };
    g_autofree char *start = g_utf8_make_valid(text, (gssize)strnlen(text, GLANCE_BYTES));
    if (plk_looks_at(start, 0, "~{~\""))
        return strstr(start, "\"terms\"") || strstr(start, "\"equations\": [");
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        if (strstr(start, signs[i]))
            return TRUE;
    /* A matrix has at most one name in its sums and products: the generator. */
    g_autoptr(PlkSource) source = plk_source_clean(start, keeps_comment, &(PlkReader){0});
    g_autoptr(GString) key = g_string_new(NULL);
    g_autofree char *first = NULL;
    const char *clean = source->text->str;
    for (size_t at = 0; clean[at];) {
        if (!plk_is_name_start(g_utf8_get_char(clean + at)) || clean[at] == '$') {
            at = (size_t)(g_utf8_next_char(clean + at) - clean);
            continue;
        }
        const size_t name = at;
        const size_t stem_end = plk_name_stem_end(clean, name);
        at = plk_name_scan(clean, name, stem_end, key);
        if (stem_end > name + 2 || clean[name] == 'Z' ||
            (name && strchr("\\\"", clean[name - 1])) ||
            !(plk_looks_at(clean, at, " +") || plk_looks_at(clean, at, " *") ||
              plk_looks_at(clean, at, " −") || plk_looks_at(clean, at, " - ") ||
              plk_looks_at(clean, at, "-") || plk_looks_at(clean, at, " = 0%$") ||
              plk_looks_at(clean, at, " = 1%$") ||
              (name > 1 && (clean[name - 1] == '+' || clean[name - 2] == '+'))))
            continue;
        if (clean[name] == 'x' && at > stem_end)
            return TRUE;
        if (first && !g_str_equal(first, key->str) &&
            (at > stem_end || !strchr(key->str, *first) || stem_end > name + 1))
            return TRUE;
        if (!first)
            first = g_strdup(key->str);
    }
    return FALSE;
}
