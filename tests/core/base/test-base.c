#include "core/base/count.h"
#include "core/base/error.h"
#include "core/base/random.h"
#include "core/base/work.h"

static void assert_text(char *actual, const char *expected)
{
    g_assert_cmpstr(actual, ==, expected);
    g_free(actual);
}

/* Default moduli and saved seeds depend on these. */
static void test_random_sequence(void)
{
    PlkRandom random = {0};
    g_assert_cmphex(plk_random_next(&random), ==, 0xe220a8397b1dcdafU);
    g_assert_cmphex(plk_random_next(&random), ==, 0x6e789e6aa1b965f4U);
}

static void test_binomials(void)
{
    fmpz_t exact;
    fmpz_init(exact);
    for (size_t n = 0; n < 140; n += 7) {
        for (size_t k = 0; k <= n + 1; k++) {
            fmpz_bin_uiui(exact, n, k);
            g_assert_cmpuint(plk_binomial(n, k), ==,
                             fmpz_bits(exact) > 64 ? PLK_COUNT_HUGE : fmpz_get_ui(exact));
        }
    }
    plk_gaussian_binomial(exact, 2, 8, 3);
    g_assert_cmpuint(fmpz_get_ui(exact), ==, 97155);
    plk_gaussian_binomial(exact, 3, 4, 2);
    g_assert_cmpuint(fmpz_get_ui(exact), ==, 130);
    g_assert_cmpfloat_with_epsilon(plk_gaussian_binomial_estimate(2, 8, 3), 97155, 1e-3);
    g_assert_cmpuint(plk_count_power(2, 63), ==, (guint64)1 << 63);
    g_assert_cmpuint(plk_count_power(2, 64), ==, PLK_COUNT_HUGE);
    fmpz_clear(exact);
}

static void test_count_text(void)
{
    fmpz_t count;
    fmpz_init_set_ui(count, 2);
    assert_text(plk_count_short_text(count), "2");
    fmpz_pow_ui(count, count, 200);
    assert_text(plk_count_text(count),
                "1606938044258990275541962092341162602522202993782792835301376");
    assert_text(plk_count_short_text(count), "≈ 1.6·10⁶⁰");
    fmpz_set_ui(count, 9999999999999999U);
    assert_text(plk_count_short_text(count), "≈ 1.0·10¹⁶");
    fmpz_set_ui(count, 1000001);
    g_assert_cmpuint(plk_count_plural(count), >, 1);
    fmpz_clear(count);
}

static void test_durations(void)
{
    assert_text(plk_duration_text(0.01), "1 second");
    assert_text(plk_duration_text(600), "10 minutes");
    assert_text(plk_duration_text(3 * 86400), "3 days");
    assert_text(plk_duration_text(3e19), "10¹² years");
}

static void test_stopping(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    PlkWork work = {.cancellable = cancellable};
    g_assert_true(plk_work_check(&work, &error));
    work.deadline = 1;
    g_assert_false(plk_work_check(&work, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_TIMEOUT);
    g_clear_error(&error);
    g_cancellable_cancel(cancellable);
    g_assert_false(plk_work_check(&work, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/base/random-sequence", test_random_sequence);
    g_test_add_func("/base/binomials", test_binomials);
    g_test_add_func("/base/count-text", test_count_text);
    g_test_add_func("/base/durations", test_durations);
    g_test_add_func("/base/stopping", test_stopping);
    return g_test_run();
}
