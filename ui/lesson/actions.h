/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The actions that plk_guide_add_actions() adds, and their menus.
 *
 * lesson.next, lesson.previous, lesson.step (a number from 0), lesson.radius (how many sizes to
 * add), and lesson.try: the name of one of our examples, "#0" for the lecture's first, or "".
 *
 * win.lecture (the name of one of ours), win.open-lecture, win.copy-lecture, win.edit-lecture and
 * win.describe-problem. */
#pragma once

#include "ui/lesson/guide.h"

/* A section for the menu on teaching. The caller frees it. */
GMenuModel *plk_lecture_menu_new(void);

/* Gives the buttons a list of the lecture's steps and of the examples, made afresh when it is
 * shown. The guide outlives them. */
void plk_offer_steps(GtkMenuButton *button, PlkGuide *guide);
void plk_offer_examples(GtkMenuButton *button, PlkGuide *guide);
