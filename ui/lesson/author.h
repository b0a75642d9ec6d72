/* What the steps of a lesson are written with. A step tells, asks once, and answers. */
#pragma once

#include "core/base/error.h"
#include "core/judge/solve.h"
#include "ui/lesson/lesson.h"

typedef struct {
    const PlkResult *result;
    const PlkInstance *instance;
    const PlkField *field;
    size_t n;
    size_t k;
    const PlkPart *part;
    const PlkComponent *component;
    PlkSystem *system;     /* whole and in the full form, with the problem's relations */
    const PlkMatrix *word; /* the example U */
    PlkNotation notation;
    PlkLessonMedium medium;
    size_t few; /* how many points, equations or codewords to write out */
    const PlkWork *work;

    PlkSolutions *linear_solutions; /* from their step on; NULL unless they suit hand work */
    PlkStepOfLesson *step;
    GPtrArray *kept_texts;
} PlkAuthor;

void plk_author_say(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Goes on with the last paragraph. */
void plk_author_add(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* All that follows in the step is the answer. */
void plk_author_ask(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A very long one is cut in the middle. A block stays valid until the next one is written. */
PlkBlock *plk_author_formula(PlkAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The first equations of a kind, and how many there are in all. */
void plk_author_equations(PlkAuthor *author, PlkKind kind, size_t most);

/* A matrix of any size, whose entries are asked for only where they can be shown. The texts that
 * `entry` returns belong to the author. */
typedef const char *(*PlkAuthorEntry)(PlkAuthor *author, size_t row, size_t column,
                                      gconstpointer data);
PlkBlock *plk_author_table(PlkAuthor *author, const char *name, size_t rows, size_t columns,
                           PlkAuthorEntry entry, gconstpointer data);
PlkBlock *plk_author_matrix(PlkAuthor *author, const char *name, const PlkMatrix *matrix);

/* With the dividers of [0 | I | A], where the component has that form. */
PlkBlock *plk_author_codeword(PlkAuthor *author, const char *name, const PlkMatrix *matrix,
                              const PlkComponent *component);

/* R as it was typed, where a stage lets it be edited. */
void plk_author_received(PlkAuthor *author);

/* The codeword of the message a₀ = α, or else of the first unit message. Both depend on the code
 * alone, so they give nothing of the list away. */
gboolean plk_author_has_alpha(const PlkAuthor *author);
PlkMatrix *plk_author_example(const PlkAuthor *author, gboolean of_alpha);

/* Pieces of text, which last as long as the author. The first takes its argument. */
const char *plk_author_keep(PlkAuthor *author, char *text);
const char *plk_author_count(PlkAuthor *author, const fmpz_t count);
const char *plk_author_equation_count(PlkAuthor *author, PlkKind kind);
const char *plk_author_unknown_count(PlkAuthor *author);
const char *plk_author_element(PlkAuthor *author, PlkElement element);

/* "x₁₃", and for a long index set "x₁…₆₃,₆₅". */
const char *plk_author_minor(PlkAuthor *author, const char *letter, const size_t *subset,
                             size_t length);

/* "A₂₁" */
const char *plk_author_entry(PlkAuthor *author, const char *letter, size_t row, size_t column);

/* The name of F_{q^degree}: "F₄", "F(2⁵⁶)". */
const char *plk_author_field(PlkAuthor *author, size_t degree);

void plk_block_clear(gpointer block);

/* steps-code.c */
void plk_write_network(PlkAuthor *author);
void plk_write_lifting(PlkAuthor *author);
void plk_write_distance(PlkAuthor *author);
void plk_write_field(PlkAuthor *author);
void plk_write_code(PlkAuthor *author);
void plk_write_whole_code(PlkAuthor *author);

/* steps-coordinates.c */
void plk_write_coordinates(PlkAuthor *author);
void plk_write_other_basis(PlkAuthor *author);
void plk_write_entries(PlkAuthor *author);
void plk_write_parity(PlkAuthor *author);
void plk_write_relations(PlkAuthor *author);

/* steps-ball.c */
void plk_write_received(PlkAuthor *author);
void plk_write_task(PlkAuthor *author);
void plk_write_ball(PlkAuthor *author);
void plk_write_determinant(PlkAuthor *author);
void plk_write_any_ball(PlkAuthor *author);

/* steps-solutions.c */
void plk_write_linear_solutions(PlkAuthor *author);
void plk_write_points(PlkAuthor *author);
void plk_write_sieve(PlkAuthor *author);
void plk_write_messages(PlkAuthor *author);
