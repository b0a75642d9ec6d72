/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A family of codes: all that sets it apart stands in one class, in one file of families/. Problem
 * files, options, help and the Code dialog go by these classes and their keys. */
#pragma once

#include "core/code/code.h"

/* Of all families together. */
#define PLK_MAX_FAMILY_KEYS 48

typedef enum {
    PLK_KEY_NUMBER,     /* a size_t */
    PLK_KEY_MODULUS,    /* from here on a PlkMatrix, NULL for the default: one row, */
    PLK_KEY_ELEMENT,    /* an element of F_{q^ℓ} as one row, */
    PLK_KEY_ELEMENTS,   /* a row for each of several, */
    PLK_KEY_ROWS,       /* a matrix with any number of rows, */
    PLK_KEY_MATRICES,   /* or a row for each of any number of matrices, with its entries */
    PLK_KEY_COMPONENTS, /* the spec's `later` */
} PlkKeyKind;

/* A word that stands for a value which the builder works out. */
typedef struct {
    const char *name;
    const char *title;
} PlkPreset;

#define PLK_PLACE(member) offsetof(PlkCodeSpec, member)

/* Titles, help and hints are marked with N_(), and translated where they are shown. */
typedef struct {
    const char *name; /* as in a problem file: "code.shift". The option is --shift. */
    PlkKeyKind kind;
    size_t place;      /* PLK_PLACE(numbers[i]) or PLK_PLACE(matrices[i]), for a new family */
    const char *title; /* in the Code dialog, and before an error */
    const char *hint;  /* its tooltip */
    const char *help;  /* of the option, in 52 characters; NULL for no option */
    const char *value; /* what stands for the value in the help; NULL for that of its kind */

    size_t standard; /* the default of a number; 0 is not written, if `least` is above it */
    size_t least;

    /* Of the value, or of each of its matrices. */
    PlkShape (*shape)(const PlkCodeSpec *spec);

    gboolean required;
    gboolean implies_family;
    gboolean gives_sizes; /* its matrices are k × n, so those need not be stated */

    /* For another way of giving the value at the same place. Such a key is never written. */
    gboolean (*convert)(PlkCodeSpec *spec, const PlkMatrix *given, GError **error);

    /* The value that gives this code, for a change of family or key. NULL where there is none, or
     * it has more entries than that. */
    PlkMatrix *(*describe)(const PlkCode *code, size_t most_entries);

    const PlkPreset *presets; /* up to one without a name; or NULL */
    size_t preset_place;      /* of a number: 0, or 1 + the index of the chosen preset */

    /* PLK_KEY_COMPONENTS: how many points the component has, and their degree. FALSE past the
     * last one that has points. */
    gboolean (*points_shape)(const PlkCodeSpec *spec, size_t later_index, PlkShape *shape);
} PlkFamilyKey;

/* Gets a line of a code's description; one without a label is a sentence. */
typedef void (*PlkFactFunc)(const char *label, const char *value);

/* Only `title` and `build` are required. */
typedef struct {
    const char *title;
    const PlkFamilyKey *const *keys; /* up to a NULL */
    gboolean without_delta;          /* δ is none of its sizes */
    gboolean any_k;                  /* k may exceed n − k */

    /* Further conditions on the sizes. Quick. */
    gboolean (*check_sizes)(const PlkCodeSpec *spec, GError **error);

    /* Given code->field, checks the family's conditions, adds the components, writes every key's
     * value into code->spec, and says what it knows of the distance. */
    gboolean (*build)(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error);

    /* Fits the values to the sizes, which were those of `old`. Where q or a key's shape has
     * changed, its value is back at the default already. With NULL, the family has just been
     * chosen. Quick. */
    void (*resize)(PlkCodeSpec *spec, const PlkCodeSpec *old);

    void (*describe)(const PlkCode *code, PlkFactFunc fact);
} PlkFamilyClass;

#define PLK_DECLARE_FAMILY(upper, lower) extern const PlkFamilyClass plk_##lower##_family;
PLK_FAMILIES(PLK_DECLARE_FAMILY)

const PlkFamilyClass *plk_family_class(PlkFamily family);

/* Translated. */
const char *plk_family_title(PlkFamily family);

/* The keys of one family, and those of all, each once. Both end with NULL. */
const PlkFamilyKey *const *plk_family_keys(PlkFamily family);
const PlkFamilyKey *const *plk_all_family_keys(void);
gboolean plk_family_has_key(PlkFamily family, const PlkFamilyKey *key);

/* The first family that has the key. */
PlkFamily plk_key_family(const PlkFamilyKey *key);

/* Where a spec holds the key's value. */
size_t *plk_key_number(const PlkFamilyKey *key, const PlkCodeSpec *spec);
PlkMatrix **plk_key_matrix(const PlkFamilyKey *key, const PlkCodeSpec *spec);

/* The preset that stands for the value, or NULL. */
const PlkPreset *plk_key_preset(const PlkFamilyKey *key, const PlkCodeSpec *spec);
void plk_key_set_preset(const PlkFamilyKey *key, PlkCodeSpec *spec, const PlkPreset *preset);

void plk_key_reset(const PlkFamilyKey *key, PlkCodeSpec *spec);

/* The modulus of F_q is no family's key, but is read and shown like one. */
extern const PlkFamilyKey plk_field_modulus_key;

/* For builders. It takes the component, and is FALSE for NULL. */
gboolean plk_code_add(PlkCode *code, PlkComponent *component);

/* What the families that are made of Gabidulin codes share. */
extern const PlkFamilyKey plk_modulus_key;
extern const PlkFamilyKey plk_points_key;

/* Adds the lifted code of k × width matrices, transposed where it is too narrow for k points. The
 * twist is that of `twisted`; it, `given` and `used` may be NULL. */
gboolean plk_code_add_gabidulin(PlkCode *code, size_t width, const PlkPointsSpec *given,
                                const PlkCodeSpec *twisted, PlkPointsSpec *used,
                                const PlkWork *work, GError **error);

/* Says nothing for NULL. */
void plk_polynomial_fact(PlkFactFunc fact, const char *label, const PlkCode *code,
                         const PlkMatrix *row, const char *variable);
