/* File choosers, on both stacks. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *name;     /* translated: "PDF document" */
    const char *suffixes; /* without dots, parted by spaces: "txt csv"; NULL for all files */
} PlkFileType;

/* Called exactly once. The file is borrowed, and NULL if the user chose none or the parent's
 * window has gone. It is also NULL if the chooser failed, and the user has then been told. */
typedef void (*PlkFileChosenFunc)(GFile *file, gpointer data);

/* `parent` is any widget in a window. */
void plk_choose_file_to_open(GtkWidget *parent, const char *title, const PlkFileType *types,
                             size_t type_count, PlkFileChosenFunc chosen, gpointer data);

void plk_choose_folder(GtkWidget *parent, const char *title, PlkFileChosenFunc chosen,
                       gpointer data);

/* `folder` is where to start, or NULL. */
void plk_choose_file_to_save(GtkWidget *parent, const char *title, const PlkFileType *type,
                             GFile *folder, const char *suggested_name, PlkFileChosenFunc chosen,
                             gpointer data);
