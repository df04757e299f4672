/* The whole emulator as a Lua table constructor, for programs that run it outside Lua. */
#include <inttypes.h>

#include "emulator/emulator.h"
#include "emulator/show/look.h"
#include "emulator/wires/module.h"

static void write_string(FILE *file, const char *text) {
    fputc('"', file);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ') {
            fprintf(file, "\\%03d", *text);
        } else {
            fputc(*text, file);
        }
    }
    fputs("\",\n", file);
}

static void write_text(FILE *file, const struct lcd_emu_text *text) {
    fputs("lines = {\n", file);
    for (int row = 0; row < text->rows; row++) {
        write_string(file, text->lines[row]);
    }
    fputs("},\ncodes = {\n", file);
    for (int row = 0; row < text->code_rows; row++) {
        fputc('{', file);
        for (int col = 0; col < text->code_cols; col++) {
            fprintf(file, "%d,", text->codes[row][col]);
        }
        fputs("},\n", file);
    }
    fputs("},\n", file);
}

static void write_pixels(FILE *file, const struct lcd_emu_dots *dots) {
    fputs("pixels = {\n", file);
    for (int y = 0; y < dots->height; y++) {
        char row[LCD_EMU_MAX_WIDTH + 1] = {0};
        for (int x = 0; x < dots->width; x++) {
            row[x] = dots->dots[y][x] & LCD_EMU_INK ? '#' : '.';
        }
        write_string(file, row);
    }
    fputs("},\n", file);
}

/* With no decimal point, which a locale could turn into a comma. */
static void write_real(FILE *file, double number) {
    fprintf(file, "%.0fe-6,\n", number * 1e6);
}

static void write_field(FILE *file, const struct lcd_emu_field *field) {
    fprintf(file, "%s = ", field->name);
    switch (field->kind) {
    case LCD_EMU_FLAG:
        fputs(field->number != 0 ? "true,\n" : "false,\n", file);
        break;
    case LCD_EMU_INTEGER:
        fprintf(file, "%d,\n", (int)field->number);
        break;
    case LCD_EMU_REAL:
        write_real(file, field->number);
        break;
    case LCD_EMU_COLOUR:
        fputc('{', file);
        for (int i = 0; i < LCD_COLORS; i++) {
            write_real(file, field->colour[i]);
        }
        fputs("},\n", file);
        break;
    case LCD_EMU_WORD:
        write_string(file, field->word);
        break;
    case LCD_EMU_SET:
        fputc('{', file);
        for (int number = 1; number <= LCD_EMU_ICONS; number++) {
            if (lcd_emu_is_member(field, number)) {
                fprintf(file, "[%d] = true,", number);
            }
        }
        fputs("},\n", file);
        break;
    }
}

static void write_state(FILE *file, const struct lcd_emu_state *state) {
    fputs("state = {\n", file);
    for (int i = 0; i < state->field_count; i++) {
        write_field(file, &state->fields[i]);
    }
    fputs("cgram = {\n", file);
    for (int slot = 0; slot < state->slots; slot++) {
        fputc('{', file);
        for (int y = 0; y < state->picture_height; y++) {
            fprintf(file, "%d,", state->cgram[slot].rows[y]);
        }
        fputs("},\n", file);
    }
    fputs("},\n},\n", file);
}

static void write_violations(FILE *file, const struct lcd_emu_violations *violations) {
    fputs("violations = {\n", file);
    for (size_t i = 0; i < violations->kept; i++) {
        write_string(file, violations->messages[i]);
    }
    fputs("},\ncounts = {", file);
    for (int kind = 0; kind < LCD_EMU_BREACH_KINDS; kind++) {
        if (violations->counts[kind] > 0) {
            fprintf(file, "%s = %" PRIu64 ",", lcd_emu_breach_names[kind],
                    violations->counts[kind]);
        }
    }
    fputs("},\n", file);
}

void lcd_emulator_write_snapshot(struct lcd_emulator *emulator, FILE *file) {
    struct lcd_emu_state state;
    lcd_emu_state(emulator, 0, &state);
    fputs("{\n", file);
    write_text(file, lcd_emu_text(emulator));
    write_pixels(file, lcd_emu_dots(emulator));
    write_state(file, &state);
    write_violations(file, &emulator->journal.violations);
    fprintf(file, "executed = %" PRIu64 ",\n}\n", emulator->journal.executed);
}
