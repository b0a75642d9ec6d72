/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cases.h"
#include "core/picture/letters.h"
#include "core/picture/network.h"
#include "core/space/subspace.h"
#include "support/samples.h"

#define WORD_CODE "'q': 29, 'n': 7, 'k': 2, 'delta': 2, 'e': 1, 'received': []"

static void check_numbers(const PlkInstance *instance, const PlkList *list)
{
    guint64 size = plk_codeword_count(instance->code);
    fmpz_t number;

    if (instance->problem->received->rows)
        return;
    fmpz_init(number);
    for (guint64 i = 0; i < size; i++) {
        g_autoptr(PlkMatrix) word = plk_numbered_codeword(instance->code, i);
        g_autofree char *text = plk_letters_read(instance->code, word);
        g_autoptr(PlkMatrix) again = plk_letters_encode(instance->code, text, NULL);

        g_assert_true(plk_codeword_number(number, instance->code, word));
        g_assert_cmpuint(fmpz_get_ui(number), ==, i);
        g_assert_true(plk_matrix_equal(again, word));
    }
    g_assert_null(plk_numbered_codeword(instance->code, size));
    fmpz_clear(number);
}

static void test_every_codeword_has_one_text(void)
{
    for_each_case(check_numbers);
}

static void test_letters_are_entries_over_f29(void)
{
    g_autoptr(PlkInstance) instance = case_instance(WORD_CODE);
    g_autoptr(PlkMatrix) word = plk_letters_encode(instance->code, "Hi u?", NULL);
    g_autoptr(PlkMatrix) message = plk_code_message(instance->code, word, NULL);
    g_autoptr(PlkMatrix) expected = plk_matrix_new_from(1, 5, (PlkElement[]){8, 9, 0, 21, 27});
    g_autofree char *text = plk_letters_read(instance->code, word);

    g_assert_true(plk_matrix_equal(message, expected));
    g_assert_cmpstr(text, ==, "HI U?");
}

static void assert_refused(const char *keys, const char *text, int code, const char *reason)
{
    g_autoptr(PlkInstance) instance = case_instance(keys);
    g_autoptr(GError) error = NULL;

    g_assert_null(plk_letters_encode(instance->code, text, &error));
    g_assert_error(error, PLK_ERROR, code);
    g_assert_nonnull(strstr(error->message, reason));
}

static void test_refusals_name_the_cause(void)
{
    assert_refused(WORD_CODE, "Grüße", PLK_ERROR_INVALID, "“ü”");
    assert_refused(WORD_CODE, "\xff", PLK_ERROR_INVALID, "UTF-8");
    assert_refused(WORD_CODE, "letter", PLK_ERROR_LIMIT, "room for 5 letters");
    assert_refused("'q': 2, 'n': 4, 'k': 2, 'delta': 2, 'e': 1, 'received': []", "d",
                   PLK_ERROR_LIMIT, "up to “C”");
}

static PlkInstance *receive(const PlkInstance *before, const PlkNetwork *network)
{
    g_autoptr(PlkTraffic) traffic = plk_network_run(network, before->field);
    g_autoptr(PlkProblem) problem = plk_problem_copy(before->problem);

    plk_matrix_free(problem->received);
    problem->received = plk_matrix_copy(traffic->arrived[network->receiver]);
    return sample_instance(problem);
}

/* Returns the distance. */
static size_t check_delivery(const PlkInstance *before, const PlkNetwork *network, const char *text)
{
    g_autoptr(PlkInstance) instance = receive(before, network);
    g_autoptr(PlkList) list = case_list(instance);
    g_autoptr(PlkDelivery) delivery = plk_delivery_new(instance, list, network, NULL);
    g_autoptr(PlkNetwork) found =
        plk_network_explain(instance->field, network->sent, instance->space);
    size_t read = 0;

    g_assert_true(delivery->is_received);
    g_assert_cmpstr(delivery->text, ==, text);
    for (size_t i = 0; i < delivery->candidate_count; i++)
        read += g_str_equal(delivery->candidates[i].text, text);
    if (delivery->candidate_count == list->length)
        g_assert_cmpuint(read, ==, delivery->distance <= instance->problem->radius);

    g_assert_nonnull(found);
    g_autoptr(PlkInstance) explained = receive(before, found);
    g_assert_true(plk_matrix_equal(explained->space, instance->space));
    return delivery->distance;
}

static void check_faults(const PlkInstance *instance, const char *text)
{
    g_autoptr(PlkMatrix) sent = plk_letters_encode(instance->code, text, NULL);
    g_autoptr(PlkNetwork) network = plk_network_new(sent);

    for (network->receiver = 0; network->receiver < PLK_RECEIVER_COUNT; network->receiver++) {
        size_t harmful = 0;

        g_assert_cmpuint(check_delivery(instance, network, text), ==, 0);
        for (size_t link = 0; link < PLK_LINK_COUNT; link++) {
            network->states[link] = PLK_LINK_CUT;
            g_assert_cmpuint(check_delivery(instance, network, text), <=, (sent->rows + 1) / 2);
            network->states[link] = PLK_LINK_CORRUPT;
            size_t distance = check_delivery(instance, network, text);
            g_assert_cmpuint(distance, <=, 2);
            harmful += distance > 0;
            network->states[link] = PLK_LINK_SOUND;
        }
        /* Two links lead to the other receiver alone. */
        g_assert_cmpuint(harmful, ==, PLK_LINK_COUNT - 2);
    }
}

static void check_family(const PlkInstance *instance, const PlkList *list)
{
    g_autoptr(PlkMatrix) last =
        plk_numbered_codeword(instance->code, plk_codeword_count(instance->code) - 1);
    g_autofree char *text = plk_letters_read(instance->code, last);

    if (!instance->problem->received->rows)
        check_faults(instance, text);
}

static void test_message_comes_back(void)
{
    g_autoptr(PlkInstance) word = case_instance(WORD_CODE);
    g_autoptr(PlkInstance) packets =
        case_instance("'q': 2, 'n': 40, 'k': 8, 'delta': 6, 'e': 2, 'received': []");

    check_faults(word, "HELLO");
    check_faults(packets, "PLUCKER LAB!");
    for_each_case(check_family);
}

static void test_worked_example_is_one_corrupted_packet(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkList) list = case_list(instance);
    g_autoptr(PlkDelivery) delivery = plk_delivery_new(instance, list, NULL, NULL);
    size_t corrupt = 0;

    for (size_t link = 0; link < PLK_LINK_COUNT; link++)
        corrupt += delivery->network->states[link] == PLK_LINK_CORRUPT;
    g_assert_cmpuint(corrupt, ==, 1);
    g_assert_true(delivery->is_received);
    g_assert_cmpuint(delivery->candidate_count, ==, 2);
}

static void test_other_matrices_are_not_claimed(void)
{
    g_autoptr(PlkInstance) instance =
        case_instance("'q': 2, 'n': 4, 'k': 2, 'delta': 2, 'e': 1, "
                      "'received': [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]");
    g_autoptr(PlkList) list = case_list(instance);
    g_autoptr(PlkDelivery) delivery = plk_delivery_new(instance, list, NULL, NULL);

    g_assert_false(delivery->is_received);
    g_assert_cmpuint(delivery->candidate_count, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/letters/every-codeword", test_every_codeword_has_one_text);
    g_test_add_func("/letters/f29", test_letters_are_entries_over_f29);
    g_test_add_func("/letters/refusals", test_refusals_name_the_cause);
    g_test_add_func("/network/message-comes-back", test_message_comes_back);
    g_test_add_func("/network/worked-example", test_worked_example_is_one_corrupted_packet);
    g_test_add_func("/network/other-matrices", test_other_matrices_are_not_claimed);
    return g_test_run();
}
