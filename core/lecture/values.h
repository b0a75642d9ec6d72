/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the live values are written with. A value that does not apply writes nothing. */
#pragma once

#include "core/base/error.h"
#include "core/judge/solve.h"
#include "core/lecture/facts.h"

struct PlkFacts {
    PlkSubject subject;
    const PlkInstance *instance;
    const PlkField *field;
    const PlkMatrix *word;
    size_t n;
    size_t k;
    size_t r;
    const PlkPart *part;
    const PlkComponent *component;
    PlkSystem *system; /* whole and in the full form, with the problem's relations */
    size_t few;        /* how many points, equations or codewords to write out */

    gboolean solved;
    PlkSolutions *linear_solutions; /* NULL unless they suit hand work */
    PlkMentions mentions;
    PlkProse *value; /* that is being written */
    GPtrArray *kept_texts;
};

/* Exactly one of the functions is given. */
typedef struct {
    const char *name;
    void (*write)(PlkFacts *facts);
    gssize (*number)(PlkFacts *facts);  /* negative for none */
    gboolean (*holds)(PlkFacts *facts); /* a condition that is no value */
} PlkLiveValue;

/* Each ends with an entry that has no name. */
extern const PlkLiveValue plk_code_values[];
extern const PlkLiveValue plk_minor_values[];
extern const PlkLiveValue plk_ball_values[];
extern const PlkLiveValue plk_list_values[];

/* The whole system of U's component, in the full form. */
PlkSystem *plk_fact_system(const PlkFacts *facts, PlkRelations relations);

/* Words that stay as they are. */
void plk_fact_words(PlkFacts *facts, const char *words);
void plk_fact_count(PlkFacts *facts, const fmpz_t count);

/* A very long one is cut in the middle. */
PlkPiece *plk_fact_formula(PlkFacts *facts, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* One with no constant term, in the unknowns of the facts' system. */
void plk_fact_equation(PlkFacts *facts, const PlkEquation *equation);

/* The first equations of a kind, with dots where there are more. */
void plk_fact_equations(PlkFacts *facts, PlkKind kind, size_t most);
void plk_fact_equation_count(PlkFacts *facts, PlkKind kind);

/* A matrix of any size, whose entries are asked for only where they can be shown. */
typedef const char *(*PlkFactEntry)(PlkFacts *facts, size_t row, size_t column, gconstpointer data);
PlkPiece *plk_fact_table(PlkFacts *facts, const char *name, size_t rows, size_t columns,
                         PlkFactEntry entry, gconstpointer data);
PlkPiece *plk_fact_matrix(PlkFacts *facts, const char *name, const PlkMatrix *matrix);

/* Whether a matrix of that size is shown without dots. */
gboolean plk_fact_is_whole(const PlkFacts *facts, size_t rows, size_t columns);

/* With the dividers of [0 | I | A], where the component has that form. */
void plk_fact_divide(PlkPiece *codeword, const PlkComponent *component);

/* Pieces of text, which last as long as the facts. The first takes its argument. */
const char *plk_fact_keep(PlkFacts *facts, char *text);
const char *plk_fact_element(PlkFacts *facts, PlkElement element);
const char *plk_fact_indexed(PlkFacts *facts, const char *letter, size_t number);
const char *plk_fact_minor(PlkFacts *facts, const char *letter, const size_t *subset,
                           size_t length);

/* "A₂₁" */
const char *plk_fact_entry(PlkFacts *facts, const char *letter, size_t row, size_t column);

/* All coordinates of a subspace with k rows, where they are few enough to write out. */
void plk_fact_coordinates(PlkFacts *facts, const PlkMatrix *rref, gboolean of_component);
