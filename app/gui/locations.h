/* The program's data, found relative to the program itself: it runs from the build tree and from
 * any prefix with nothing set in the environment. */
#pragma once

#include <gio/gio.h>

/* The folder of the message catalogues. The caller frees it. */
char *plk_find_translations(void);

/* NULL where the schema is not installed. */
GSettings *plk_settings_new(void);
