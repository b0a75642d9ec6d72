/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* msolve's input: a line of unknowns, the characteristic, and polynomials parted by commas. */
#include <string.h>

#include "core/polynomial/reader.h"

gboolean plk_msolve_statement(PlkReader *reader)
{
    const char *text = reader->text;
    PlkTextSpan found[2];
    size_t at = reader->at;
    if (reader->program || reader->is_prompted || reader->draft->items->len ||
        reader->draft->names || !plk_match(text, &at, "%l\n %n%$~", found) || !text[at] ||
        plk_part_number(text, found[1]) == 1 ||
        found[0].start + strcspn(text + found[0].start, "+-*^=;\n") < found[0].end)
        return FALSE;
    reader->program = PLK_PROGRAM_MSOLVE;
    plk_declare_names(reader, found[0], FALSE);
    plk_declare_order(reader, found[1].start, plk_part_number(text, found[1]));
    const PlkTextSpan list = plk_part_trim(text, (PlkTextSpan){at, reader->source->text->len});
    if (text[list.end - 1] == ',')
        plk_reader_fail_cut(reader, list.end - 1);
    plk_reader_print_list(reader, list);
    reader->at = list.end;
    return TRUE;
}

/* Our export of a union lists s0, x12c0, …, s1, x12c1, …. Gives each unknown's selector. */
static GArray *find_selectors(const GPtrArray *names)
{
    g_autoptr(GArray) selectors = g_array_new(FALSE, FALSE, sizeof(guint));
    size_t count = 0;
    for (guint i = 0, selector = 0; i < names->len; i++) {
        const PlkName *name = names->pdata[i];
        if (g_strv_length(name->groups) != 1)
            return NULL;
        if (g_str_equal(name->stem, "s")) {
            selector = i;
            count++;
        } else if (!count || *name->stem != 'x' || !g_str_has_suffix(name->stem, "c") ||
                   !g_str_equal(name->groups[0],
                                ((const PlkName *)names->pdata[selector])->groups[0])) {
            return NULL;
        }
        g_array_append_val(selectors, selector);
    }
    return count > 1 && count < names->len ? g_steal_pointer(&selectors) : NULL;
}

/* With its selector 1, and so all other unknowns 0. What only ties the components becomes 0. */
static void add_restricted(PlkReader *reader, const PlkPrinted *printed, const GArray *selectors,
                           guint selector)
{
    const PlkPolynomial *sum = printed->polynomial;
    PlkPolynomial *part = plk_polynomial_new();
    for (size_t i = 0; i < sum->length; i++) {
        PlkUnknown kept[PLK_MAX_TYPED_DEGREE];
        size_t degree = 0;
        gboolean vanishes = FALSE;
        for (size_t j = 0; j < sum->terms[i].degree; j++) {
            const PlkUnknown factor = plk_polynomial_factors(sum, i)[j];
            vanishes |= g_array_index(selectors, guint, factor) != selector;
            if (factor != selector)
                kept[degree++] = factor - selector - 1;
        }
        plk_polynomial_append(part, vanishes ? 0 : sum->terms[i].coefficient, kept, degree);
    }
    plk_polynomial_tidy(reader->field, part);
    if (part->length)
        plk_reader_add_equation(reader, reader->draft, part, printed->line);
    else
        plk_polynomial_free(part);
}

void plk_msolve_split_union(PlkReader *reader)
{
    const PlkPrintedSystem *whole = reader->draft->system;
    g_autoptr(GArray) selectors = find_selectors(whole->names);
    if (!selectors)
        return;
    for (guint i = 0; i < whole->names->len && !reader->error; i++) {
        const PlkName *name = whole->names->pdata[i];
        if (g_array_index(selectors, guint, i) != i) {
            g_autofree char *coordinate = g_strndup(name->stem, strlen(name->stem) - 1);
            plk_reader_unknown(reader, reader->draft, coordinate, 0, &(PlkUnknown){0});
            continue;
        }
        plk_reader_begin_draft(reader);
        PlkPrintedSystem *part = reader->draft->system;
        part->declared = part->has_field_implied = part->has_component = TRUE;
        part->component = g_ascii_strtoull(name->groups[0], NULL, 10);
        for (guint j = 0; j < whole->equations->len && !reader->error; j++)
            add_restricted(reader, &g_array_index(whole->equations, PlkPrinted, j), selectors, i);
    }
    g_ptr_array_remove_index(reader->drafts, 0);
    reader->is_export = reader->is_rebuilt = TRUE;
}
