/* The command `code`. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/cell.h"
#include "core/code/closest-pair.h"
#include "core/code/family.h"
#include "core/code/hull.h"
#include "core/code/size-bounds.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/decode/spectrum.h"
#include "core/space/notation.h"

enum {
    DISTANCE_SECONDS = 10, /* the longest estimate that is run without --force */
    SMALL_ENTRIES = 4096,  /* the largest matrix that is printed without --matrices */
    HULL_SECONDS = 60,     /* the same as for the distance */
    COUNT_SECONDS = 10,    /* spent on counting the hull's subspaces without --force */
    FEW_LINES = 64,        /* of cells or equations, that are printed without --matrices */
    OTHER_SUBSPACES = 4,   /* of the hull, that are shown */
};

typedef enum {
    MATRIX_G,
    MATRIX_H,
    MATRIX_BLOCK_GENERATOR,
    MATRIX_BLOCK_PARITY,
    MATRIX_COUNT,
} CodeMatrix;

static const char *const matrix_keys[] = {"G", "H", "generator", "parity_check"};

typedef struct {
    const PlkCode *code;
    gboolean distance_is_known;
    size_t distance;
    guint64 most_entries;  /* of a matrix that is printed */
    PlkClosestPair pair;   /* where the distance was found by one */
    PlkSizeBounds *bounds; /* or NULL */
    PlkHull *hull;         /* or NULL */
} Description;

static void description_clear(Description *description)
{
    plk_closest_pair_clear(&description->pair);
    plk_size_bounds_free(description->bounds);
    plk_hull_free(description->hull);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Description, description_clear)

static gboolean prints_all(const Description *description)
{
    return description->most_entries == G_MAXUINT64;
}

/* The words of an explicit code have no matrices worth printing. */
static size_t described_components(const PlkCode *code)
{
    return plk_component_is_word(code->components[0]) ? 0 : code->component_count;
}

static size_t matrix_rows(const PlkComponent *component, CodeMatrix which)
{
    if (which == MATRIX_BLOCK_GENERATOR)
        return component->dimension;
    if (which == MATRIX_BLOCK_PARITY)
        return plk_component_parity_rows(component);
    if (!component->gabidulin)
        return 0;
    size_t points = plk_gabidulin_point_count(component->gabidulin);
    return which == MATRIX_G ? component->message_rows : points - component->message_rows;
}

/* Over F_q, a row of any of the four has as many entries as A. */
static guint64 matrix_entries(const PlkComponent *component, CodeMatrix which)
{
    return (guint64)matrix_rows(component, which) * component->k * component->width;
}

static PlkMatrix *extension_matrix(const PlkComponent *component, CodeMatrix which)
{
    return which == MATRIX_G ? plk_gabidulin_generator(component->gabidulin)
                             : plk_gabidulin_parity_check(component->gabidulin);
}

static PlkMatrix *block_matrix(const PlkComponent *component, CodeMatrix which)
{
    return plk_component_block_code(component, which == MATRIX_BLOCK_PARITY,
                                    matrix_rows(component, which), NULL, NULL);
}

static void put_matrix(PlkJson *json, const PlkComponent *component, CodeMatrix which)
{
    if (which >= MATRIX_BLOCK_GENERATOR) {
        g_autoptr(PlkMatrix) matrix = block_matrix(component, which);
        plk_json_put_matrix(json, matrix_keys[which], matrix);
        return;
    }
    g_autoptr(PlkMatrix) entries = extension_matrix(component, which);
    size_t points = plk_gabidulin_point_count(component->gabidulin);
    plk_json_open(json, matrix_keys[which], '[');
    for (size_t i = 0; i < entries->rows; i += points)
        plk_json_put_rows(json, NULL, plk_matrix_row(entries, i), points, entries->columns);
    plk_json_close(json);
}

static void put_matrices(PlkJson *json, const char *key, PlkMatrix *const *matrices, size_t count)
{
    plk_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++)
        plk_json_put_matrix(json, NULL, matrices[i]);
    plk_json_close(json);
}

static void put_cells(PlkJson *json, const PlkCode *code)
{
    g_autoptr(GArray) cells = plk_code_cells(code);
    plk_json_open(json, "cells", '[');
    for (guint i = 0; i < cells->len; i++) {
        const PlkCodeCell *cell = &g_array_index(cells, PlkCodeCell, i);
        size_t bound = 0;
        plk_json_open(json, NULL, '{');
        plk_json_put_places(json, "pivots", cell->first->pivots, code->spec.k);
        if (plk_component_is_word(cell->first))
            plk_json_put_number(json, "words", cell->component_count);
        else
            plk_json_put_number(json, "dimension", cell->first->dimension);
        if (plk_cell_bound(code, cell, &bound))
            plk_json_put_number(json, "bound", bound);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void put_hull(PlkJson *json, const PlkHull *hull)
{
    plk_json_open(json, "hull", '{');
    plk_json_put_number(json, "dimension", hull->span->rows);
    if (hull->is_counted)
        plk_json_put_count(json, "subspaces", hull->subspaces);
    else
        plk_json_put_string(json, "subspaces", NULL);
    plk_json_close(json);
    if (hull->is_counted || hull->others->len)
        plk_json_put_boolean(json, "hull_is_exact",
                             hull->is_counted && fmpz_is_zero(hull->other_count));
    else
        plk_json_put_string(json, "hull_is_exact", NULL);
    plk_json_put_matrix(json, "hull_equations", hull->equations);
    put_matrices(json, "hull_others", (PlkMatrix *const *)hull->others->pdata, hull->others->len);
}

static void put_bounds(PlkJson *json, const PlkSizeBounds *bounds)
{
    if (!bounds) {
        plk_json_put_string(json, "upper_bounds", NULL);
        return;
    }
    plk_json_open(json, "upper_bounds", '{');
    for (PlkBound bound = 0; bound < PLK_BOUND_COUNT; bound++)
        plk_json_put_count(json, plk_bound_name(bound), bounds->values + bound);
    plk_json_close(json);
}

static void put_component(PlkJson *json, const PlkComponent *component, guint64 most_entries)
{
    plk_json_open(json, NULL, '{');
    plk_json_put_number(json, "offset", component->offset);
    plk_json_put_number(json, "width", component->width);
    plk_json_put_number(json, "dimension", component->dimension);
    for (CodeMatrix which = component->gabidulin ? MATRIX_G : MATRIX_BLOCK_GENERATOR;
         which < MATRIX_COUNT; which++) {
        if (matrix_entries(component, which) <= most_entries)
            put_matrix(json, component, which);
        else
            plk_json_put_string(json, matrix_keys[which], NULL);
    }
    plk_json_close(json);
}

static void print_description_json(const Description *description, const fmpz_t size)
{
    const PlkCode *code = description->code;
    PlkJson *json = output_json_begin();
    plk_json_put_string(json, "family", plk_family_name(code->spec.family));
    plk_json_put_number(json, "q", code->spec.q);
    plk_json_put_number(json, "n", code->spec.n);
    plk_json_put_number(json, "k", code->spec.k);
    plk_json_put_count(json, "size", size);
    if (description->distance_is_known)
        plk_json_put_number(json, "minimum_distance", description->distance);
    else
        plk_json_put_string(json, "minimum_distance", NULL);
    if (description->pair.distance)
        put_matrices(json, "closest_pair", description->pair.words, 2);
    put_bounds(json, description->bounds);
    if (description->hull)
        put_hull(json, description->hull);
    put_cells(json, code);

    plk_json_open(json, "components", '[');
    for (size_t i = 0; i < described_components(code); i++)
        put_component(json, code->components[i], description->most_entries);
    plk_json_close(json);
    output_json_end(json);
}

static char *polynomial_text(const PlkField *field, const PlkMatrix *rows, size_t row,
                             const char *variable)
{
    GString *text = g_string_new(NULL);
    plk_append_polynomial(text, field, plk_matrix_row(rows, row), rows->columns, variable,
                          PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

static void print_extension_matrix(const PlkComponent *component, CodeMatrix which)
{
    g_autoptr(PlkMatrix) entries = extension_matrix(component, which);
    size_t points = plk_gabidulin_point_count(component->gabidulin);
    g_autofree glong *widths = g_new0(glong, points);
    for (size_t i = 0; i < entries->rows; i++) {
        g_autofree char *entry = polynomial_text(component->field, entries, i, "α");
        widths[i % points] = MAX(widths[i % points], g_utf8_strlen(entry, -1));
    }
    for (size_t i = 0; i < entries->rows; i++) {
        g_autofree char *entry = polynomial_text(component->field, entries, i, "α");
        int padding = (int)(widths[i % points] - g_utf8_strlen(entry, -1));
        output_printf("%s%*s%s%s", i % points ? "   " : "  [", padding, "", entry,
                      (i + 1) % points ? "" : "]\n");
    }
}

static void print_component(const Description *description, size_t index)
{
    const char *const headings[] = {
        _("G, the generator matrix of the Gabidulin code"),
        _("H, its parity-check matrix"),
        _("The generator matrix of the block code C^p"),
        _("H^p, its parity-check matrix"),
    };
    const PlkComponent *component = description->code->components[index];
    if (description->code->component_count > 1)
        output_printf(_("\nComponent %zu: offset %zu, A of size %zu × %zu, dimension %zu\n"), index,
                      component->offset, component->k, component->width, component->dimension);
    for (CodeMatrix which = 0; which < MATRIX_COUNT; which++) {
        guint64 entries = matrix_entries(component, which);
        if (entries == 0)
            continue;
        output_printf("\n%s\n", headings[which]);
        if (entries > description->most_entries) {
            output_printf("  %s\n", _("is large; --matrices prints it"));
        } else if (which < MATRIX_BLOCK_GENERATOR) {
            print_extension_matrix(component, which);
        } else {
            g_autoptr(PlkMatrix) matrix = block_matrix(component, which);
            output_matrix(matrix, 0);
        }
    }
}

static void print_fact(const char *label, const char *value)
{
    if (label)
        output_fact(label, "%s", value);
    else
        output_text(value);
}

/* FALSE, after saying so, where the rest is left out. */
static gboolean has_room(const Description *description, size_t index, size_t count)
{
    if (index < FEW_LINES || prints_all(description))
        return TRUE;
    output_printf(_("  and %zu more; --matrices prints all\n"), count - index);
    return FALSE;
}

static void print_cells(const Description *description)
{
    const PlkCode *code = description->code;
    g_autoptr(GArray) cells = plk_code_cells(code);
    output_printf("\n%s\n", _("Cells, by their pivots"));
    for (guint i = 0; i < cells->len && has_room(description, i, cells->len); i++) {
        const PlkCodeCell *cell = &g_array_index(cells, PlkCodeCell, i);
        g_autofree char *pivots = plk_cell_text(cell);
        g_autofree char *size = plk_cell_size_text(code, cell, FALSE);
        output_printf("  %s  %s\n", pivots, size);
    }
}

static void print_matrices(PlkMatrix *const *matrices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        output_text(i ? "\n" : "");
        output_matrix(matrices[i], 0);
    }
}

static void print_hull(const Description *description)
{
    const PlkHull *hull = description->hull;
    size_t count = hull->equations->rows;
    output_printf(_("\nThe linear hull has dimension %zu, of %zu. Its equations:\n"),
                  hull->span->rows, hull->span->columns);
    if (!count)
        output_printf("  %s\n", _("none"));
    for (size_t i = 0; i < count && has_room(description, i, count); i++) {
        g_autofree char *equation = plk_hull_equation_text(hull, description->code, i,
                                                           PLK_NOTATION_INTEGER, PLK_SCRIPT_ASCII);
        output_printf("  %s\n", equation);
    }
    g_autofree char *verdict = plk_hull_verdict(hull);
    output_printf("%s\n", verdict);
    if (hull->others->len &&
        (!hull->is_counted || fmpz_cmp_ui(hull->other_count, hull->others->len) > 0))
        output_printf("%s\n", _("Some that are no codewords:"));
    print_matrices((PlkMatrix *const *)hull->others->pdata, hull->others->len);
}

static void print_description(const Description *description, const fmpz_t size)
{
    const PlkCode *code = description->code;
    const PlkCodeSpec *spec = &code->spec;
    g_autofree char *count = plk_count_short_text(size);
    output_fact(_("Family"), "%s", plk_family_name(spec->family));
    output_fact(_("Sizes"), "q = %u, n = %zu, k = %zu", spec->q, spec->n, spec->k);
    if (code->component_count == 1)
        output_fact(_("Codewords"), "%u^%zu %s%s", spec->q, code->components[0]->dimension,
                    g_ascii_isdigit(*count) ? "= " : "", count);
    else
        output_fact(_("Codewords"), "%s", count);

    if (!description->distance_is_known)
        output_fact(_("Minimum distance"), "%s", _("too large a code to find it; --force tries"));
    else if (description->distance == 0)
        output_fact(_("Minimum distance"), "%s", _("none, with only one codeword"));
    else
        output_fact(_("Minimum distance"), "%zu", description->distance);

    if (description->bounds) {
        g_autofree char *bounds = plk_size_bounds_text(description->bounds, TRUE);
        output_fact(_("Upper bound"), "%s", bounds);
    }

    plk_polynomial_fact(print_fact, _("Field modulus"), code, spec->field_modulus, "a");
    if (plk_family_class(spec->family)->describe)
        plk_family_class(spec->family)->describe(code, print_fact);
    if (description->pair.distance) {
        output_printf("\n%s\n", _("A closest pair"));
        print_matrices(description->pair.words, 2);
    }
    if (description->hull)
        print_hull(description);
    else if (!code->is_lifted)
        print_cells(description);
    if (prints_all(description) || (code->is_lifted && !description->hull))
        for (size_t i = 0; i < described_components(code); i++)
            print_component(description, i);
}

static gboolean check_matrices(const PlkCode *code, GError **error)
{
    guint64 total = 0;
    for (size_t i = 0; i < described_components(code); i++)
        for (CodeMatrix which = 0; which < MATRIX_COUNT; which++)
            total += matrix_entries(code->components[i], which);
    return total <= PLK_MAX_MATRIX_ENTRIES ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("The code's matrices have more entries than the limit of %u."),
                    PLK_MAX_MATRIX_ENTRIES);
}

static gboolean find_distance(const Request *request, Description *description, GError **error)
{
    PlkDecodeOptions options;
    if (!input_decode_options(request, &options, error))
        return FALSE;
    gboolean forced = arguments_get(&request->arguments, "force") != NULL;
    options.max_seconds = forced ? 0 : DISTANCE_SECONDS;
    g_autoptr(GError) fault = NULL;
    const PlkCode *code = description->code;
    if (plk_code_needs_closest_pair(code)) {
        description->distance_is_known = plk_code_closest_pair(
            code, options.max_seconds, &description->pair, &request->work, &fault);
        description->distance = description->pair.distance;
    } else {
        description->distance_is_known = plk_code_minimum_distance(
            code, &options, &description->distance, &request->work, &fault);
    }
    description->bounds = plk_size_bounds_new(code->spec.q, code->spec.n, code->spec.k,
                                              description->distance_is_known ? description->distance
                                                                             : code->distance);
    if (!fault || (!forced && (fault->code == PLK_ERROR_COSTLY || fault->code == PLK_ERROR_LIMIT)))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

static gboolean find_hull(const Request *request, Description *description, GError **error)
{
    const Arguments *arguments = &request->arguments;
    gboolean forced = arguments_get(arguments, "force") != NULL;
    gboolean patient = forced || arguments_get(arguments, "timeout");
    if (!arguments_get(arguments, "hull"))
        return TRUE;
    description->hull =
        plk_hull_new(description->code, patient ? 0 : HULL_SECONDS, &request->work, error);
    return description->hull &&
           plk_hull_count_subspaces(description->hull, description->code, OTHER_SUBSPACES,
                                    forced ? 0 : COUNT_SECONDS, &request->work, error);
}

static gboolean describe(const Request *request, const PlkCode *code, GError **error)
{
    gboolean all = arguments_get(&request->arguments, "matrices") != NULL;
    g_auto(Description) description = {.code = code,
                                       .most_entries = all ? G_MAXUINT64 : SMALL_ENTRIES};
    if ((all && !check_matrices(code, error)) || !find_distance(request, &description, error) ||
        !find_hull(request, &description, error))
        return FALSE;
    fmpz_t size;
    fmpz_init(size);
    plk_code_size(size, code);
    if (request->json)
        print_description_json(&description, size);
    else
        print_description(&description, size);
    fmpz_clear(size);
    return TRUE;
}

gboolean command_code(const Request *request, GError **error)
{
    PlkOverrides needs = {.received_is_optional = TRUE, .radius_is_optional = TRUE};
    g_autoptr(PlkInstance) instance = input_instance(request, needs, error);
    g_autoptr(PlkMatrix) codeword = NULL;
    if (!instance || !input_codeword(request, instance->code, &codeword, error))
        return FALSE;
    if (!codeword)
        return describe(request, instance->code, error);
    if (request->json) {
        PlkJson *json = output_json_begin();
        plk_json_put_matrix(json, "matrix", codeword);
        output_json_end(json);
    } else {
        output_matrix(codeword, 0);
    }
    return TRUE;
}
