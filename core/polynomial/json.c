/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Our export in JSON, whose coefficients are the numbers of elements. */
#include <string.h>

#include "core/polynomial/reader.h"

#include "core/base/bounds.h"
#include "core/text/json.h"

static const char *member(const char *object, const char *name)
{
    const size_t length = strlen(name);
    for (const char *key = *object == '{' ? plk_json_first(object) : NULL; key;
         key = plk_json_next(key))
        if (!strncmp(key + 1, name, length) && key[length + 1] == '"')
            return plk_json_member(key);
    return NULL;
}

static gboolean fail_key(PlkReader *reader, const char *place, const char *key)
{
    return plk_reader_fail(reader, (size_t)(place - reader->original), PLK_ERROR_INVALID,
                           _("“%s” is missing or not valid here."), key);
}

/* Free unknowns are listed by name, and a variable is then a place in that list. */
static void declare_unknowns(PlkReader *reader, const char *names)
{
    PlkUnknown unknown;
    for (const char *one = plk_json_first(names); one && !reader->error; one = plk_json_next(one)) {
        g_autofree char *name = *one == '"' ? plk_json_string(one) : NULL;
        g_autofree char *key =
            name && strlen(name) <= PLK_MAX_NAME_BYTES ? plk_name_key(name) : NULL;
        if (!key || g_hash_table_contains(reader->draft->unknowns, key))
            fail_key(reader, one, "unknowns");
        else
            plk_reader_unknown(reader, reader->draft, name, (size_t)(one - reader->original),
                               &unknown);
    }
    reader->is_foreign = reader->draft->system->declared = TRUE;
}

static gboolean read_place(PlkReader *reader, const char *indices, PlkUnknown *unknown)
{
    const char *index = *indices == '[' ? plk_json_first(indices) : NULL;
    guint64 place;
    if (!index || plk_json_next(index) || !plk_json_integer(index, &place) || !place ||
        place > reader->draft->system->names->len)
        return fail_key(reader, indices, "variables");
    *unknown = place - 1;
    return TRUE;
}

static gboolean read_variable(PlkReader *reader, const char *indices, PlkUnknown *unknown)
{
    if (reader->is_foreign)
        return read_place(reader, indices, unknown);
    g_autoptr(GString) name = g_string_new("x_{");
    guint64 number;
    for (const char *index = *indices == '[' ? plk_json_first(indices) : NULL; index;
         index = plk_json_next(index)) {
        if (!plk_json_integer(index, &number))
            return fail_key(reader, index, "variables");
        g_string_append_printf(name, "%zu,", (size_t)number);
    }
    name->str[name->len - 1] = '}';
    return plk_reader_unknown(reader, reader->draft, name->str,
                              (size_t)(indices - reader->original), unknown);
}

static gboolean read_term(PlkReader *reader, const char *term, PlkPolynomial *sum)
{
    const char *coefficient = member(term, "coefficient");
    const char *variables = member(term, "variables");
    PlkUnknown factors[PLK_MAX_TYPED_DEGREE];
    size_t degree = 0;
    guint64 number;
    if (!coefficient || !plk_json_integer(coefficient, &number) || number >= reader->field->q)
        return fail_key(reader, term, "coefficient");
    if (variables && (*variables != '[' || plk_json_count(variables) > PLK_MAX_TYPED_DEGREE))
        return fail_key(reader, term, "variables");
    for (const char *one = variables ? plk_json_first(variables) : NULL; one;
         one = plk_json_next(one))
        if (!read_variable(reader, one, &factors[degree++]))
            return FALSE;
    reader->uses_generator |= number >= reader->field->p;
    plk_polynomial_append(sum, (PlkElement)number, factors, degree);
    return TRUE;
}

static void read_equations(PlkReader *reader, const char *equations)
{
    const char *counted = reader->original;
    size_t line = 1;
    for (const char *equation = plk_json_first(equations); equation && !reader->error;
         equation = plk_json_next(equation)) {
        const char *component = member(equation, "component");
        const char *terms = member(equation, "terms");
        guint64 index;
        if (!terms || *terms != '[') {
            fail_key(reader, equation, "terms");
            return;
        }
        if (component && plk_json_integer(component, &index)) {
            if (reader->draft->system->has_component && reader->draft->system->component != index)
                plk_reader_begin_draft(reader);
            reader->draft->system->has_component = TRUE;
            reader->draft->system->component = index;
        }
        for (; counted < equation; counted++)
            line += *counted == '\n';
        PlkPolynomial *sum = plk_polynomial_new();
        for (const char *term = plk_json_first(terms); term && read_term(reader, term, sum);)
            term = plk_json_next(term);
        plk_reader_add_equation(reader, reader->draft, sum, line);
    }
}

/* A component with no equations is only in the list of components. */
static void add_empty_components(PlkReader *reader, const char *components)
{
    const gboolean is_union = plk_json_count(components) > 1;
    guint place = 0;
    guint64 index;
    for (const char *one = plk_json_first(components); one && plk_json_integer(one, &index);
         one = plk_json_next(one), place++) {
        PlkPrintedSystem *system = place < reader->drafts->len
                                       ? ((PlkSystemDraft *)reader->drafts->pdata[place])->system
                                       : NULL;
        if (system &&
            (system->has_component ? system->component == index : system->equations->len > 0))
            continue;
        if (!system || system->has_component) {
            plk_reader_begin_draft(reader);
            system = reader->draft->system;
            g_ptr_array_insert(reader->drafts, (gint)place,
                               g_ptr_array_steal_index(reader->drafts, reader->drafts->len - 1));
        }
        system->has_component = is_union || index;
        system->component = index;
    }
}

gboolean plk_json_system(PlkReader *reader)
{
    if (!plk_looks_at(reader->original, 0, "~{~\""))
        return FALSE;
    reader->program = PLK_PROGRAM_JSON;
    reader->is_export = reader->is_rebuilt = TRUE;
    reader->text = reader->original;
    const char *root = plk_json_check(reader->original, &reader->error);
    if (!root)
        return TRUE;
    const char *order = member(root, "q");
    const char *modulus = member(root, "field_modulus");
    const char *form = member(root, "form");
    const char *components = member(root, "components");
    const char *equations = member(root, "equations");
    guint64 q;
    if (order && plk_json_integer(order, &q))
        plk_declare_order(reader, (size_t)(order - reader->original), q);
    if (modulus && *modulus == '[') {
        reader->modulus.start = (size_t)(modulus - reader->original);
        reader->modulus.end = plk_skip_group(reader->original, reader->modulus.start);
    }
    reader->is_reduced = form && g_str_has_prefix(form, "\"reduced\"");
    reader->is_ruled_out = components && *components == '[' && !plk_json_first(components);
    const char *names = member(root, "unknowns");
    if (names && *names == '[' &&
        !(components && *components == '[' && plk_json_count(components) > 1))
        declare_unknowns(reader, names);
    if (!equations || *equations != '[')
        fail_key(reader, root, "equations");
    else if (reader->field)
        read_equations(reader, equations);
    if (components && *components == '[' && plk_json_count(components) <= PLK_MAX_COMPONENTS)
        add_empty_components(reader, components);
    return TRUE;
}
