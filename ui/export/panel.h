/* A canvas under a heading, with the button that saves it and a caption that says in words what
 * is pointed at. The caption is also what a screen reader hears. */
#pragma once

#include "ui/draw/canvas.h"
#include "ui/model/session.h"

/* Usually a static constant; `owner` is passed to each function. */
typedef struct {
    const char *title; /* both marked with N_() */
    const char *save_label;
    const char *file_stem;
    PlkCanvasType canvas; /* a saved picture is drawn with NULL spots */
    PlkSize print_size;   /* in em; with more room than that, the picture is magnified */

    /* What stands in place of the picture, translated; NULL where there is a picture. */
    const char *(*absence)(gpointer owner);

    /* The caption of a spot, or of the whole for PLK_NO_SPOT. The caller frees it. */
    char *(*describe)(gpointer owner, size_t spot);
} PlkPanelType;

#define PLK_TYPE_PANEL (plk_panel_get_type())
G_DECLARE_FINAL_TYPE(PlkPanel, plk_panel, PLK, PANEL, GtkWidget)

PlkPanel *plk_panel_new(PlkSession *session, const PlkPanelType *type, gpointer owner);

/* Between the heading and the button that saves. */
void plk_panel_add_control(PlkPanel *self, GtkWidget *control);

/* Without its frame, heading, caption and the button that saves, as on a stage. */
void plk_panel_set_bare(PlkPanel *self, gboolean bare);

/* In em, in place of the type's. In a narrower room the picture scrolls sideways. */
void plk_panel_set_least_size(PlkPanel *self, PlkSize size);

/* Draws and describes anew; the second only draws. */
void plk_panel_changed(PlkPanel *self);
void plk_panel_redraw(PlkPanel *self);

size_t plk_panel_get_spot(PlkPanel *self);

/* Why a result has no instance or no list to draw, translated; NULL where it has a list. */
const char *plk_result_absence(const PlkResult *result);
