/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/needed.h"
