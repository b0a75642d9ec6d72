/* Cells of an exported CSV file. */
#pragma once

#include <glib.h>

/* Appends one cell, without a separator. It is quoted where needed, and text that a spreadsheet
 * would run as a formula gets a leading apostrophe. */
void plk_csv_append_cell(GString *csv, const char *text);
