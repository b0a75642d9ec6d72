/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The butterfly network. The source sends the first ⌈k/2⌉ rows of a codeword, u, to the left and
 * the others, v, to the right. Every other node passes on the sum of what reaches it, row by row,
 * so one receiver gets u and u + v, and the other v and u + v. */
#pragma once

#include "core/decode/list.h"

#define PLK_NETWORK_MAX_K 8
#define PLK_NETWORK_MAX_N 256
#define PLK_MAX_CANDIDATES 30
#define PLK_LINK_COUNT 9
#define PLK_RECEIVER_COUNT 2

typedef enum {
    PLK_STATION_SOURCE,
    PLK_STATION_LEFT,
    PLK_STATION_RIGHT,
    PLK_STATION_MIXER,
    PLK_STATION_RELAY,
    PLK_STATION_RECEIVER, /* the first; the second follows */
    PLK_STATION_COUNT = PLK_STATION_RECEIVER + PLK_RECEIVER_COUNT,
} PlkStation;

typedef struct {
    PlkStation from;
    PlkStation to;
} PlkNetworkLink;

/* Each comes after those that feed it. */
extern const PlkNetworkLink plk_network_links[PLK_LINK_COUNT];

typedef enum {
    PLK_LINK_SOUND,
    PLK_LINK_CUT,
    PLK_LINK_CORRUPT, /* an error z is added to its first packet */
} PlkLinkState;

/* What is sent, and what happens to it. Owns its matrices. */
typedef struct {
    PlkMatrix *sent; /* in RREF */
    PlkLinkState states[PLK_LINK_COUNT];
    PlkMatrix *errors; /* a z for each link; a zero row stands for a fixed one outside `sent` */
    size_t receiver;   /* whose packets are decoded */
} PlkNetwork;

/* FALSE, with PLK_ERROR_LIMIT, for a code whose packets are too many or too long. */
gboolean plk_network_check(const PlkCode *code, GError **error);

/* With sound links. It copies the word. */
PlkNetwork *plk_network_new(const PlkMatrix *sent);
PlkNetwork *plk_network_copy(const PlkNetwork *network);
void plk_network_free(PlkNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkNetwork, plk_network_free)

enum {
    PLK_TERM_U = 1 << 0,
    PLK_TERM_V = 1 << 1,
    PLK_TERM_ERROR = 1 << 2, /* of link 0; the next bit is for link 1 */
};

/* Owns its matrices, none of which is NULL. */
typedef struct {
    PlkMatrix *packets[PLK_LINK_COUNT]; /* that leave each link; no rows where nothing does */
    guint terms[PLK_LINK_COUNT];        /* that they are the sum of */
    PlkMatrix *arrived[PLK_RECEIVER_COUNT];
} PlkTraffic;

PlkTraffic *plk_network_run(const PlkNetwork *network, const PlkField *field);
void plk_traffic_free(PlkTraffic *traffic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTraffic, plk_traffic_free)

/* A network with at most one faulty link that turns `sent` into packets that span `space`; both
 * are in RREF. NULL if there is none. */
PlkNetwork *plk_network_explain(const PlkField *field, const PlkMatrix *sent,
                                const PlkMatrix *space);

/* The RREF of the recorded sent word; else of a listed codeword, if possible one that the network
 * can have turned into the received space; else of any codeword. The list may be NULL. */
PlkMatrix *plk_likely_sent_word(const PlkInstance *instance, const PlkList *list);

typedef struct {
    PlkMatrix *rref;
    char *text;
    size_t distance;
} PlkCandidate;

/* A run of the network, and the list read back as messages. Immutable. */
typedef struct {
    PlkNetwork *network;
    PlkTraffic *traffic;
    char *text;           /* that was sent */
    PlkMatrix *space;     /* the RREF of what the network's receiver got */
    size_t distance;      /* between that and the sent word */
    gboolean is_received; /* it is the instance's received space; else there are no candidates */
    PlkCandidate candidates[PLK_MAX_CANDIDATES]; /* the start of the list */
    size_t candidate_count;
} PlkDelivery;

/* With a NULL network it looks for one that explains the received space, by the recorded sent word
 * or a near codeword. The list may be NULL. It fails where plk_network_check() does. */
PlkDelivery *plk_delivery_new(const PlkInstance *instance, const PlkList *list,
                              const PlkNetwork *network, GError **error);
void plk_delivery_free(PlkDelivery *delivery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkDelivery, plk_delivery_free)
