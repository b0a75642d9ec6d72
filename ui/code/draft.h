/* A code as the dialog holds it: a problem, and the texts typed over parts of its code. */
#pragma once

#include "core/code/code.h"
#include "core/code/problem.h"

typedef enum {
    PLK_SETTING_FIELD_MODULUS,
    PLK_SETTING_MODULUS,
    PLK_SETTING_POINTS,
    PLK_SETTING_STEP,
    PLK_SETTING_ETA,
    PLK_SETTING_TWIST,
    PLK_SETTING_SHIFT,
    PLK_SETTING_SPAN,
    PLK_SETTING_COUNT,
} PlkSetting;

/* What the text of PLK_SETTING_SPAN holds. */
typedef enum {
    PLK_SPAN_BASIS,        /* k × ℓ matrices, one above the other or one to a row */
    PLK_SPAN_GENERATOR,    /* of C^p */
    PLK_SPAN_PARITY_CHECK, /* of C^p */
    PLK_SPAN_COUNT,
} PlkSpanForm;

/* Owns its members. */
typedef struct {
    PlkProblem *problem;
    char *typed[PLK_SETTING_COUNT]; /* NULL keeps the problem's value; blank is the default */
    PlkSpanForm span_form;
} PlkDraft;

PlkDraft *plk_draft_copy(const PlkDraft *draft);
void plk_draft_free(PlkDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkDraft, plk_draft_free)

/* Reads the texts and builds the code, which is slow. An error names the setting or the
 * condition that failed. */
gboolean plk_draft_build(const PlkDraft *draft, PlkProblem **problem, PlkCode **code,
                         const PlkWork *work, GError **error);

/* Translated. */
const char *plk_setting_title(PlkSetting setting);
gboolean plk_setting_applies(PlkSetting setting, const PlkCodeSpec *spec);

/* Text that reads back as the spec's value: empty for a default, and NULL where it is too long for
 * a text field. The span is given as a basis. The caller frees it. */
char *plk_setting_text(PlkSetting setting, const PlkCodeSpec *spec);

/* The same for the code's first component, in any form. Slow. */
char *plk_span_text(const PlkCode *code, PlkSpanForm form);

/* The first rows of the generator or parity-check matrix of C^p; NULL once the work is stopped. */
PlkMatrix *plk_block_code_rows(const PlkComponent *component, PlkSpanForm form, size_t rows,
                               const PlkWork *work, GError **error);
