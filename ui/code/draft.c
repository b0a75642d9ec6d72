#include "ui/code/draft.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/polynomials.h"
#include "core/space/coordinates.h"

#define LONGEST_LINE 2000
#define MOST_SPAN_ENTRIES 8192

PlkDraft *plk_draft_copy(const PlkDraft *draft)
{
    PlkDraft *copy = g_memdup2(draft, sizeof *draft);

    plk_problem_ref(copy->problem);
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++)
        copy->typed[setting] = g_strdup(draft->typed[setting]);
    return copy;
}

void plk_draft_free(PlkDraft *draft)
{
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++)
        g_free(draft->typed[setting]);
    plk_problem_unref(draft->problem);
    g_free(draft);
}

const char *plk_setting_title(PlkSetting setting)
{
    static const char *const titles[] = {
        N_("Field modulus"), N_("Modulus"), N_("Points"), N_("Step s"),
        N_("Factor η"),      N_("Twist h"), N_("Shift"),  N_("Matrix"),
    };
    return _(titles[setting]);
}

static guint32 characteristic(guint32 q)
{
    for (guint32 p = 2; q <= PLK_MAX_PRIME_POWER && p * p <= q; p++)
        if (q % p == 0)
            return p;
    return q;
}

gboolean plk_setting_applies(PlkSetting setting, const PlkCodeSpec *spec)
{
    switch (setting) {
    case PLK_SETTING_FIELD_MODULUS:
        return characteristic(spec->q) != spec->q;
    case PLK_SETTING_MODULUS:
    case PLK_SETTING_POINTS:
        return spec->family != PLK_FAMILY_LINEAR;
    case PLK_SETTING_SHIFT:
        return spec->family == PLK_FAMILY_UNION;
    case PLK_SETTING_SPAN:
        return spec->family == PLK_FAMILY_LINEAR;
    default:
        return spec->family == PLK_FAMILY_TWISTED;
    }
}

/* With `width` entries to a line, and a blank line after each row that takes several. */
static char *rows_text(const PlkMatrix *matrix, size_t width)
{
    size_t count = matrix->rows * matrix->columns;

    if (count > MOST_SPAN_ENTRIES)
        return NULL;

    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        if (i && i % matrix->columns == 0 && width < matrix->columns)
            g_string_append_c(text, '\n');
        if (i)
            g_string_append_c(text, i % width ? ' ' : '\n');
        g_string_append_printf(text, "%u", matrix->entries[i]);
    }
    return g_string_free(text, FALSE);
}

static char *polynomials_text(const PlkMatrix *rows, const char *variable)
{
    return rows ? plk_polynomials_text(rows, variable, LONGEST_LINE) : g_strdup("");
}

static char *number_text(size_t number, size_t standard)
{
    return number == standard ? g_strdup("") : g_strdup_printf("%zu", number);
}

char *plk_setting_text(PlkSetting setting, const PlkCodeSpec *spec)
{
    switch (setting) {
    case PLK_SETTING_FIELD_MODULUS:
        return polynomials_text(spec->field_modulus, "x");
    case PLK_SETTING_MODULUS:
        return polynomials_text(spec->first.modulus, "x");
    case PLK_SETTING_POINTS:
        return polynomials_text(spec->first.points, "α");
    case PLK_SETTING_STEP:
        return g_strdup_printf("%zu", spec->step);
    case PLK_SETTING_ETA:
        return polynomials_text(spec->eta, "α");
    case PLK_SETTING_TWIST:
        return g_strdup_printf("%zu", spec->twist);
    case PLK_SETTING_SHIFT:
        return number_text(spec->shift, 0);
    default:
        return spec->basis ? rows_text(spec->basis, spec->n - spec->k) : g_strdup("");
    }
}

PlkMatrix *plk_block_code_rows(const PlkComponent *component, PlkSpanForm form, size_t rows,
                               const PlkWork *work, GError **error)
{
    g_autoptr(PlkMatrix) matrix = plk_matrix_new(rows, component->k * component->width);

    for (size_t row = 0; row < rows; row++) {
        if (!plk_work_check(work, error))
            return NULL;
        if (form == PLK_SPAN_PARITY_CHECK)
            plk_component_parity_row(component, row, plk_matrix_row(matrix, row));
        else
            plk_component_generator_row(component, row, plk_matrix_row(matrix, row));
    }
    return g_steal_pointer(&matrix);
}

static void words_to_basis(const PlkComponent *component, PlkMatrix *words)
{
    for (size_t row = 0; row < words->rows; row++) {
        PlkElement *entries = plk_matrix_row(words, row);
        g_autofree PlkElement *word = g_memdup2(entries, words->columns * sizeof *word);
        plk_block_word_to_entries(component->field, component->k, component->width, entries, word);
    }
}

char *plk_span_text(const PlkCode *code, PlkSpanForm form)
{
    const PlkComponent *component = code->components[0];
    size_t length = component->k * component->width;
    size_t rows =
        form == PLK_SPAN_PARITY_CHECK ? length - component->dimension : component->dimension;

    if (rows * length > MOST_SPAN_ENTRIES)
        return NULL;

    g_autoptr(PlkMatrix) matrix = plk_block_code_rows(component, form, rows, NULL, NULL);
    if (form != PLK_SPAN_BASIS)
        return rows_text(matrix, length);
    words_to_basis(component, matrix);
    return rows_text(matrix, component->width);
}

static gboolean read_number(const char *text, size_t standard, size_t least, size_t *number,
                            GError **error)
{
    guint64 value = standard;

    if (*text && !g_ascii_string_to_unsigned(text, 10, least, G_MAXINT32, &value, NULL))
        return plk_fail(error, PLK_ERROR_INVALID, _("This must be a whole number from %zu to %u."),
                        least, (guint)G_MAXINT32);
    *number = value;
    return TRUE;
}

static gboolean read_polynomials(const PlkField *field, const char *text, size_t length,
                                 gboolean several, PlkMatrix **rows, GError **error)
{
    g_clear_pointer(rows, plk_matrix_free);
    if (!*text)
        return TRUE;
    *rows = plk_polynomials_read(field, text, length, error);
    if (*rows && !several && (*rows)->rows != 1)
        return plk_fail(error, PLK_ERROR_INVALID, _("This must be a single polynomial."));
    return *rows != NULL;
}

static gboolean read_span(const PlkField *field, const char *text, PlkSpanForm form,
                          PlkCodeSpec *spec, GError **error)
{
    size_t width = spec->n - spec->k;
    size_t length = spec->k * width;
    g_autoptr(PlkMatrix) matrix =
        *text ? plk_matrix_read(field, text, strlen(text), form == PLK_SPAN_BASIS ? width : length,
                                error)
              : plk_matrix_new(0, length);

    if (!matrix)
        return FALSE;
    if (form != PLK_SPAN_BASIS)
        return plk_code_spec_set_block_code(spec, matrix, form == PLK_SPAN_PARITY_CHECK, error);
    if (matrix->columns != length && (matrix->columns != width || matrix->rows % spec->k))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A basis has matrices of size k × (n − k) = %zu × %zu, one above the "
                          "other, but the text is %zu × %zu."),
                        spec->k, width, matrix->rows, matrix->columns);
    plk_matrix_free(spec->basis);
    spec->basis =
        plk_matrix_new_from(matrix->rows * matrix->columns / length, length, matrix->entries);
    return TRUE;
}

/* The field modulus is over F_p, and all that follows it over the F_q that it defines. */
static PlkField *field_for(PlkSetting setting, const PlkCodeSpec *spec, GError **error)
{
    if (setting == PLK_SETTING_FIELD_MODULUS)
        return plk_field_new(characteristic(spec->q), NULL, 0, error);
    return plk_field_new_for_code(spec, error);
}

static gboolean read_setting(const PlkDraft *draft, PlkSetting setting, const PlkField *field,
                             PlkCodeSpec *spec, GError **error)
{
    g_autofree char *text = g_strstrip(g_strdup(draft->typed[setting]));
    size_t width = spec->n - spec->k;

    switch (setting) {
    case PLK_SETTING_FIELD_MODULUS:
        return read_polynomials(field, text, 0, FALSE, &spec->field_modulus, error);
    case PLK_SETTING_MODULUS:
        return read_polynomials(field, text, 0, FALSE, &spec->first.modulus, error);
    case PLK_SETTING_POINTS:
        return read_polynomials(field, text, width, TRUE, &spec->first.points, error);
    case PLK_SETTING_STEP:
        return read_number(text, 1, 1, &spec->step, error);
    case PLK_SETTING_ETA:
        return read_polynomials(field, text, width, FALSE, &spec->eta, error);
    case PLK_SETTING_TWIST:
        return read_number(text, 0, 0, &spec->twist, error);
    case PLK_SETTING_SHIFT:
        return read_number(text, 0, 1, &spec->shift, error);
    default:
        return read_span(field, text, draft->span_form, spec, error);
    }
}

static gboolean read_settings(const PlkDraft *draft, PlkCodeSpec *spec, GError **error)
{
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++) {
        if (!draft->typed[setting] || !plk_setting_applies(setting, spec))
            continue;

        g_autoptr(PlkField) field = field_for(setting, spec, error);
        if (!field)
            return FALSE;
        if (!read_setting(draft, setting, field, spec, error)) {
            /* Translators: the name of a setting, before what is wrong with it. */
            g_prefix_error(error, _("%s: "), plk_setting_title(setting));
            return FALSE;
        }
    }
    return TRUE;
}

/* The later components of a union were written out for its old shift and field. */
static void forget_later_components(PlkCodeSpec *spec)
{
    g_auto(PlkCodeSpec) dropped = {.later = g_steal_pointer(&spec->later),
                                   .later_count = spec->later_count};
    spec->later_count = 0;
}

gboolean plk_draft_build(const PlkDraft *draft, PlkProblem **problem, PlkCode **code,
                         const PlkWork *work, GError **error)
{
    g_autoptr(PlkProblem) built = plk_problem_copy(draft->problem);
    const PlkCodeSpec *old = &draft->problem->code;
    PlkCodeSpec *spec = &built->code;

    if (!read_settings(draft, spec, error))
        return FALSE;
    if (spec->shift != old->shift || !plk_matrix_equal(spec->field_modulus, old->field_modulus))
        forget_later_components(spec);
    /* Its basis decides the distance of a linear code; a stated δ would only mislead. */
    if (spec->family == PLK_FAMILY_LINEAR && !plk_matrix_equal(spec->basis, old->basis))
        spec->delta = 0;
    *code = plk_code_get(spec, work, error);
    if (*code)
        *problem = g_steal_pointer(&built);
    return *code != NULL;
}
