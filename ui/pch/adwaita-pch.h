/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Precompiled, since reading these headers is most of the time that a view takes to compile. */
#include <adwaita.h>
