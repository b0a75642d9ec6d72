/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sends messages through the network of one session, and makes what arrives its received matrix.
 * It remembers the networks, so that Undo brings back the links with the matrix.
 *
 * Signal: "done" (PlkSender *), after each sending, whether or not it changed the problem. */
#pragma once

#include "core/picture/network.h"
#include "ui/model/session.h"

#define PLK_TYPE_SENDER (plk_sender_get_type())
G_DECLARE_FINAL_TYPE(PlkSender, plk_sender, PLK, SENDER, GObject)

/* The session's own, which lasts as long as that does. */
PlkSender *plk_sender_get(PlkSession *session);

/* Through a copy of the network: the codeword of the text, or for NULL the network's own. */
void plk_sender_send(PlkSender *self, const PlkNetwork *network, const char *text);
gboolean plk_sender_is_busy(PlkSender *self);

/* The network that is being sent through, or else the one that made the newest problem's received
 * matrix; or NULL. Borrowed, like the next two. */
const PlkNetwork *plk_sender_get_network(PlkSender *self);

/* The one that made this problem's received matrix, or NULL. */
const PlkNetwork *plk_sender_recall(PlkSender *self, const PlkProblem *problem);

/* Why the last text was not sent, for as long as the problem has stayed as it was; or NULL. */
const GError *plk_sender_get_refusal(PlkSender *self);
