/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps the user's system up to date with the file that it was opened from. Each new version is a
 * step to undo. One that cannot be read changes nothing, and the session is told why. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_FOLLOWER (plk_follower_get_type())
G_DECLARE_FINAL_TYPE(PlkFollower, plk_follower, PLK, FOLLOWER, GObject)

/* For the file that the current problem's system has just come from. It rests while the problem has
 * another system or none, and ends with its last reference. */
PlkFollower *plk_follower_new(PlkSession *session, GFile *file);
