/* Runs the main loop until a condition holds. */
#pragma once

#include <glib.h>

#define RUN_UNTIL(condition) \
    while (!(condition))     \
    g_main_context_iteration(NULL, TRUE)
