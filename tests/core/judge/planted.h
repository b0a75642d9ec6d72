/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Systems with one of the usual mistakes, written from the definitions with dense minors. */
#pragma once

#include "core/judge/verdict.h"

/* As text, with its linear equations mixed within their span and its unknowns named in one of
 * several styles. PLK_CAUSE_COUNT plants nothing. The caller frees it. */
char *planted_system(const PlkInstance *instance, PlkCause cause, PlkRandom *random);
