/* Whatever is read lies in the field, and reads back from every dialect. */
#include <string.h>

#include "core/code/problem.h"
#include "core/format/matrix-text.h"
#include "core/format/received.h"
#include "core/read/matrix.h"
#include "target.h"

static void read_over(const PlkField *field, const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, data, size, 4, &error);
    if (!matrix) {
        assert_explained(error);
        return;
    }
    g_assert_no_error(error);
    g_assert_true(plk_matrix_check_entries(matrix, field->q, "matrix", NULL));
    g_autofree char *text = plk_matrix_write(field, matrix, (PlkDialect)(size % PLK_DIALECT_COUNT));
    g_autoptr(PlkMatrix) again = plk_matrix_read(field, text, strlen(text), 4, &error);
    g_assert_no_error(error);
    g_assert_true(plk_matrix_equal(matrix, again));
}

static void assert_in_field(const PlkMatrix *matrix, guint32 q, const GError *error)
{
    if (matrix)
        g_assert_true(plk_matrix_check_entries(matrix, q, "matrix", NULL));
    else
        assert_explained(error);
}

static void read_other_forms(const PlkField *field, const uint8_t *data, size_t size)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(field->q, 4, 2, 2);
    for (PlkReceivedForm form = PLK_RECEIVED_COORDINATES; form <= PLK_RECEIVED_ANY; form++) {
        g_auto(PlkTextReport) report = {0};
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkMatrix) space = plk_received_read(&problem->code, form, data, size,
                                                       (PlkAnswers){0}, &report, NULL, &error);
        assert_in_field(space, field->q, error);
    }
    g_autofree char *text = g_utf8_make_valid(size ? (const char *)data : "", (gssize)size);
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) list = plk_matrix_list_read(
        field, text, &(PlkShape){0, 4},
        (PlkAnswers){.packing = (PlkPacking)(size % PLK_PACKING_COUNT)}, NULL, &error);
    assert_in_field(list, field->q, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static PlkField *fields[4];
    if (!fields[0]) {
        fields[0] = plk_field_new(3, NULL, 0, NULL);
        fields[1] = plk_field_new(8, NULL, 0, NULL);
        fields[2] = plk_field_new(9, (const PlkElement[]){1, 0, 1}, 3, NULL);
        fields[3] = plk_field_new(2147483647, NULL, 0, NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        read_over(fields[i], data, size);
    read_other_forms(fields[size % 2], data, size);
    return 0;
}
