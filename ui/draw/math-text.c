#include "ui/draw/math-text.h"

#include <math.h>

#include "core/base/script.h"

/* Faces with the proportions of Times, whose small lower case FORMULA_SCALE makes up for. */
#define FORMULA_FAMILY "Liberation Serif, STIX Two Text, Nimbus Roman, Times New Roman, serif"
#define FORMULA_SCALE 1.2

/* Some of those faces have operators a whole em wide, and an italic α that looks like a. */
#define SYMBOL_FAMILY "DejaVu Serif, serif"

/* Larger than a font's own scripts, since the indices are what tells coordinates apart. */
#define SCRIPT_SCALE 0.74

/* In em. The fonts' own figures differ too much, and some hardly lower a subscript. */
#define SUBSCRIPT_RISE (-0.23)
#define SUPERSCRIPT_RISE 0.42

typedef enum {
    RUN_UPRIGHT,
    RUN_ITALIC,
    RUN_SYMBOL,
    RUN_SUBSCRIPT,
    RUN_SUPERSCRIPT,
} RunKind;

static const gunichar plain_forms[] = U"0123456789+−=()ijkns";
static const gunichar subscript_forms[] = U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙₛ";
static const gunichar superscript_forms[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏⁿˢ";
static const gunichar only_raised[] = U"ᵖpᵀTˡℓᵐm"; /* each before its plain form */

/* The ordinary character of which this is a script form, or 0. */
static gunichar plain_form(gunichar character, const gunichar *forms)
{
    if (character < 0x80)
        return 0;
    for (size_t i = 0; forms[i]; i++)
        if (forms[i] == character)
            return plain_forms[i];
    for (size_t i = 0; forms == superscript_forms && only_raised[i]; i += 2)
        if (only_raised[i] == character)
            return only_raised[i + 1];
    return 0;
}

static gboolean is_letter(gunichar character)
{
    GUnicodeType type = g_unichar_type(character);
    return type == G_UNICODE_LOWERCASE_LETTER || type == G_UNICODE_UPPERCASE_LETTER;
}

/* Also replaces the character by the one to print. */
static RunKind classify(gunichar *character, gunichar before, const char *rest, gboolean formula)
{
    gunichar after = g_utf8_get_char(rest);
    gunichar plain = plain_form(*character, subscript_forms);
    if (plain) {
        *character = plain;
        return RUN_SUBSCRIPT;
    }
    plain = plain_form(*character, superscript_forms);
    if (plain) {
        *character = plain;
        return RUN_SUPERSCRIPT;
    }
    /* Unicode has no lowered comma or dots for x₁…₇,₁₀. */
    if ((*character == ',' || *character == U'…') && plain_form(before, subscript_forms) &&
        plain_form(after, subscript_forms))
        return RUN_SUBSCRIPT;
    if (!formula)
        return RUN_UPRIGHT;
    if (*character == '-' && !(is_letter(before) && is_letter(after)))
        *character = U'−';
    gboolean operator_sign = *character >= U'←' && *character <= U'⋿' && *character != U'−';
    if (operator_sign || *character == U'α')
        return RUN_SYMBOL;

    if (!is_letter(*character))
        return RUN_UPRIGHT;

    /* Letters in a row are a word, unless they are a factor and an unknown, as in ax₁₂. */
    gunichar next = is_letter(after) ? g_utf8_get_char(g_utf8_next_char(rest)) : after;
    gboolean lone = !is_letter(before) && !is_letter(after);
    return lone || plain_form(next, subscript_forms) ? RUN_ITALIC : RUN_UPRIGHT;
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, size_t start, size_t end)
{
    attribute->start_index = start;
    attribute->end_index = end;
    pango_attr_list_insert(list, attribute);
}

static void add_run(PangoAttrList *list, RunKind kind, guint style, double em, size_t start,
                    size_t end)
{
    gboolean formula = (style & PLK_PHRASE_MATH) != 0;
    double scale = formula && kind != RUN_SYMBOL ? FORMULA_SCALE : 1;
    double rise = 0;

    if (start == end)
        return;
    if (kind == RUN_SUBSCRIPT || kind == RUN_SUPERSCRIPT) {
        rise = kind == RUN_SUBSCRIPT ? SUBSCRIPT_RISE : SUPERSCRIPT_RISE;
        scale *= SCRIPT_SCALE;
    }
    if (style & (PLK_PHRASE_SUBSCRIPT | PLK_PHRASE_SUPERSCRIPT)) {
        rise = SCRIPT_SCALE * rise +
               (style & PLK_PHRASE_SUBSCRIPT ? SUBSCRIPT_RISE : SUPERSCRIPT_RISE);
        scale *= SCRIPT_SCALE;
    }
    if (rise != 0) {
        add_attribute(list, pango_attr_rise_new(pango_units_from_double(round(rise * em))), start,
                      end);
        add_attribute(list, pango_attr_allow_breaks_new(FALSE), start, end);
    }
    if (formula)
        add_attribute(list,
                      pango_attr_family_new(kind == RUN_SYMBOL ? SYMBOL_FAMILY : FORMULA_FAMILY),
                      start, end);
    else if (style & PLK_PHRASE_CODE)
        add_attribute(list, pango_attr_family_new("monospace"), start, end);
    if (kind == RUN_ITALIC || style & PLK_PHRASE_EMPHASIS)
        add_attribute(list, pango_attr_style_new(PANGO_STYLE_ITALIC), start, end);
    if (style & PLK_PHRASE_STRONG)
        add_attribute(list, pango_attr_weight_new(PANGO_WEIGHT_BOLD), start, end);
    add_attribute(list, pango_attr_scale_new(scale), start, end);
}

/* A relation keeps hold of both its sides, so a line never ends or starts with one. So does
 * the operator of a short expression within prose. A sum breaks before a sign. */
static void bind_signs(PangoAttrList *list, const char *text, gboolean formula)
{
    const char *relations = formula ? "=≠≈≤≥↔" : "=≠≈≤≥↔↦−∩×|";

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (at == text || at[-1] != ' ')
            continue;
        gboolean is_relation = g_utf8_strchr(relations, -1, g_utf8_get_char(at)) != NULL;
        const char *after = g_utf8_next_char(at);
        after += strspn(after, " ");
        if (*after && (is_relation || g_utf8_strchr("+−±", -1, g_utf8_get_char(at))))
            add_attribute(list, pango_attr_allow_breaks_new(FALSE),
                          (size_t)(at - is_relation - text),
                          (size_t)(g_utf8_next_char(after) - text));
    }
}

/* Nor does a paragraph end on a line that holds only a symbol. */
static void bind_last_symbol(PangoAttrList *list, const char *text)
{
    const char *space = strrchr(text, ' ');

    if (space && g_utf8_strlen(space + 1, -1) <= 3)
        add_attribute(list, pango_attr_allow_breaks_new(FALSE), (size_t)(space - text),
                      strlen(text));
}

/* With NULL styles, all of the text has the one style. */
static char *typeset(const char *text, const guint8 *styles, guint style, double em,
                     PangoAttrList **attributes)
{
    GString *printed = g_string_new(NULL);
    PangoAttrList *list = pango_attr_list_new();
    RunKind run = RUN_UPRIGHT;
    size_t run_start = 0;
    gunichar before = 0;
    gboolean all_formula = TRUE;

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        guint own_style = styles ? styles[at - text] : style;
        const char *next = g_utf8_next_char(at);
        gboolean is_last = styles && *next && styles[next - text] != own_style;
        gunichar character = g_utf8_get_char(at);
        RunKind kind = own_style & PLK_PHRASE_CODE
                           ? RUN_UPRIGHT
                           : classify(&character, own_style == style ? before : 0,
                                      is_last ? "" : next, (own_style & PLK_PHRASE_MATH) != 0);
        if (kind != run || own_style != style) {
            add_run(list, run, style, em, run_start, printed->len);
            run = kind;
            style = own_style;
            run_start = printed->len;
        }
        g_string_append_unichar(printed, character);
        before = g_utf8_get_char(at);
        all_formula &= (style & PLK_PHRASE_MATH) != 0;
    }
    add_run(list, run, style, em, run_start, printed->len);
    bind_signs(list, printed->str, all_formula);
    bind_last_symbol(list, printed->str);
    *attributes = list;
    return g_string_free(printed, FALSE);
}

char *plk_math_typeset(const char *text, gboolean formula, double em, PangoAttrList **attributes)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    return typeset(valid, NULL, formula ? PLK_PHRASE_MATH : 0, em, attributes);
}

char *plk_math_typeset_styled(const char *text, const guint8 *styles, double em,
                              PangoAttrList **attributes)
{
    return typeset(text, styles, 0, em, attributes);
}

guint8 *plk_piece_styles(const PlkPiece *piece)
{
    guint8 *styles = g_malloc0(strlen(piece->text) + 1);

    for (size_t i = 0, start = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        size_t length = strlen(phrase->text);
        memset(styles + start, piece->kind == PLK_PIECE_CODE ? PLK_PHRASE_CODE : (int)phrase->style,
               length);
        start += length;
    }
    return styles;
}

double plk_widget_em(GtkWidget *widget)
{
    PangoContext *context = gtk_widget_get_pango_context(widget);
    const PangoFontDescription *font = pango_context_get_font_description(context);
    double size = pango_units_to_double(pango_font_description_get_size(font));
    double dpi = pango_cairo_context_get_resolution(context);

    if (!pango_font_description_get_size_is_absolute(font))
        size *= (dpi > 0 ? dpi : 96) / 72;
    return MAX(size, 1);
}

void plk_label_set_math(GtkLabel *label, const char *text, gboolean formula)
{
    static const char key[] = "plk-math-source";

    /* New attributes would lay the window out again even for the same text. */
    if (g_strcmp0(g_object_get_data(G_OBJECT(label), key), text) == 0)
        return;
    g_object_set_data_full(G_OBJECT(label), key, g_strdup(text), g_free);

    g_autoptr(PangoAttrList) attributes = NULL;
    g_autofree char *printed =
        plk_math_typeset(text, formula, plk_widget_em(GTK_WIDGET(label)), &attributes);
    gtk_label_set_text(label, printed);
    gtk_label_set_attributes(label, attributes);
    /* Without its attributes, 10⁶⁰ would be read as 1060. */
    gtk_accessible_update_property(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

char *plk_element_text(const PlkField *field, PlkElement element, PlkNotation notation)
{
    if (!field || element >= field->q)
        return g_strdup_printf("%u", element);

    GString *text = g_string_new(NULL);
    plk_append_element(text, field, element, notation, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

char *plk_coordinate_text(const size_t *subset, size_t k, size_t n)
{
    GString *text = g_string_new(NULL);
    plk_append_coordinate(text, subset, k, n, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

char *plk_indexed_text(const char *letter, guint64 number)
{
    GString *text = g_string_new(letter);
    plk_append_subscript(text, number);
    return g_string_free(text, FALSE);
}

char *plk_subset_text(const size_t *subset, size_t k)
{
    GString *text = g_string_new("{");
    for (size_t i = 0; i < k; i++)
        g_string_append_printf(text, i ? ", %zu" : "%zu", subset[i] + 1);
    g_string_append_c(text, '}');
    return g_string_free(text, FALSE);
}
