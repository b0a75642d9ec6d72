/* The result of decoding. */
#pragma once

#include "core/code/instance.h"
#include "core/field/row.h"

typedef struct {
    size_t distance;
    const PlkComponent *component;
    PlkWord rows[]; /* of A, packed, without the component's origin */
} PlkCodeword;

/* The list's order between two codewords at the same distance. NULL rows stand for A = 0, which
 * is the first word of its component. */
int plk_codeword_order(const PlkComponent *a_component, const PlkWord *a_rows,
                       const PlkComponent *b_component, const PlkWord *b_rows);

/* Immutable and reference-counted. */
struct PlkList {
    PlkCode *code;
    fmpz_t count;      /* exact, also where the list is cut short */
    fmpz *by_distance; /* exact counts at the distances 0 … n; zero beyond the radius */
    gboolean complete;
    PlkEngine engine;   /* the one that answered; never PLK_ENGINE_AUTO */
    const char *method; /* its route, as an untranslated name */
    double seconds;
    PlkCodeword **codewords; /* by distance, then by entries row by row */
    size_t length;
};

/* The k × n RREF of a listed codeword, which the caller frees. */
PlkMatrix *plk_list_matrix(const PlkList *list, size_t index);

/* FALSE if no listed codeword has this RREF. The index may be NULL. */
gboolean plk_list_find(const PlkList *list, const PlkMatrix *rref, size_t *index);
