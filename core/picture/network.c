/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/network.h"

#include "core/base/error.h"
#include "core/picture/letters.h"
#include "core/space/subspace.h"

/* The link between the mixer and the relay, which both receivers depend on. */
#define BOTTLENECK 5

/* Listed codewords that are tried as the sent one. */
#define MAX_SUSPECTS 8

const PlkNetworkLink plk_network_links[PLK_LINK_COUNT] = {
    {PLK_STATION_SOURCE, PLK_STATION_LEFT},
    {PLK_STATION_SOURCE, PLK_STATION_RIGHT},
    {PLK_STATION_LEFT, PLK_STATION_MIXER},
    {PLK_STATION_RIGHT, PLK_STATION_MIXER},
    {PLK_STATION_LEFT, PLK_STATION_RECEIVER},
    [BOTTLENECK] = {PLK_STATION_MIXER, PLK_STATION_RELAY},
    {PLK_STATION_RIGHT, PLK_STATION_RECEIVER + 1},
    {PLK_STATION_RELAY, PLK_STATION_RECEIVER},
    {PLK_STATION_RELAY, PLK_STATION_RECEIVER + 1},
};

gboolean plk_network_check(const PlkCode *code, GError **error)
{
    if (code->spec.k > PLK_NETWORK_MAX_K || code->spec.n > PLK_NETWORK_MAX_N)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The network is drawn for at most %d packets of length %d, and this code "
                          "has %zu of length %zu."),
                        PLK_NETWORK_MAX_K, PLK_NETWORK_MAX_N, code->spec.k, code->spec.n);
    return TRUE;
}

PlkNetwork *plk_network_new(const PlkMatrix *sent)
{
    PlkNetwork *network = g_new0(PlkNetwork, 1);

    network->sent = plk_matrix_copy(sent);
    network->errors = plk_matrix_new(PLK_LINK_COUNT, sent->columns);
    return network;
}

PlkNetwork *plk_network_copy(const PlkNetwork *network)
{
    PlkNetwork *copy = g_memdup2(network, sizeof *network);

    copy->sent = plk_matrix_copy(network->sent);
    copy->errors = plk_matrix_copy(network->errors);
    return copy;
}

void plk_network_free(PlkNetwork *network)
{
    if (!network)
        return;
    plk_matrix_free(network->sent);
    plk_matrix_free(network->errors);
    g_free(network);
}

/* Adds row by row; the sum has as many rows as the taller one. */
static void add_packets(const PlkField *field, PlkMatrix **sum, const PlkMatrix *packets)
{
    g_autoptr(PlkMatrix) before = *sum;

    *sum = plk_matrix_block(before, 0, 0, MAX(before->rows, packets->rows), before->columns);
    for (size_t i = 0; i < packets->rows * packets->columns; i++)
        (*sum)->entries[i] = plk_field_add(field, (*sum)->entries[i], packets->entries[i]);
}

static PlkMatrix *error_of(const PlkNetwork *network, const PlkField *field, size_t link)
{
    const PlkMatrix *sent = network->sent;
    PlkRandom random = {link + 1};

    if (plk_matrix_pivot(network->errors, link) < sent->columns)
        return plk_matrix_block(network->errors, link, 0, 1, sent->columns);
    for (;;) {
        g_autoptr(PlkMatrix) z = plk_matrix_new_random(field, &random, 1, sent->columns);
        g_autoptr(PlkMatrix) both = plk_matrix_stack(sent, z);
        if (plk_matrix_rank(field, both) > sent->rows || sent->rows == sent->columns)
            return g_steal_pointer(&z);
    }
}

static void feed_link(PlkTraffic *traffic, const PlkNetwork *network, const PlkField *field,
                      size_t link)
{
    const PlkMatrix *sent = network->sent;
    size_t half = (sent->rows + 1) / 2;

    if (plk_network_links[link].from == PLK_STATION_SOURCE) {
        gboolean left = plk_network_links[link].to == PLK_STATION_LEFT;
        g_autoptr(PlkMatrix) rows = plk_matrix_block(
            sent, left ? 0 : half, 0, left ? half : sent->rows - half, sent->columns);
        add_packets(field, &traffic->packets[link], rows);
        if (rows->rows)
            traffic->terms[link] = left ? PLK_TERM_U : PLK_TERM_V;
    }
    for (size_t earlier = 0; earlier < link; earlier++) {
        if (plk_network_links[earlier].to != plk_network_links[link].from)
            continue;
        add_packets(field, &traffic->packets[link], traffic->packets[earlier]);
        traffic->terms[link] |= traffic->terms[earlier];
    }
}

PlkTraffic *plk_network_run(const PlkNetwork *network, const PlkField *field)
{
    PlkTraffic *traffic = g_new0(PlkTraffic, 1);
    size_t n = network->sent->columns;

    for (size_t i = 0; i < PLK_RECEIVER_COUNT; i++)
        traffic->arrived[i] = plk_matrix_new(0, n);
    for (size_t link = 0; link < PLK_LINK_COUNT; link++) {
        traffic->packets[link] = plk_matrix_new(0, n);
        if (network->states[link] != PLK_LINK_CUT)
            feed_link(traffic, network, field, link);
        if (network->states[link] == PLK_LINK_CORRUPT) {
            g_autoptr(PlkMatrix) z = error_of(network, field, link);
            add_packets(field, &traffic->packets[link], z);
            traffic->terms[link] |= PLK_TERM_ERROR << link;
        }
        if (plk_network_links[link].to >= PLK_STATION_RECEIVER) {
            size_t receiver = plk_network_links[link].to - PLK_STATION_RECEIVER;
            g_autoptr(PlkMatrix) before = traffic->arrived[receiver];
            traffic->arrived[receiver] = plk_matrix_stack(before, traffic->packets[link]);
        }
    }
    return traffic;
}

void plk_traffic_free(PlkTraffic *traffic)
{
    if (!traffic)
        return;
    for (size_t link = 0; link < PLK_LINK_COUNT; link++)
        plk_matrix_free(traffic->packets[link]);
    for (size_t i = 0; i < PLK_RECEIVER_COUNT; i++)
        plk_matrix_free(traffic->arrived[i]);
    g_free(traffic);
}

/* Whether a receiver gets packets that span the space; it becomes the network's. */
static gboolean delivers(PlkNetwork *network, const PlkField *field, const PlkMatrix *space)
{
    g_autoptr(PlkTraffic) traffic = plk_network_run(network, field);

    for (size_t i = 0; i < PLK_RECEIVER_COUNT; i++) {
        g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, traffic->arrived[i]);
        if (plk_matrix_equal(rref, space)) {
            network->receiver = i;
            return TRUE;
        }
    }
    return FALSE;
}

/* A corrupted packet that lies in the space may be changed by what else arrives, so it is enough
 * to try the rows of a basis, and zero. */
static gboolean corrupt_towards(PlkNetwork *network, const PlkField *field, size_t link,
                                const PlkMatrix *packets, const PlkMatrix *space)
{
    size_t n = space->columns;
    g_autoptr(PlkMatrix) sound = plk_matrix_block(packets, 0, 0, 1, n);
    g_autoptr(PlkMatrix) targets = plk_matrix_block(space, 0, 0, space->rows + 1, n);
    PlkElement *z = plk_matrix_row(network->errors, link);

    network->states[link] = PLK_LINK_CORRUPT;
    for (size_t row = 0; row < targets->rows; row++) {
        for (size_t i = 0; i < n; i++)
            z[i] = plk_field_sub(field, plk_matrix_get(targets, row, i), sound->entries[i]);
        if (delivers(network, field, space))
            return TRUE;
    }
    memset(z, 0, n * sizeof *z);
    network->states[link] = PLK_LINK_SOUND;
    return FALSE;
}

PlkNetwork *plk_network_explain(const PlkField *field, const PlkMatrix *sent,
                                const PlkMatrix *space)
{
    g_autoptr(PlkNetwork) network = plk_network_new(sent);
    g_autoptr(PlkTraffic) sound = plk_network_run(network, field);
    size_t distance = plk_subspace_distance(field, sent, space);
    gboolean is_within = distance + space->rows == sent->rows;

    if (!distance)
        return g_steal_pointer(&network);
    for (size_t i = 0; is_within && i < PLK_LINK_COUNT; i++) {
        size_t link = (BOTTLENECK + i) % PLK_LINK_COUNT;
        network->states[link] = PLK_LINK_CUT;
        if (delivers(network, field, space))
            return g_steal_pointer(&network);
        network->states[link] = PLK_LINK_SOUND;
    }
    for (size_t i = 0; distance <= 2 && i < PLK_LINK_COUNT; i++) {
        size_t link = (BOTTLENECK + i) % PLK_LINK_COUNT;
        if (corrupt_towards(network, field, link, sound->packets[link], space))
            return g_steal_pointer(&network);
    }
    return NULL;
}

/* The word of the zero message shows nothing of how a message is encoded. */
static int rate_suspect(const PlkInstance *instance, const PlkMatrix *word)
{
    g_autoptr(PlkMatrix) message = plk_code_message(instance->code, word, NULL);
    g_autoptr(PlkNetwork) network =
        plk_network_check(instance->code, NULL)
            ? plk_network_explain(instance->field, word, instance->space)
            : NULL;

    return 2 * (network != NULL) + !plk_matrix_is_zero(message);
}

PlkMatrix *plk_likely_sent_word(const PlkInstance *instance, const PlkList *list)
{
    const PlkMatrix *recorded = instance->problem->channel.sent;
    g_autoptr(PlkMatrix) message =
        recorded ? plk_code_message(instance->code, recorded, NULL) : NULL;
    PlkMatrix *likeliest = NULL;
    int best = -1;

    if (message)
        return plk_matrix_copy(recorded);
    for (size_t i = 0; list && i < MIN(list->length, MAX_SUSPECTS) && best < 3; i++) {
        g_autoptr(PlkMatrix) word = plk_list_matrix(list, i);
        int rating = rate_suspect(instance, word);
        if (rating > best) {
            best = rating;
            plk_matrix_free(likeliest);
            likeliest = g_steal_pointer(&word);
        }
    }
    return likeliest
               ? likeliest
               : plk_numbered_codeword(instance->code, plk_codeword_count(instance->code) > 1);
}

/* One that explains the received space; else the likeliest word on sound links. */
static PlkNetwork *guess_network(const PlkInstance *instance, const PlkList *list)
{
    g_autoptr(PlkMatrix) word = plk_likely_sent_word(instance, list);
    PlkNetwork *network = plk_network_explain(instance->field, word, instance->space);

    return network ? network : plk_network_new(word);
}

PlkDelivery *plk_delivery_new(const PlkInstance *instance, const PlkList *list,
                              const PlkNetwork *network, GError **error)
{
    if (!plk_network_check(instance->code, error))
        return NULL;

    const PlkField *field = instance->field;
    PlkDelivery *delivery = g_new0(PlkDelivery, 1);
    delivery->network = network ? plk_network_copy(network) : guess_network(instance, list);
    delivery->traffic = plk_network_run(delivery->network, field);
    delivery->text = plk_letters_read(instance->code, delivery->network->sent);
    delivery->space =
        plk_matrix_rref(field, delivery->traffic->arrived[delivery->network->receiver]);
    delivery->distance = plk_subspace_distance(field, delivery->network->sent, delivery->space);
    delivery->is_received = plk_matrix_equal(delivery->space, instance->space);
    if (list && delivery->is_received)
        delivery->candidate_count = MIN(list->length, PLK_MAX_CANDIDATES);
    for (size_t i = 0; i < delivery->candidate_count; i++) {
        PlkMatrix *rref = plk_list_matrix(list, i);
        delivery->candidates[i] = (PlkCandidate){rref, plk_letters_read(instance->code, rref),
                                                 list->codewords[i]->distance};
    }
    return delivery;
}

void plk_delivery_free(PlkDelivery *delivery)
{
    for (size_t i = 0; i < delivery->candidate_count; i++) {
        plk_matrix_free(delivery->candidates[i].rref);
        g_free(delivery->candidates[i].text);
    }
    plk_matrix_free(delivery->space);
    g_free(delivery->text);
    plk_traffic_free(delivery->traffic);
    plk_network_free(delivery->network);
    g_free(delivery);
}
