/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture of a result, with no widget: what a worker computed for it, and how it is looked at. */
#pragma once

#include "ui/draw/canvas.h"
#include "ui/model/session.h"

typedef struct PlkSceneType PlkSceneType;
typedef struct PlkSketch PlkSketch;
typedef struct PlkTableau PlkTableau;

typedef struct {
    const PlkSceneType *type;

    /* What the model is computed from; owned. */
    PlkResult *result;
    size_t part;
    PlkMatrix *subspace; /* the selected codeword or probe, in RREF once computed; or NULL */
    size_t page;         /* from 1; 0 for that of the subspace */
    gpointer memory;     /* what the type's `recall` gave */
    gboolean staged;     /* only what a step of the lesson does not say itself, and larger */
    gpointer model;

    /* Set before each drawing; borrowed. */
    PlkNotation notation;
    gboolean covered;              /* the results are left out, for the room to guess */
    size_t spot;                   /* that is pointed at */
    const PlkEquationId *equation; /* the selected one of Algorithm 1's full form, or NULL */
    const size_t *coordinate;      /* the selected x_J, or NULL */
    const PlkMatrix *values;       /* of the unknowns, where those are probed; or NULL */
    const PlkMatrix *followed;     /* U, where a lecture's step speaks of it; or NULL */
    double remaining;              /* the share of its motion that is still to come; 0 at rest */
    size_t earlier_radius;         /* from which a ball grows or shrinks in that motion */
    gboolean is_upright;           /* plk_scene_draw() sets it where the type has such a form */
} PlkScene;

/* What activating a spot asks for. It borrows from the scene; zero asks for nothing. */
typedef struct {
    const PlkMatrix *subspace; /* to select, or to deselect where it is selected */
    const PlkMatrix *values;
    const PlkEquationId *equation;
    size_t page;
} PlkSceneChoice;

/* When a picture on a stage moves. */
typedef enum {
    PLK_MOVES_ON_ARRIVAL = 1 << 0,
    PLK_MOVES_ON_ANSWER = 1 << 1,
    PLK_MOVES_WITH_RADIUS = 1 << 2,
} PlkMotionFlag;

struct PlkSceneType {
    const char *title; /* both marked with N_() */
    const char *save_label;
    const char *file_stem;
    const char *example;  /* one that the picture fits */
    PlkSize size;         /* in em; the drawing is scaled from this to its room */
    PlkSize upright_size; /* of a second form, for a narrow room; or zero */
    gboolean needs_list;  /* else an instance is enough */
    guint motion;         /* of PlkMotionFlag */
    double motion_seconds;

    /* On a worker. PLK_ERROR_LIMIT says that the problem is too large for the picture. The first
     * is quick, and may be NULL. */
    gboolean (*check)(const PlkCode *code, GError **error);
    gpointer (*compute)(const PlkScene *scene, const PlkWork *work, GError **error);
    GDestroyNotify free_model;

    void (*draw)(const PlkSketch *sketch);
    char *(*describe)(const PlkScene *scene);

    /* All of these may be NULL. */
    PlkSize (*measure)(const PlkScene *scene, PlkPen *pen); /* in em, in place of `size` */
    PlkSceneChoice (*choose)(const PlkScene *scene);
    gpointer (*recall)(PlkSession *session); /* what else the model depends on */
    GDestroyNotify forget;
    gboolean (*fill)(PlkTableau *tableau, const PlkScene *scene); /* where that is the model */
};

extern const PlkSceneType plk_grid_scene;    /* vectors as a grid */
extern const PlkSceneType plk_lines_scene;   /* PG(3, 2) beside the Klein quadric */
extern const PlkSceneType plk_space_scene;   /* the left half of that */
extern const PlkSceneType plk_quadric_scene; /* the right half */
extern const PlkSceneType plk_sieve_scene;   /* all vectors, then each kind of equation */
extern const PlkSceneType plk_table_scene;   /* the whole code */
extern const PlkSceneType plk_bruhat_scene;  /* the coordinates in the basis T */

/* Whether the result has what the picture needs, and is small enough. For any thread. */
gboolean plk_scene_fits(const PlkSceneType *type, const PlkResult *result);

/* With nothing selected, and no model yet. */
PlkScene *plk_scene_new(const PlkSceneType *type, const PlkResult *result, size_t part);
void plk_scene_free(PlkScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkScene, plk_scene_free)

/* For a worker. The functions below need it to have succeeded. */
gboolean plk_scene_compute(PlkScene *scene, const PlkWork *work, GError **error);

/* The size, in units, at which the text is that of the pen. */
PlkSize plk_scene_measure(const PlkScene *scene, PlkPen *pen);

/* As large as fits the room, text and all. The spots may be NULL. */
void plk_scene_draw(const PlkScene *scene, PlkPen *pen, cairo_t *cr, PlkSize room, PlkSpots *spots);

/* The caption of the scene's spot, or of the whole. The caller frees it. */
char *plk_scene_describe(const PlkScene *scene);

/* How far a part of the motion has come, which lasts between these two shares of the whole. It
 * starts and stops softly. */
double plk_scene_phase(const PlkScene *scene, double start, double end);

/* "U₂" for a listed codeword, but "U" for the followed one and any other. The caller frees it. */
char *plk_scene_name(const PlkScene *scene, const PlkMatrix *rref);
