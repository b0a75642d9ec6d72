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

/* Borrowed; NULL unless the session's system comes from a file that is being followed. */
PlkFollower *plk_follower_of(PlkSession *session);

/* Replaces the file's content, and takes that as its next version. Asks first if the file holds
 * anything but the system that the window shows. */
void plk_follower_write_back(PlkFollower *self, GtkWidget *parent, const char *text);
