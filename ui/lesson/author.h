/* What the steps of a lesson are written with. */
#pragma once

#include "core/base/error.h"
#include "ui/lesson/lesson.h"

typedef struct {
    const PlkResult *result;
    const PlkInstance *instance;
    const PlkCodeSpec *spec;
    const PlkField *field;
    const PlkPart *part;
    const PlkComponent *component;
    PlkSystem *system; /* whole and in the full form, with the problem's relations */
    PlkNotation notation;
    PlkLessonMedium medium;
    size_t few; /* how many points, equations or codewords to write out */

    /* The codeword that serves as the example throughout. */
    PlkMatrix *a;
    PlkMatrix *word;
    size_t word_index;         /* in the list, or G_MAXSIZE */
    gboolean word_is_of_alpha; /* its message is a₀ = α; else it is a₀ = 1 */

    PlkStepOfLesson *step;
    gboolean answering; /* from a task to the end of its step */
    GPtrArray *scraps;
} PlkAuthor;

void plk_author_say(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Goes on with the last paragraph. */
void plk_author_add(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A very long one is cut in the middle. */
void plk_author_formula(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);
void plk_author_task(PlkAuthor *author, const char *text);
void plk_author_suggest(PlkAuthor *author, const char *text);

/* The block stays valid until the next one is written. */
PlkBlock *plk_author_matrix(PlkAuthor *author, const char *name, const PlkMatrix *matrix);

/* The same with the dividers of [0 | I | A]. */
PlkBlock *plk_author_codeword(PlkAuthor *author, const char *name, const PlkMatrix *matrix,
                              const PlkComponent *component);

/* How many rows and columns of a matrix are ever looked at. */
#define PLK_CORNER_ROWS 13
#define PLK_CORNER_COLUMNS 25

/* Pieces of text, which last as long as the author. The first takes its argument. */
const char *plk_author_keep(PlkAuthor *author, char *text);
const char *plk_author_count(PlkAuthor *author, const fmpz_t count);
const char *plk_author_element(PlkAuthor *author, PlkElement element);

/* The name of F_{q^degree}: "F₄", "F(2⁵⁶)". */
const char *plk_author_field(PlkAuthor *author, size_t degree);

void plk_write_field(PlkAuthor *author);
void plk_write_code(PlkAuthor *author);
void plk_write_lifting(PlkAuthor *author);
void plk_write_received(PlkAuthor *author);
void plk_write_coordinates(PlkAuthor *author);
void plk_write_parity(PlkAuthor *author);
void plk_write_ball(PlkAuthor *author);
void plk_write_relations(PlkAuthor *author);
void plk_write_list(PlkAuthor *author);
