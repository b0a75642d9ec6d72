/* The one way from a view to a file. */
#pragma once

#include "ui/compat/files.h"
#include "ui/model/job.h"
#include "ui/model/session.h"

/* Asks where to save, then runs `produce` on a worker and writes the GBytes that it returns,
 * atomically. A toast reports success, and an alert the cause of a failure. Takes the input. */
void plk_export_file(PlkSession *session, GtkWidget *parent, const PlkFileType *type,
                     const char *suggested_name, PlkJobFunc produce, gpointer input,
                     GDestroyNotify free_input);
