/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/family.h"

#include "core/base/error.h"
#include "core/field/flint-bridge.h"
#include "core/space/notation.h"

#define CLASS_OF(upper, lower) &plk_##lower##_family,
#define NAME_OF(upper, lower) #lower,

const PlkFamilyClass *plk_family_class(PlkFamily family)
{
    static const PlkFamilyClass *const classes[] = {PLK_FAMILIES(CLASS_OF)};
    return classes[family];
}

const char *plk_family_name(PlkFamily family)
{
    static const char *const names[] = {PLK_FAMILIES(NAME_OF)};
    return names[family];
}

const char *plk_family_title(PlkFamily family)
{
    return _(plk_family_class(family)->title);
}

const PlkFamilyKey *const *plk_family_keys(PlkFamily family)
{
    static const PlkFamilyKey *const none[] = {NULL};
    const PlkFamilyKey *const *keys = plk_family_class(family)->keys;
    return keys ? keys : none;
}

gboolean plk_family_has_key(PlkFamily family, const PlkFamilyKey *key)
{
    const PlkFamilyKey *const *own = plk_family_keys(family);
    while (*own && *own != key)
        own++;
    return *own != NULL;
}

PlkFamily plk_key_family(const PlkFamilyKey *key)
{
    PlkFamily family = 0;
    while (family + 1 < PLK_FAMILY_COUNT && !plk_family_has_key(family, key))
        family++;
    return family;
}

const PlkFamilyKey *const *plk_all_family_keys(void)
{
    static const PlkFamilyKey *all[PLK_MAX_FAMILY_KEYS + 1];
    static gsize gathered;
    if (g_once_init_enter(&gathered)) {
        size_t count = 0;
        for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++)
            for (const PlkFamilyKey *const *key = plk_family_keys(family); *key; key++)
                if (plk_key_family(*key) == family && count < PLK_MAX_FAMILY_KEYS)
                    all[count++] = *key;
        g_once_init_leave(&gathered, TRUE);
    }
    return all;
}

size_t *plk_key_number(const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    return G_STRUCT_MEMBER_P(spec, key->place);
}

PlkMatrix **plk_key_matrix(const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    return G_STRUCT_MEMBER_P(spec, key->place);
}

const PlkPreset *plk_key_preset(const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    size_t chosen = key->presets ? G_STRUCT_MEMBER(size_t, spec, key->preset_place) : 0;
    return chosen ? &key->presets[chosen - 1] : NULL;
}

void plk_key_set_preset(const PlkFamilyKey *key, PlkCodeSpec *spec, const PlkPreset *preset)
{
    g_clear_pointer(plk_key_matrix(key, spec), plk_matrix_free);
    if (key->presets)
        G_STRUCT_MEMBER(size_t, spec, key->preset_place) =
            preset ? (size_t)(preset - key->presets) + 1 : 0;
}

void plk_key_reset(const PlkFamilyKey *key, PlkCodeSpec *spec)
{
    if (key->kind == PLK_KEY_NUMBER)
        *plk_key_number(key, spec) = key->standard;
    else if (key->kind == PLK_KEY_COMPONENTS)
        plk_code_spec_set_later_count(spec, 0);
    else
        plk_key_set_preset(key, spec, NULL);
}

static PlkShape field_modulus_shape(const PlkCodeSpec *spec)
{
    guint32 p = 0;
    guint degree = 1;
    plk_split_prime_power(spec->q, &p, &degree);
    return (PlkShape){1, degree + 1};
}

const PlkFamilyKey plk_field_modulus_key = {
    .name = "field_modulus",
    .kind = PLK_KEY_MODULUS,
    .place = PLK_PLACE(field_modulus),
    .title = N_("Field modulus"),
    .hint = N_("Defines the field of q elements: monic and irreducible over the prime field"),
    .shape = field_modulus_shape,
};

gboolean plk_code_add(PlkCode *code, PlkComponent *component)
{
    if (!component)
        return FALSE;
    /* The room doubles whenever the count is a power of 2. */
    size_t count = code->component_count++;
    if (!(count & (count - 1)))
        code->components = g_renew(PlkComponent *, code->components, MAX(2 * count, 1));
    code->components[count] = component;
    return TRUE;
}

void plk_polynomial_fact(PlkFactFunc fact, const char *label, const PlkCode *code,
                         const PlkMatrix *row, const char *variable)
{
    if (!row)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    plk_append_polynomial(text, code->field, row->entries, row->columns, variable,
                          PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE);
    fact(label, text->str);
}
