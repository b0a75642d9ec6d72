/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Codewords by number, and words of a language as such numbers.
 *
 * The numbers run through the components in order; within one, the entries of the message, row by
 * row, are the digits in base q, lowest first. A text is its letters as digits in base 29, lowest
 * first, so over F₂₉ each letter is one entry of the message. */
#pragma once

#include "core/code/code.h"

#define PLK_ALPHABET " ABCDEFGHIJKLMNOPQRSTUVWXYZ?!"
#define PLK_MAX_LETTERS 40

/* The message of the codeword with this number, and its component. NULL beyond the last. */
PlkMatrix *plk_numbered_message(const PlkCode *code, const fmpz_t number, size_t *component);

/* The RREF of that codeword. NULL beyond the last. */
PlkMatrix *plk_numbered_codeword(const PlkCode *code, guint64 number);

/* FALSE where the RREF is no codeword. */
gboolean plk_codeword_number(fmpz_t number, const PlkCode *code, const PlkMatrix *rref);

/* The number of codewords, saturating. */
guint64 plk_codeword_count(const PlkCode *code);

/* The RREF for a text in either case. PLK_ERROR_INVALID names a character outside the alphabet,
 * and PLK_ERROR_LIMIT says how much the code carries. */
PlkMatrix *plk_letters_encode(const PlkCode *code, const char *text, GError **error);

/* In capitals, with no blanks at its end; "…" follows PLK_MAX_LETTERS of a longer one. NULL where
 * the RREF is no codeword. The caller frees it. */
char *plk_letters_read(const PlkCode *code, const PlkMatrix *rref);
