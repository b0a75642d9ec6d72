#include "ui/decode/explanation.h"

#include <string.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/space/subspace.h"
#include "ui/code/message.h"
#include "ui/decode/table-rows.h"
#include "ui/draw/math-text.h"

#define LARGEST_SHOWN_MINOR 256
#define LONGEST_SHOWN_INDEX_SET 16
#define LARGEST_MINOR_BEFORE_VALUE 4 /* a larger one would push the value out of sight */

/* With no-break spaces, so that a narrow pane breaks a formula between its parts. */
#define CAP "\u00a0∩\u00a0"
#define AT_LEAST "\u00a0≥\u00a0"
#define MINUS_TWICE "−\u00a02\u00a0"

#define MESSAGE_BYTES 1500
#define MOST_DIGITS 1500
#define MOST_DISTANCES 12
#define MOST_SUPPORT_ENTRIES 24

PlkQuestion *plk_question_new(const PlkResult *result, PlkNotation notation, const size_t *subset,
                              size_t length, size_t codeword)
{
    PlkQuestion *question = g_new(PlkQuestion, 1);

    *question = (PlkQuestion){plk_result_ref(result), notation, NULL, length, codeword};
    if (subset) {
        question->subset = g_new(size_t, length + 1);
        memcpy(question->subset, subset, length * sizeof *subset);
    }
    return question;
}

void plk_question_free(PlkQuestion *question)
{
    plk_result_unref(question->result);
    g_free(question->subset);
    g_free(question);
}

void plk_explanation_free(PlkExplanation *explanation)
{
    g_free(explanation->title);
    g_free(explanation->before);
    plk_matrix_free(explanation->matrix);
    g_free(explanation->after);
    g_free(explanation->formula);
    g_free(explanation->prose);
    plk_matrix_free(explanation->codeword);
    g_clear_pointer(&explanation->field, plk_field_unref);
    g_free(explanation);
}

static gboolean is_listed(const PlkResult *result, size_t index)
{
    return result->list && index < result->list->length;
}

/* `name` is that of the coordinate, and `codeword` is NULL where the minor is one of R. */
static void explain_role(PlkExplanation *out, const PlkQuestion *question, const char *name,
                         const PlkMatrix *codeword)
{
    const PlkCodeSpec *spec = &question->result->problem->code;
    const PlkComponent *component =
        codeword ? question->result->list->codewords[question->codeword]->component
                 : question->result->instance->code->components[0];
    size_t column = 0;
    PlkCodeCoordinate code;
    PlkCoordinateRole role = question->length == spec->k
                                 ? plk_coordinate_role(question->subset, spec->k, spec->n,
                                                       component->pivots, &code, &column)
                                 : PLK_ROLE_OTHER;

    if (role != PLK_ROLE_CODE) {
        out->prose =
            g_strdup(role == PLK_ROLE_IDENTITY
                         ? _("These are the columns of a lifted codeword’s identity block, "
                             "where the minor is 1.")
                         : _("Minors are taken of the RREF, which makes the first that is "
                             "not zero equal to 1."));
        return;
    }

    gboolean negative = code.sign_exponent % 2 != 0;
    g_autoptr(GString) entry = g_string_new(negative ? "−A" : "+A");
    plk_append_subscript(entry, code.row + 1);
    g_string_append_c(entry, ',');
    plk_append_subscript(entry, code.column + 1);
    if (codeword) {
        g_autofree char *value = plk_element_text(
            out->field, plk_matrix_get(codeword, code.row, column), question->notation);
        gboolean bracketed = negative && strchr(value, ' ');
        out->formula = g_strdup_printf(bracketed ? "%s = %s = %s(%s)" : "%s = %s = %s%s", name,
                                       entry->str, negative ? "−" : "", value);
    } else {
        out->formula = g_strdup_printf("%s = %s", name, entry->str);
    }
    out->prose = g_strdup_printf(
        negative
            ? _("A code coordinate: in a lifted codeword it is minus the entry of A in row %zu, "
                "column %zu.")
            : _("A code coordinate: in a lifted codeword it is the entry of A in row %zu, "
                "column %zu."),
        code.row + 1, code.column + 1);
}

static void explain_minor(PlkExplanation *out, const PlkQuestion *question)
{
    const PlkResult *result = question->result;
    const PlkCodeSpec *spec = &result->problem->code;
    size_t length = question->length;
    gboolean of_codeword = is_listed(result, question->codeword) && length == spec->k;
    g_autoptr(PlkMatrix) codeword =
        of_codeword ? plk_list_matrix(result->list, question->codeword) : NULL;
    const PlkMatrix *space = of_codeword ? codeword : result->instance->space;
    g_autofree char *subject =
        of_codeword ? plk_indexed_text("U", question->codeword + 1) : g_strdup("R");
    g_autofree char *name = plk_coordinate_short_text(question->subset, length, spec->n);
    g_autofree char *columns = length > LONGEST_SHOWN_INDEX_SET
                                   ? g_strdup("{…}")
                                   : plk_subset_text(question->subset, length);

    /* Translators: as in "The minor of U₂ on the columns {1, 3}". */
    out->title = g_strdup_printf(_("The minor of %s on the columns %s"), subject, columns);
    if (space->rows != length) {
        out->prose = g_strdup_printf(_("There is none: R has dimension %zu, not %zu. Point at the "
                                       "column of a codeword to see its minor."),
                                     space->rows, length);
        return;
    }

    g_autofree char *value = plk_element_text(
        out->field, plk_coordinate(out->field, space, question->subset), question->notation);
    out->is_minor = TRUE;
    if (length && length <= LARGEST_SHOWN_MINOR)
        out->matrix = plk_matrix_select_columns(space, question->subset, length);
    if (out->matrix && length <= LARGEST_MINOR_BEFORE_VALUE) {
        out->before = g_strdup_printf("%s =", name);
        out->after = g_strdup_printf("= %s", value);
    } else {
        out->before = g_strdup_printf(out->matrix ? "%s = %s =" : "%s = %s", name, value);
    }
    explain_role(out, question, name, codeword);
}

static void append_error(PlkExplanation *out, const PlkQuestion *question,
                         const PlkMatrix *codeword)
{
    g_autoptr(PlkMatrix) error =
        plk_subspace_error(out->field, codeword, question->result->instance->space);
    g_autoptr(PlkMatrix) support = plk_matrix_rref(out->field, error);
    if (!support->rows || support->rows * support->columns > MOST_SUPPORT_ENTRIES)
        return;
    g_autoptr(GString) rows = g_string_new(NULL);
    for (size_t i = 0; i < support->rows * support->columns; i++) {
        g_autofree char *entry =
            plk_element_text(out->field, support->entries[i], question->notation);
        g_string_append_printf(rows, "%s%s",
                               !i                     ? "("
                               : i % support->columns ? ",\u00a0"
                                                      : "), (",
                               entry);
    }
    g_autofree char *before = out->prose;
    /* Translators: %s is one or more vectors. */
    g_autofree char *sentence = g_strdup_printf(_("The error’s rank support is spanned by %s."),
                                                g_string_append_c(rows, ')')->str);
    out->prose = g_strconcat(before, " ", sentence, NULL);
}

static void explain_distance(PlkExplanation *out, const PlkQuestion *question)
{
    const PlkInstance *instance = question->result->instance;
    g_autoptr(PlkMatrix) codeword = plk_list_matrix(question->result->list, question->codeword);
    g_autoptr(PlkMatrix) common = plk_subspace_intersection(out->field, codeword, instance->space);
    g_autofree char *name = plk_indexed_text("U", question->codeword + 1);
    g_autofree char *message =
        plk_codeword_message_text(instance->code, codeword, question->notation, MESSAGE_BYTES);
    size_t k = codeword->rows;
    size_t r = instance->space->rows;
    size_t m = common->rows;

    out->title = g_strdup_printf(_("%s meets R in dimension %zu"), name, m);
    out->before = g_strdup_printf(m ? "%s ∩ R =" : "%s ∩ R = 0", name);
    out->matrix = m ? g_steal_pointer(&common) : NULL;
    out->formula = g_strdup_printf("d = dim %s + dim R " MINUS_TWICE "dim(%s" CAP
                                   "R)\n\u2002 = %zu + %zu − 2·%zu = %zu",
                                   name, name, k, r, m, k + r - 2 * m);
    out->prose = g_strdup_printf(_("Its injection distance is %zu. Its message is %s."),
                                 MAX(k, r) - m, message);
    append_error(out, question, codeword);
    if (k > 4 || codeword->columns > 8)
        out->codeword = g_steal_pointer(&codeword);
}

static char *long_count_text(const fmpz_t count)
{
    return fmpz_sizeinbase(count, 10) <= MOST_DIGITS ? plk_count_text(count)
                                                     : plk_count_short_text(count);
}

static void append_distances(GString *prose, const PlkList *list)
{
    g_autoptr(GString) counts = g_string_new(NULL);
    size_t distances = 0;

    for (size_t d = 0; d <= list->code->spec.n && distances <= MOST_DISTANCES; d++) {
        if (fmpz_is_zero(list->by_distance + d))
            continue;
        g_string_append(counts, distances ? ", " : "");
        if (++distances > MOST_DISTANCES) {
            g_string_append(counts, "…");
        } else {
            g_autofree char *count = plk_count_short_text(list->by_distance + d);
            /* Translators: a number of codewords, and their distance. */
            g_string_append_printf(counts, _("%s at distance %zu"), count, d);
        }
    }
    if (!list->complete) {
        g_autofree char *count = long_count_text(list->count);
        g_string_append_printf(prose, _("The size of the list is %s."), count);
        g_string_append_c(prose, '\n');
    }
    if (distances > 1) {
        /* Translators: %s is a list such as "1 at distance 2, 5 at distance 4". */
        g_string_append_printf(prose, _("It has %s."), counts->str);
        g_string_append_c(prose, '\n');
    }
}

static void explain_list(PlkExplanation *out, const PlkResult *result)
{
    const PlkInstance *instance = result->instance;
    GString *prose = g_string_new(NULL);

    out->title = g_strdup(_("What it takes to be listed"));
    out->formula = g_strdup_printf("d(U, R) ≤ %zu ⇔ dim(U" CAP "R)" AT_LEAST "%zu",
                                   result->problem->radius, instance->min_intersection);
    if (result->list)
        append_distances(prose, result->list);
    g_string_append(prose, _("Point at a coordinate to see its minor, or select a codeword to see "
                             "how its distance comes about."));
    out->prose = g_string_free(prose, FALSE);
}

PlkExplanation *plk_explain(const PlkQuestion *question)
{
    const PlkResult *result = question->result;
    PlkExplanation *out = g_new0(PlkExplanation, 1);
    size_t length = question->length;

    if (!result->instance)
        return out;
    out->field = plk_field_ref(result->instance->field);
    if (question->subset && (!length || question->subset[length - 1] < result->problem->code.n))
        explain_minor(out, question);
    else if (is_listed(result, question->codeword))
        explain_distance(out, question);
    else
        explain_list(out, result);
    return out;
}
