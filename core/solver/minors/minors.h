/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "minors": a matrix of linear forms that must have low rank, searched without writing out
 * its minors. */
#pragma once

#include "core/solver/search.h"

/* Searches the task's minors, and the other equations at each of their leaves. */
void plk_minors_search(PlkSolving *search);
