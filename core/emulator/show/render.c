#include "emulator/show/render.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "emulator/show/tint.h"
#include "text/unicode.h"

#define LIT_GLASS "\033[38;5;22;48;5;149m"
#define UNLIT_GLASS "\033[38;5;16;48;5;101m"
#define PLAIN "\033[0m"
#define BRAILLE_BLANK 0x2800

static int dots_across(enum lcd_emu_grain grain) {
    return grain == LCD_EMU_HALF_BLOCKS ? 1 : 2;
}

static int dots_down(enum lcd_emu_grain grain) {
    return grain == LCD_EMU_BRAILLE ? 4 : 2;
}

static int divide_up(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

/* Counting a gap after the last cell keeps the cuts between cells. */
static int band_cols(const struct lcd_emu_dots *dots, struct lcd_emu_style style) {
    int width = lcd_emu_grid_width(dots) + (dots->cells && style.bands > 1);
    return divide_up(divide_up(width, style.bands), dots_across(style.grain));
}

/* Cells have a blank bottom row of dots, and get one to match at the top. */
static int top_margin(const struct lcd_emu_dots *dots) {
    return dots->cells;
}

static int band_rows(const struct lcd_emu_dots *dots, struct lcd_emu_style style) {
    return divide_up(lcd_emu_grid_height(dots) + top_margin(dots), dots_down(style.grain));
}

static int total_rows(const struct lcd_emu_dots *dots, struct lcd_emu_style style) {
    return style.bands * (band_rows(dots, style) + 1) + (style.colour ? -1 : 1);
}

bool lcd_emu_fit_style(const struct lcd_emu_dots *dots, int cols, int rows,
                       struct lcd_emu_style *style) {
    for (style->bands = 1; style->bands <= 2; style->bands++) {
        for (int grain = LCD_EMU_HALF_BLOCKS; grain <= LCD_EMU_BRAILLE; grain++) {
            style->grain = (enum lcd_emu_grain)grain;
            bool distorts_pictures = grain == LCD_EMU_QUADRANTS && !dots->cells;
            if (!distorts_pictures && band_cols(dots, *style) + 2 <= cols &&
                total_rows(dots, *style) <= rows) {
                return true;
            }
        }
    }
    return false;
}

static void put_bytes(struct lcd_emu_rendering *out, const char *bytes, size_t length) {
    if (length <= sizeof out->bytes - out->length) {
        memcpy(out->bytes + out->length, bytes, length);
        out->length += length;
    }
}

static void put(struct lcd_emu_rendering *out, const char *text) {
    put_bytes(out, text, strlen(text));
}

static void put_rule(struct lcd_emu_rendering *out, const char *left, int cols, const char *right) {
    put(out, left);
    for (int i = 0; i < cols; i++) {
        put(out, "─");
    }
    put(out, right);
}

static uint32_t character_at(const struct lcd_emu_dots *dots, enum lcd_emu_grain grain, int left,
                             int top) {
    static const uint8_t braille_bits[4][2] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    unsigned bits = 0;
    for (int y = 0; y < dots_down(grain); y++) {
        for (int x = 0; x < 2; x++) {
            if (lcd_emu_grid_spot(dots, left + x % dots_across(grain), top + y) == LCD_EMU_ON) {
                bits |= grain == LCD_EMU_BRAILLE ? braille_bits[y][x] : 1U << (2 * y + x);
            }
        }
    }
    return grain == LCD_EMU_BRAILLE && bits ? BRAILLE_BLANK + bits : U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"[bits];
}

/* The nearest of the 216 colours that every 256-colour terminal has. */
static int cube_colour(struct lcd_emu_rgb colour) {
    const double parts[] = {colour.red, colour.green, colour.blue};
    int index = 0;
    for (int i = 0; i < LCD_COLORS; i++) {
        index = 6 * index + (parts[i] < 48 ? 0 : parts[i] < 115 ? 1 : (int)(parts[i] - 35) / 40);
    }
    return 16 + index;
}

static void put_glass_colours(struct lcd_emu_rendering *out, const struct lcd_emu_dots *dots) {
    bool lit = lcd_emu_is_lit(&dots->light);
    if (!dots->glowing && !(lit && dots->light.dimmable)) {
        put(out, lit ? LIT_GLASS : UNLIT_GLASS);
        return;
    }
    struct lcd_emu_tint tint = lcd_emu_tint(dots);
    char code[48];
    snprintf(code, sizeof code, "\033[38;5;%d;48;5;%dm", cube_colour(tint.ink),
             cube_colour(tint.centre));
    put(out, code);
}

static void put_band(struct lcd_emu_rendering *out, const struct lcd_emu_dots *dots,
                     struct lcd_emu_style style, int band) {
    int cols = band_cols(dots, style), rows = band_rows(dots, style);
    for (int row = 0; row < rows; row++) {
        if (style.colour) {
            put_glass_colours(out, dots);
        }
        put(out, style.colour ? " " : "│");
        for (int col = band * cols; col < (band + 1) * cols; col++) {
            char bytes[4];
            uint32_t character = character_at(dots, style.grain, col * dots_across(style.grain),
                                              row * dots_down(style.grain) - top_margin(dots));
            put_bytes(out, bytes, lcd_encode_utf8(character, bytes));
        }
        put(out, style.colour ? " " PLAIN "\n" : "│\n");
    }
}

void lcd_emu_render(const struct lcd_emu_dots *dots, struct lcd_emu_style style,
                    struct lcd_emu_rendering *out) {
    int cols = band_cols(dots, style);
    out->length = 0;
    out->cols = cols + 2;
    out->rows = total_rows(dots, style);
    for (int band = 0; band < style.bands; band++) {
        if (!style.colour) {
            put_rule(out, band == 0 ? "┌" : "├", cols, band == 0 ? "┐\n" : "┤\n");
        } else if (band > 0) {
            put(out, "\n");
        }
        put_band(out, dots, style, band);
    }
    if (!style.colour) {
        put_rule(out, "└", cols, "┘\n");
    }
}

static bool is_blank(const struct lcd_emu_text *text) {
    for (int row = 0; row < text->rows; row++) {
        if (text->lines[row][strspn(text->lines[row], " ")] != '\0') {
            return false;
        }
    }
    return true;
}

/* A terminal has no shape for a named glyph's private-use character. */
static void put_line(struct lcd_emu_rendering *out, const uint32_t *characters, int cols) {
    for (int col = 0, columns = 0; col < cols; col++) {
        uint32_t character = lcd_is_private(characters[col]) ? U'▒' : characters[col];
        if (character || columns <= col) {
            char bytes[4];
            put_bytes(out, bytes, lcd_encode_utf8(character ? character : ' ', bytes));
            columns = col + (character ? lcd_terminal_columns(character) : 1);
        }
    }
}

static void put_text(struct lcd_emu_rendering *out, const struct lcd_emu_text *text) {
    put_rule(out, "┌", text->cols, "┐\n");
    for (int row = 0; row < text->rows; row++) {
        put(out, "│");
        put_line(out, text->characters[row], text->cols);
        put(out, "│\n");
    }
    put_rule(out, "└", text->cols, "┘\n");
}

static void put_light(struct lcd_emu_rendering *out, const struct lcd_emu_light *light) {
    char line[64];
    snprintf(line, sizeof line, "light: %.0f%% power", 100 * light->brightness);
    put(out, line);
    if (light->coloured) {
        struct lcd_emu_rgb glow = lcd_emu_glow(light);
        snprintf(line, sizeof line, ", #%02lx%02lx%02lx", lround(glow.red), lround(glow.green),
                 lround(glow.blue));
        put(out, line);
    }
    put(out, "\n");
}

void lcd_emu_render_plain(struct lcd_emulator *emulator, struct lcd_emu_rendering *out) {
    const struct lcd_emu_dots *dots = lcd_emu_dots(emulator);
    const struct lcd_emu_text *text = lcd_emu_text(emulator);
    out->length = 0;
    if (dots->graphics) {
        lcd_emu_render(dots, (struct lcd_emu_style){.grain = LCD_EMU_BRAILLE, .bands = 1}, out);
    }
    if (!dots->graphics || !is_blank(text)) {
        put_text(out, text);
    }
    if (dots->light.dimmable && lcd_emu_is_lit(&dots->light)) {
        put_light(out, &dots->light);
    }
}
