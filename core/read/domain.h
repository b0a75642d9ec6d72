/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fields and polynomial rings, as a text declares them. */
#pragma once

#include "core/field/field.h"
#include "core/read/dialect.h"

#define PLK_MAX_FIELD_DEGREE 16

/* Start from zeros, which declare nothing. The reader owns the strings. */
typedef struct {
    size_t origin; /* in the original */
    gboolean has_order;
    guint64 order;        /* 0 for characteristic 0 */
    gboolean is_residues; /* so the order has to be prime */
    gboolean is_conway;   /* the program's modulus, as none is stated */
    gboolean hides_modulus;
    size_t degree; /* of the modulus; 0 where none is stated */
    PlkElement modulus[PLK_MAX_FIELD_DEGREE + 1];
    const char *generator;    /* its name, or NULL */
    gboolean names_generator; /* a variable that holds this field stands for its generator */

    gboolean is_ring;
    const char *const *names; /* NULL where the script would have to be run to know them */
    PlkTextSpan names_span;
    guint64 rank; /* where it is stated */
    gboolean is_boolean;
    PlkTextSpan relations; /* of a quotient */
} PlkDomain;

/* GF(9, modulus=…), ZZ/3[x, y], a name for one of these, and so on. The second moves past it. */
gboolean plk_sees_domain(const PlkReader *reader, const PlkLexer *in);
gboolean plk_take_domain(PlkReader *reader, PlkLexer *in, PlkDomain *domain);

/* Also "Finite Field in a of size 2^3", "F_7" and their like. FALSE where there is none. */
gboolean plk_take_field_in_words(PlkReader *reader, PlkLexer *in, PlkDomain *domain);

/* The same, where there must be one, and it is the text's. */
gboolean plk_read_field(PlkReader *reader, PlkLexer *in);

/* An argument such as order=2^3 or modulus=11, where that is the field's. */
gboolean plk_take_field_option(PlkReader *reader, PlkLexer *in);

PlkDomain plk_domain_of_order(const PlkReader *reader, const PlkLexer *in, guint64 order);

/* A polynomial, a list of coefficients, a number or a name. It makes a prime field a larger one. */
gboolean plk_domain_set_modulus(PlkReader *reader, const PlkLexer *outer, PlkTextSpan span,
                                PlkDomain *domain);
void plk_domain_set_modulus_number(PlkDomain *domain, guint64 number);
void plk_domain_set_generator(PlkReader *reader, const PlkLexer *in, PlkTextSpan name,
                              PlkDomain *domain);

/* ring.c. The first turns F_p[a]/(f) into a field, and leaves a field as it is. */
gboolean plk_domain_make_field(PlkReader *reader, const PlkLexer *in, PlkDomain *domain);
gboolean plk_domain_set_names(PlkReader *reader, const PlkLexer *outer, PlkTextSpan list,
                              PlkDomain *domain);
gboolean plk_domain_set_spelt_names(PlkReader *reader, const PlkLexer *in, PlkTextSpan where,
                                    const char *spelt, PlkDomain *domain);

/* As many names as the rank: the stem, and then `range`, where # is the rank. */
gboolean plk_domain_number_names(PlkReader *reader, const PlkLexer *in, PlkTextSpan stem,
                                 const char *range, PlkDomain *domain);
gboolean plk_take_ring_call(PlkReader *reader, PlkLexer *in, PlkDomain *domain);
gboolean plk_take_ring_suffixes(PlkReader *reader, PlkLexer *in, PlkDomain *domain);

gboolean plk_take_angled_names(PlkLexer *in, PlkTextSpan *names);

/* What follows "NAME<names> =": a field with its generator, or a ring with its unknowns. */
gboolean plk_read_named_domain(PlkReader *reader, PlkLexer *in, PlkTextSpan name,
                               PlkTextSpan names);

/* domain-check.c. A declaration may only serve to build another, and so be of a subfield. What is
 * used is the field of the entries or equations at hand. */
gboolean plk_declare_domain(PlkReader *reader, const PlkDomain *domain);
gboolean plk_use_domain(PlkReader *reader, const PlkDomain *domain);
gboolean plk_use_order(PlkReader *reader, const PlkLexer *in, guint64 order);

/* Whether the problem's modulus is Conway's. It sets reader->conway. */
gboolean plk_reader_is_conway(PlkReader *reader);

/* Two moduli give isomorphic fields, but a text does not say by which isomorphism. So this is asked
 * wherever the generator, or the number of an element, has been read. */
gboolean plk_check_modulus(PlkReader *reader, const PlkDomain *domain);
