/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A code as the dialog holds it: a problem, and the texts typed over the keys of its code. */
#pragma once

#include "core/code/instance.h"
#include "core/format/key-text.h"

/* Owns its members. */
typedef struct {
    PlkProblem *problem;
    GHashTable *typed;
    PlkAnswers answers;
    gboolean text_is_whole; /* the last change was a paste, a drop or a file, and not a key */

    /* A file that stands for the key's text, until it has been read into the problem; or NULL. */
    char *path;
    const PlkFamilyKey *path_key;
} PlkDraft;

PlkDraft *plk_draft_new(const PlkProblem *problem);
PlkDraft *plk_draft_copy(const PlkDraft *draft);
void plk_draft_free(PlkDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkDraft, plk_draft_free)

/* NULL keeps the problem's value, and a blank text is the default. The component is 0, except for
 * the modulus and the points of a later one. */
const char *plk_draft_get_typed(const PlkDraft *draft, const PlkFamilyKey *key, size_t component);
void plk_draft_set_typed(PlkDraft *draft, const PlkFamilyKey *key, size_t component,
                         const char *text);

/* The key by which the spec's family describes later components, or NULL. */
const PlkFamilyKey *plk_components_key(const PlkCodeSpec *spec);

/* As plk_key_text(), for any component. */
char *plk_component_key_text(const PlkFamilyKey *key, const PlkCodeSpec *spec, size_t component);

/* What a draft came to. Owns its members. */
typedef struct {
    PlkProblem *problem;
    PlkCode *code;
    PlkInstance *instance; /* NULL where the received matrix does not suit */
    GHashTable *same_code; /* from a key of any family to the text that gives this code by it */
} PlkOutcome;

/* Reads the texts and builds the code, which is slow. An error names the key or the condition that
 * failed. */
PlkOutcome *plk_draft_build(const PlkDraft *draft, const PlkWork *work, GError **error);
void plk_outcome_free(PlkOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkOutcome, plk_outcome_free)
