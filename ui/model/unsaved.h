/* Unsaved work of a window besides its problem, such as answers typed in Practice. Closing the
 * window asks about each part, and the parts are brought back after a crash.
 *
 * Signal: "changed" (PlkUnsaved *). */
#pragma once

#include <glib-object.h>

#define PLK_TYPE_UNSAVED (plk_unsaved_get_type())
G_DECLARE_FINAL_TYPE(PlkUnsaved, plk_unsaved, PLK, UNSAVED, GObject)

typedef void (*PlkSavedFunc)(gboolean saved, gpointer data);

/* A static constant for each kind of work. */
typedef struct {
    const char *key;     /* names it on disk, so it stays the same from release to release */
    const char *warning; /* marked with N_(): "Your answers will be lost unless you save them." */

    /* Brings the work back from its text, and shows it. The problem has been recovered by then. */
    void (*restore)(gpointer owner, const char *state);

    /* Lets the user save the work, and calls `done` exactly once. NULL if it has no file. */
    void (*save)(gpointer owner, PlkSavedFunc done, gpointer data);
} PlkUnsavedKind;

typedef struct {
    const PlkUnsavedKind *kind;
    gpointer owner;
    char *state; /* NULL while nothing is unsaved */
} PlkUnsavedPart;

/* While the window is built, so that there is someone to restore the work. The owner is not
 * referenced, and is not called once the window has gone. */
void plk_unsaved_register(PlkUnsaved *self, const PlkUnsavedKind *kind, gpointer owner);

/* After each change: a text from which the work can be restored, or NULL once it is saved or given
 * up. Cheap enough for every key press. */
void plk_unsaved_set(PlkUnsaved *self, const PlkUnsavedKind *kind, const char *state);

/* The parts that hold work, from 0; NULL past the last. */
const PlkUnsavedPart *plk_unsaved_get_part(PlkUnsaved *self, size_t index);

/* Hands the text to the kind with that key, if there is one. */
void plk_unsaved_restore(PlkUnsaved *self, const char *key, const char *state);
