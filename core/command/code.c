/* The command `code`. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/decode/spectrum.h"
#include "core/space/notation.h"

enum {
    DISTANCE_SECONDS = 10, /* the longest estimate that is run without --force */
    SMALL_ENTRIES = 4096,  /* the largest matrix that is printed without --matrices */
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
    guint64 most_entries; /* of a matrix that is printed */
} Description;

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
    PlkMatrix *matrix =
        plk_matrix_new(matrix_rows(component, which), component->k * component->width);
    for (size_t i = 0; i < matrix->rows; i++) {
        if (which == MATRIX_BLOCK_PARITY)
            plk_component_parity_row(component, i, plk_matrix_row(matrix, i));
        else
            plk_component_generator_row(component, i, plk_matrix_row(matrix, i));
    }
    return matrix;
}

static void print_matrix_json(const PlkComponent *component, CodeMatrix which)
{
    if (which >= MATRIX_BLOCK_GENERATOR) {
        g_autoptr(PlkMatrix) matrix = block_matrix(component, which);
        output_json_matrix(matrix);
        return;
    }
    g_autoptr(PlkMatrix) entries = extension_matrix(component, which);
    size_t points = plk_gabidulin_point_count(component->gabidulin);
    output_text("[");
    for (size_t i = 0; i < entries->rows / points; i++) {
        g_autoptr(PlkMatrix) row =
            plk_matrix_block(entries, i * points, 0, points, entries->columns);
        output_text(json_comma(i));
        output_json_matrix(row);
    }
    output_text("]");
}

static void print_description_json(const Description *description, const fmpz_t size)
{
    const PlkCode *code = description->code;
    const PlkCodeSpec *spec = &code->spec;
    output_printf("{\"family\": \"%s\", \"q\": %u, \"n\": %zu, \"k\": %zu, \"size\": ",
                  plk_family_name(spec->family), spec->q, spec->n, spec->k);
    output_json_count(size);
    if (description->distance_is_known)
        output_printf(", \"minimum_distance\": %zu", description->distance);
    else
        output_text(", \"minimum_distance\": null");

    output_text(", \"components\": [");
    for (size_t i = 0; i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        output_printf("%s{\"offset\": %zu, \"width\": %zu, \"dimension\": %zu", json_comma(i),
                      component->offset, component->width, component->dimension);
        for (CodeMatrix which = component->gabidulin ? MATRIX_G : MATRIX_BLOCK_GENERATOR;
             which < MATRIX_COUNT; which++) {
            output_printf(", \"%s\": ", matrix_keys[which]);
            if (matrix_entries(component, which) <= description->most_entries)
                print_matrix_json(component, which);
            else
                output_text("null");
        }
        output_text("}");
    }
    output_text("]}\n");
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

static void print_polynomial_fact(const char *label, const PlkCode *code, const PlkMatrix *row,
                                  const char *variable)
{
    g_autofree char *text = row ? polynomial_text(code->field, row, 0, variable) : NULL;
    if (text)
        output_fact(label, "%s", text);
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

    print_polynomial_fact(_("Field modulus"), code, spec->field_modulus, "a");
    if (spec->family != PLK_FAMILY_LINEAR)
        print_polynomial_fact(_("Modulus"), code, spec->first.modulus, "α");
    if (spec->family == PLK_FAMILY_TWISTED) {
        output_fact(_("Twist"), "s = %zu, h = %zu", spec->step, spec->twist);
        print_polynomial_fact("η", code, spec->eta, "α");
        output_text(_("G and H are those of the code before the twist.\n"));
    }
    for (size_t i = 0; i < code->component_count; i++)
        print_component(description, i);
}

static gboolean check_matrices(const PlkCode *code, GError **error)
{
    guint64 total = 0;
    for (size_t i = 0; i < code->component_count; i++)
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
    description->distance_is_known = plk_code_minimum_distance(
        description->code, &options, &description->distance, &request->work, &fault);
    if (!fault || (!forced && (fault->code == PLK_ERROR_COSTLY || fault->code == PLK_ERROR_LIMIT)))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

static gboolean describe(const Request *request, const PlkCode *code, GError **error)
{
    gboolean all = arguments_get(&request->arguments, "matrices") != NULL;
    Description description = {.code = code, .most_entries = all ? G_MAXUINT64 : SMALL_ENTRIES};
    if ((all && !check_matrices(code, error)) || !find_distance(request, &description, error))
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
        output_text("{\"matrix\": ");
        output_json_matrix(codeword);
        output_text("}\n");
    } else {
        output_matrix(codeword, 0);
    }
    return TRUE;
}
