#include "core/code/channel.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/field/echelon.h"
#include "core/space/subspace.h"

/* Random rows that are independent of each other and of the rows of `avoided`. */
static PlkMatrix *independent_rows(const PlkField *field, PlkRandom *random,
                                   const PlkMatrix *avoided, size_t count)
{
    size_t length = avoided->columns;
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, plk_row_words(field, length), 0, avoided->rows + count);
    for (size_t i = 0; i < avoided->rows; i++) {
        plk_row_pack(field, plk_echelon_next(&echelon), plk_matrix_row(avoided, i), length);
        plk_echelon_insert(&echelon);
    }

    PlkMatrix *rows = plk_matrix_new(count, length);
    for (size_t found = 0; found < count; found += plk_echelon_insert(&echelon)) {
        PlkElement *row = plk_matrix_row(rows, found);
        for (size_t i = 0; i < length; i++)
            row[i] = (PlkElement)plk_random_below(random, field->q);
        plk_row_pack(field, plk_echelon_next(&echelon), row, length);
    }
    return rows;
}

static PlkMatrix *random_invertible(const PlkField *field, PlkRandom *random, size_t size)
{
    g_autoptr(PlkMatrix) nothing = plk_matrix_new(0, size);
    return independent_rows(field, random, nothing, size);
}

gboolean plk_channel_check(const PlkCode *code, const PlkChannelRun *run, GError **error)
{
    const PlkCodeSpec *spec = &code->spec;
    if (run->erasures > spec->k)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The number of erasures can be at most k = %zu, but it is %zu."), spec->k,
                        run->erasures);
    if (run->errors > spec->n - spec->k)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The number of errors can be at most n − k = %zu, but it is %zu."),
                        spec->n - spec->k, run->errors);
    if (run->errors > PLK_MAX_CHANNEL_ERRORS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The number of errors is beyond the limit of %u."),
                        PLK_MAX_CHANNEL_ERRORS);
    if (!run->sent)
        return TRUE;
    if (!plk_matrix_check_entries(run->sent, spec->q, _("Sent word"), error))
        return FALSE;
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(code->field, run->sent);
    g_autoptr(PlkMatrix) message = plk_code_message(code, rref, NULL);
    if (!message)
        return plk_fail(error, PLK_ERROR_INVALID, _("The sent word is not a codeword."));
    return TRUE;
}

PlkTransmission *plk_channel_transmit(const PlkCode *code, const PlkChannelRun *run, GError **error)
{
    if (!plk_channel_check(code, run, error))
        return NULL;

    const PlkField *field = code->field;
    size_t k = code->spec.k;
    size_t kept = k - run->erasures;
    PlkRandom seeds = {run->seed};
    PlkRandom source = {plk_random_next(&seeds)};
    PlkRandom noise = {plk_random_next(&seeds)};
    PlkTransmission *transmission = g_new(PlkTransmission, 1);
    transmission->sent =
        run->sent ? plk_matrix_rref(field, run->sent) : plk_code_random_codeword(code, &source);

    /* With nothing to lose, the packets that are kept are those that were sent. */
    g_autoptr(PlkMatrix) change =
        run->erasures ? random_invertible(field, &noise, k) : plk_matrix_new_identity(k);
    g_autoptr(PlkMatrix) packets = plk_matrix_multiply(field, change, transmission->sent);
    transmission->kept = plk_matrix_block(packets, 0, 0, kept, packets->columns);
    transmission->lost = plk_matrix_block(packets, kept, 0, run->erasures, packets->columns);
    transmission->injected = independent_rows(field, &noise, transmission->sent, run->errors);

    g_autoptr(PlkMatrix) arriving = plk_matrix_stack(transmission->kept, transmission->injected);
    transmission->mixing = random_invertible(field, &noise, arriving->rows);
    transmission->received = plk_matrix_multiply(field, transmission->mixing, arriving);
    return transmission;
}

void plk_transmission_free(PlkTransmission *transmission)
{
    if (!transmission)
        return;
    plk_matrix_free(transmission->sent);
    plk_matrix_free(transmission->kept);
    plk_matrix_free(transmission->lost);
    plk_matrix_free(transmission->injected);
    plk_matrix_free(transmission->mixing);
    plk_matrix_free(transmission->received);
    g_free(transmission);
}

PlkProblem *plk_problem_after_channel(const PlkProblem *problem, const PlkCode *code,
                                      const PlkChannelRun *run, GError **error)
{
    g_autoptr(PlkTransmission) transmission = plk_channel_transmit(code, run, error);
    if (!transmission)
        return NULL;
    PlkProblem *after = plk_problem_copy(problem);
    plk_matrix_free(after->received);
    plk_matrix_free(after->channel.sent);
    after->received = g_steal_pointer(&transmission->received);
    after->channel = *run;
    after->channel.sent = g_steal_pointer(&transmission->sent);
    return after;
}
