/* Messages and questions, on both stacks. All their text is plain. A dialog with content of its
 * own is a modal AdwWindow, which both stacks have. */
#pragma once

#include <adwaita.h>

typedef struct {
    const char *label; /* translated, with a mnemonic */
    AdwResponseAppearance appearance;
} PlkAnswer;

/* Called exactly once, with the index of the answer. */
typedef void (*PlkAnsweredFunc)(size_t answer, gpointer data);

/* The first answer is the one that changes nothing: Escape gives it, and so does closing the
 * window. Enter gives the suggested one. `parent` is any widget in a window. */
void plk_ask(GtkWidget *parent, const char *heading, const char *body, const PlkAnswer *answers,
             size_t answer_count, PlkAnsweredFunc answered, gpointer data);

/* The same with a widget below the body, which it takes. */
void plk_ask_showing(GtkWidget *parent, const char *heading, const char *body, GtkWidget *shown,
                     const PlkAnswer *answers, size_t answer_count, PlkAnsweredFunc answered,
                     gpointer data);

/* With one button, which closes it. */
void plk_alert(GtkWidget *parent, const char *heading, const char *body);
