/* Messages as text. These cost as much as the message is long, so they belong on a worker. */
#pragma once

#include "core/code/code.h"
#include "core/space/notation.h"

/* The coefficients of f, as in "(α + 1, α)", or the factors of a linear code's basis, or the number
 * of a listed word; cut short with "…" after about `limit` bytes. The caller frees it. */
char *plk_codeword_message_text(const PlkCode *code, const PlkMatrix *codeword,
                                PlkNotation notation, size_t limit);

/* The codeword of a typed message, whose missing entries are zero. */
PlkMatrix *plk_message_encode_text(const PlkCode *code, size_t component, const char *text,
                                   GError **error);

/* One translated sentence on what to type. The caller frees it. */
char *plk_message_hint(const PlkComponent *component);
