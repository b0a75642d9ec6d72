/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small problems of every family, each with its list. */
#pragma once

#include "core/decode/decode.h"

typedef void (*CaseFunc)(const PlkInstance *instance, const PlkList *list);

/* Of the keys of a problem file, with ' for ". */
PlkInstance *case_instance(const char *keys);
PlkList *case_list(const PlkInstance *instance);

/* Each code with seeded received spaces of several dimensions. */
void for_each_case(CaseFunc check);
