#include "ui/draw/palette.h"

#include <adwaita.h>

#include "ui/model/style.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        (float)((hex) >> 16) / 255, (float)(((hex) >> 8) & 0xff) / 255, (float)((hex)&0xff) / 255, \
            1                                                                                      \
    }

#define ON_WHITE                                                                    \
    .background = RGB(0xffffff), .surface = RGB(0xf6f6f7), .accent = RGB(0x1a63c6), \
    .received = RGB(0xb04a00), .codeword = RGB(0x1a63c6), .sent = RGB(0x19753f),    \
    .changed = RGB(0x8f6400), .good = RGB(0x19753f), .bad = RGB(0xc01c28),          \
    .kinds = {RGB(0x5e5c64), RGB(0x00727e), RGB(0xb04a00),                          \
              RGB(0x813d9c), RGB(0x3d3846), RGB(0xb5236f)}

static const PlkPalette palettes[PLK_THEME_COUNT] = {
    [PLK_THEME_LIGHT] =
        {
            ON_WHITE,
            .rule = RGB(0xdadadd),
            .text = RGB(0x1f1f23),
            .dim = RGB(0x6b6b72),
            .wash = 0.15,
        },
    [PLK_THEME_PRINT] =
        {
            ON_WHITE,
            .rule = RGB(0xb8b8b8),
            .text = RGB(0x000000),
            .dim = RGB(0x555555),
            .wash = 0.15,
        },
    [PLK_THEME_DARK] =
        {
            .background = RGB(0x1e1e1e),
            .surface = RGB(0x2a2a2c),
            .rule = RGB(0x454548),
            .text = RGB(0xf6f5f4),
            .dim = RGB(0xa0a0a6),
            .accent = RGB(0x82b6f2),
            .received = RGB(0xffb066),
            .codeword = RGB(0x82b6f2),
            .sent = RGB(0x7fe0a0),
            .changed = RGB(0xf8e45c),
            .good = RGB(0x7fe0a0),
            .bad = RGB(0xff8a7a),
            .kinds = {RGB(0xc0bfbc), RGB(0x5fd0d8), RGB(0xffb066), RGB(0xd6a0ee), RGB(0xdeddda),
                      RGB(0xff9ac8)},
            .wash = 0.22,
        },
    [PLK_THEME_CONTRAST_LIGHT] =
        {
            .background = RGB(0xffffff),
            .surface = RGB(0xf4f4f4),
            .rule = RGB(0x777777),
            .text = RGB(0x000000),
            .dim = RGB(0x3a3a3a),
            .accent = RGB(0x0b4496),
            .received = RGB(0x803500),
            .codeword = RGB(0x0b4496),
            .sent = RGB(0x0c5429),
            .changed = RGB(0x644600),
            .good = RGB(0x0c5429),
            .bad = RGB(0x960f1a),
            .kinds = {RGB(0x3d3846), RGB(0x00525b), RGB(0x803500), RGB(0x613583), RGB(0x241f31),
                      RGB(0x8a1250)},
            .wash = 0.14,
            .high_contrast = TRUE,
        },
    [PLK_THEME_CONTRAST_DARK] =
        {
            .background = RGB(0x1e1e1e),
            .surface = RGB(0x282828),
            .rule = RGB(0x999999),
            .text = RGB(0xffffff),
            .dim = RGB(0xd4d4d4),
            .accent = RGB(0xaed2ff),
            .received = RGB(0xffca96),
            .codeword = RGB(0xaed2ff),
            .sent = RGB(0xa4f4bd),
            .changed = RGB(0xf9f06b),
            .good = RGB(0xa4f4bd),
            .bad = RGB(0xffb3a8),
            .kinds = {RGB(0xdeddda), RGB(0x93e9ef), RGB(0xffca96), RGB(0xe8c4f8), RGB(0xf6f5f4),
                      RGB(0xffbfdd)},
            .wash = 0.2,
            .high_contrast = TRUE,
        },
};

const PlkPalette *plk_palette_get(PlkTheme theme)
{
    return &palettes[theme];
}

const PlkPalette *plk_palette_current(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    gboolean dark = adw_style_manager_get_dark(style);

    if (plk_style_is_high_contrast())
        return &palettes[dark ? PLK_THEME_CONTRAST_DARK : PLK_THEME_CONTRAST_LIGHT];
    return &palettes[dark ? PLK_THEME_DARK : PLK_THEME_LIGHT];
}

GdkRGBA plk_colour_with_alpha(const GdkRGBA *colour, double alpha)
{
    return (GdkRGBA){colour->red, colour->green, colour->blue, (float)alpha};
}

const char *plk_kind_symbol(PlkKind kind)
{
    static const char *const symbols[PLK_KIND_COUNT] = {"●", "■", "◆", "▲", "★", "✚"};
    return symbols[kind];
}
