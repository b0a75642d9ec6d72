/* What the page says about a result. The caller frees each text. */
#pragma once

#include "ui/model/result.h"

/* "3 codewords within distance 2", or the state in a few words. */
char *plk_list_heading(const PlkResult *result);

/* What one must know to read the list rightly: that it is cut short, that it lacks the sent word,
 * which components were ruled out. May be empty. */
char *plk_list_remarks(const PlkResult *result);

/* Why there are no codewords to show, in sentences; NULL where there are, or soon will be. */
char *plk_list_absence(const PlkResult *result);

/* On the longest list of the code and radius. Slow for a large problem. */
char *plk_list_bounds_text(const PlkInstance *instance);
