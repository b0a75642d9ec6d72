/* A code's parameters (n, size, distance, k)_q with its family, found on a worker. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/code.h"

#define PLK_TYPE_CODE_SUMMARY (plk_code_summary_get_type())
G_DECLARE_FINAL_TYPE(PlkCodeSummary, plk_code_summary, PLK, CODE_SUMMARY, GtkBox)

/* `in_words` adds what each of the numbers means. */
GtkWidget *plk_code_summary_new(gboolean in_words);

/* A summary in words needs this once: the view of a closest pair, for the caller to place beside
 * it. It shows where the distance was found by one. */
GtkWidget *plk_code_summary_new_pair(PlkCodeSummary *self);

/* The code is NULL where it is not built, or cannot be. */
void plk_code_summary_show(PlkCodeSummary *self, const PlkCodeSpec *spec, const PlkCode *code);
