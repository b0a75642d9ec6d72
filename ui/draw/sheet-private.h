/* What the files of the sheet share. */
#pragma once

#include "ui/draw/sheet.h"

typedef struct {
    guint64 rows;
    size_t columns;

    PlkSheetMetrics metrics; /* as the subclass gave them */
    double measured[2];      /* the natural size that GTK knows, by GtkOrientation */
    double column_width;     /* after stretching */
    PlkRect body;            /* where the cells scroll */
    double scroll_width;     /* of all the columns, with the room at their sides */

    /* A double cannot count 2^63 rows, so the scroll bar only follows these. */
    guint64 top_row;
    double top_offset;
    double left_offset;

    PlkCell cursor;
    gboolean cursor_to_reveal; /* once there is an allocation */
    PlkCell hover;
    gboolean hovering;
    gboolean pointer_inside;
    double pointer_x;
    double pointer_y;

    GtkWidget *bars[2]; /* by GtkOrientation */
    gboolean moving_bars;

    GtkWidget *cursor_label;
    GtkWidget *screen_label;
    guint screen_timeout;
} PlkSheetPrivate;

PlkSheetPrivate *plk_sheet_private(PlkSheet *self);

/* By pixels. FALSE if there is nothing to scroll that way. */
gboolean plk_sheet_scroll_by(PlkSheet *self, double dx, double dy);

void plk_sheet_init_input(PlkSheet *self);

/* Finds the cell under the pointer again, after either has moved. */
void plk_sheet_update_hover(PlkSheet *self);

void plk_sheet_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

void plk_sheet_init_text(PlkSheet *self);
void plk_sheet_describe_cursor(PlkSheet *self);
void plk_sheet_describe_screen_soon(PlkSheet *self);
