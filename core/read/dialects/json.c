/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Our export in JSON, whose coefficients are the numbers of elements. */
#include "core/text/json.h"

#include "core/base/bounds.h"
#include "core/read/name.h"
#include "core/read/reader.h"
#include "core/text/text.h"

static const char *member(const char *object, const char *name)
{
    const size_t length = strlen(name);
    for (const char *key = *object == '{' ? plk_json_first(object) : NULL; key;
         key = plk_json_next(key))
        if (!strncmp(key + 1, name, length) && key[length + 1] == '"')
            return plk_json_member(key);
    return NULL;
}

static PlkLexer lexer_at(PlkReader *reader, const char *value)
{
    const PlkTextSpan span = {(size_t)(value - reader->original),
                              (size_t)(plk_json_end(value) - reader->original)};
    return plk_lexer(reader->original, span, &reader->fault);
}

static gboolean fail_key(PlkReader *reader, const char *place, const char *key)
{
    const PlkLexer in = lexer_at(reader, place);
    return plk_fail_at(&in, plk_token(&in), PLK_ERROR_INVALID,
                       _("“%s” is missing or not valid here."), key);
}

/* A key that is not known could change what the others mean. */
static gboolean check_keys(PlkReader *reader, const char *object, const char *known)
{
    for (const char *key = *object == '{' ? plk_json_first(object) : NULL; key;
         key = plk_json_next(key)) {
        const PlkLexer in = lexer_at(reader, key);
        if (!plk_is_all(&in, (PlkTextSpan){in.start + 1, in.limit - 1}, known, NULL))
            return plk_fail_about(&in, (PlkTextSpan){in.start + 1, in.limit - 1},
                                  _("Unknown key “%s”."));
    }
    return TRUE;
}

static gboolean add_unknown(PlkReader *reader, const char *place, const char *name,
                            PlkUnknown *unknown)
{
    const PlkLexer in = plk_lexer(
        reader->original, (PlkTextSpan){(size_t)(place - reader->original), 0}, &reader->fault);
    return plk_parsed_unknown(plk_draft_parsed(reader), &in, plk_token(&in), name, unknown);
}

/* Free unknowns are listed by name, and a variable is then a place in that list. */
static void read_names(PlkReader *reader, const char *names, gboolean are_auxiliary)
{
    PlkUnknown place = 0;
    for (const char *one = plk_json_first(names); one && !reader->fault.error;
         one = plk_json_next(one), place++) {
        g_autofree char *name = plk_json_string(one);
        PlkUnknown unknown = 0;
        if (name && are_auxiliary)
            g_ptr_array_add(reader->draft->marked, g_steal_pointer(&name));
        else if (!name || (add_unknown(reader, one, name, &unknown) && unknown != place))
            fail_key(reader, one, are_auxiliary ? "auxiliary" : "unknowns");
    }
}

static gboolean read_variable(PlkReader *reader, const char *indices, PlkUnknown *unknown)
{
    g_autoptr(GString) name = g_string_new("x_{");
    guint64 number = 0;
    size_t count = 0;
    for (const char *index = *indices == '[' ? plk_json_first(indices) : NULL; index;
         index = plk_json_next(index), count++) {
        if (!plk_json_integer(index, &number))
            return fail_key(reader, index, "variables");
        g_string_append_printf(name, "%zu,", (size_t)number);
    }
    name->str[name->len - 1] = '}';
    *unknown = number - 1;
    if (!reader->is_foreign)
        return add_unknown(reader, indices, name->str, unknown);
    return (count == 1 && *unknown < plk_draft_parsed(reader)->system->names->len) ||
           fail_key(reader, indices, "variables");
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
    if (variables ? *variables != '[' || plk_json_count(variables) > PLK_MAX_TYPED_DEGREE
                  : plk_json_count(term) > 1)
        return fail_key(reader, term, "variables");
    for (const char *one = variables ? plk_json_first(variables) : NULL; one;
         one = plk_json_next(one))
        if (!read_variable(reader, one, &factors[degree++]))
            return FALSE;
    reader->uses_generator |= number >= reader->field->p;
    plk_polynomial_append(sum, (PlkElement)number, factors, degree);
    return TRUE;
}

static void begin_component(PlkReader *reader, guint64 component, gboolean is_named)
{
    if (reader->draft->is_stated)
        plk_draft_begin(reader);
    reader->draft->domain = reader->domain;
    reader->draft->is_stated = TRUE;
    reader->draft->has_component = is_named;
    reader->draft->component = component;
    plk_draft_parsed(reader);
}

/* Gives the first equation of another component. */
static const char *read_equations(PlkReader *reader, const char *equation)
{
    for (; equation && !reader->fault.error; equation = plk_json_next(equation)) {
        const char *component = member(equation, "component");
        const char *terms = member(equation, "terms");
        const char *is_inequation = member(equation, "inequation");
        guint64 index = reader->draft->component;
        if (!terms || *terms != '[')
            return fail_key(reader, equation, "terms") ? equation : NULL;
        if (component &&
            (!plk_json_integer(component, &index) || index != reader->draft->component))
            break;
        reader->draft->has_component |= component != NULL;
        PlkPrinted printed = {.polynomial = plk_polynomial_new(),
                              .line = (size_t)(equation - reader->original),
                              .is_inequation = is_inequation && *is_inequation == 't'};
        for (const char *term = plk_json_first(terms);
             term && read_term(reader, term, printed.polynomial);)
            term = plk_json_next(term);
        check_keys(reader, equation, "kind|component|terms|inequation");
        plk_draft_add_equation(reader, printed);
    }
    return equation;
}

static void read_components(PlkReader *reader, const char *components, const char *equation)
{
    const gboolean is_union = components && plk_json_count(components) > 1;
    const char *listed = components ? plk_json_first(components) : NULL;
    guint64 index = 0;
    /* A component with no equations is only in the list of components. */
    do {
        const char *named = listed ? listed : equation ? member(equation, "component") : NULL;
        if (named && (!plk_json_integer(named, &index) || reader->drafts->len > PLK_MAX_COMPONENTS))
            fail_key(reader, named, "component");
        begin_component(reader, index, is_union || index);
        equation = read_equations(reader, equation);
        listed = listed ? plk_json_next(listed) : NULL;
    } while ((listed || (equation && !components)) && !reader->fault.error);
    if (equation)
        fail_key(reader, equation, "component");
}

static void read_export(PlkReader *reader, const char *root)
{
    const char *order = member(root, "q");
    const char *modulus = member(root, "field_modulus");
    const char *form = member(root, "form");
    const char *components = member(root, "components");
    const char *equations = member(root, "equations");
    const char *names = member(root, "unknowns");
    const char *auxiliary = member(root, "auxiliary");
    PlkLexer in = lexer_at(reader, order ? order : root);
    PlkDomain field = plk_domain_of_order(reader, &in, 0);
    field.has_order = order && plk_json_integer(order, &field.order);
    in = lexer_at(reader, modulus ? modulus : root);
    if (modulus && *modulus == '[' && field.has_order)
        plk_domain_set_modulus(reader, &in, (PlkTextSpan){in.start, in.limit}, &field);
    components = components && *components == '[' ? components : NULL;
    reader->is_export = TRUE;
    reader->is_reduced = form && g_str_has_prefix(form, "\"reduced\"");
    reader->is_ruled_out = components && !plk_json_first(components);
    reader->is_foreign = names && *names == '[' && !(components && plk_json_count(components) > 1);
    if (!plk_use_domain(reader, &field) || !reader->field)
        return;
    if (!equations || *equations != '[') {
        fail_key(reader, root, "equations");
        return;
    }
    if (reader->is_foreign)
        read_names(reader, names, FALSE);
    if (auxiliary && *auxiliary == '[')
        read_names(reader, auxiliary, TRUE);
    plk_draft_parsed(reader)->system->declared = reader->is_foreign;
    read_components(reader, components, plk_json_first(equations));
    for (guint i = 0; i < reader->drafts->len && !reader->is_foreign && !reader->fault.error; i++)
        plk_parsed_sort_names(reader->field, ((PlkDraft *)reader->drafts->pdata[i])->parsed);
}

static gboolean read_whole(PlkReader *reader)
{
    if (!plk_sees(&reader->in, "{ \"\" :"))
        return FALSE;
    if (reader->goal != PLK_GOAL_SYSTEM)
        return !plk_fail_at(&reader->in, plk_token(&reader->in), PLK_ERROR_INVALID,
                            _("This is a JSON object, whose keys are not known here. Copy just the "
                              "list of rows or matrices."));
    plk_text_blank_fences(reader->original);
    const char *root = plk_json_check(reader->original, &reader->fault.error);
    if (root)
        read_export(reader, root);
    return TRUE;
}

const PlkDialectRules plk_json_rules = {
    .name = "JSON",
    .read_whole = read_whole,
};
