#include "emulator/side/boards.h"

#include <string.h>

#include "emulator/side/lights.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define PORT_A(bit) (1 << (bit))
#define PORT_B(bit) (0x100 << (bit))

#define PI_PLATE(panel_light)                                                                      \
    {                                                                                              \
        .chip = LCD_MCP23017,                                                                      \
        .masks = {[LCD_PIN_RS] = PORT_B(7),     [LCD_PIN_RW] = PORT_B(6),                          \
                  [LCD_PIN_E] = PORT_B(5),      [LCD_PIN_D4] = PORT_B(4),                          \
                  [LCD_PIN_D4 + 1] = PORT_B(3), [LCD_PIN_D4 + 2] = PORT_B(2),                      \
                  [LCD_PIN_D7] = PORT_B(1),     [LCD_PIN_BACKLIGHT] = (panel_light)},              \
        .color_masks = {PORT_A(6), PORT_A(7), PORT_B(0)}, .backlight_active_low = true,            \
        .color_active_low = true,                                                                  \
    }
#define PI_PLATE_KEYS                                                                              \
    { "select", "right", "down", "up", "left" }

static const struct lcd_expander pi_plate = PI_PLATE(0);
static const struct lcd_expander pi_plate_clone = PI_PLATE(PORT_A(5));

static const struct lcd_emu_board boards[] = {
    {"grove-rgb", "v4", .light = &lcd_emu_pca9633, .light_address = 0x62},
    {"grove-rgb", "v5", .light = &lcd_emu_sgm31323, .light_address = 0x30},
    {"dfr0464", "v1", .light = &lcd_emu_pca9633, .light_address = 0x60},
    {"dfr0464", "v2", .light = &lcd_emu_dfr0464_light, .light_address = 0x2D},
    {"waveshare1602", "", .light = &lcd_emu_sn3193, .light_address = 0x6B},
    {"waveshare1602-rgb", "", .light = &lcd_emu_pca9633, .light_address = 0x60},
    {"pi-plate", "original", .expander = &pi_plate, .keys = PI_PLATE_KEYS},
    {"pi-plate", "clone", .expander = &pi_plate_clone, .keys = PI_PLATE_KEYS},
    {"dot3k", "", .light = &lcd_emu_sn3218_of_dot3k, .light_address = 0x54},
    {"dothat", "", .light = &lcd_emu_sn3218_of_dothat, .light_address = 0x54, .touch = true,
     .keys = {"cancel", "up", "down", "left", "select", "right"}},
};

const struct lcd_emu_board *lcd_emu_find_board(const char *name, const char *version) {
    static const struct lcd_emu_board bare = {.name = "", .version = ""};
    for (size_t i = 0; i < COUNT(boards); i++) {
        if (strcmp(name, boards[i].name) == 0 &&
            (!*version || strcmp(version, boards[i].version) == 0)) {
            return &boards[i];
        }
    }
    return *version ? NULL : &bare;
}

const struct lcd_emu_side_kind *lcd_emu_find_light_chip(const char *name) {
    static const struct {
        const char *name;
        const struct lcd_emu_side_kind *kind;
    } chips[] = {
        {"pca9632", &lcd_emu_pca9633},         {"pca9633", &lcd_emu_pca9633},
        {"sgm31323", &lcd_emu_sgm31323},       {"sn3193", &lcd_emu_sn3193},
        {"sn3218", &lcd_emu_sn3218_of_dothat}, {"dfr0464", &lcd_emu_dfr0464_light},
    };
    for (size_t i = 0; i < COUNT(chips); i++) {
        if (strcmp(name, chips[i].name) == 0) {
            return chips[i].kind;
        }
    }
    return NULL;
}

int lcd_emu_find_key(const struct lcd_emu_board *board, const char *name) {
    const char *on_board = strcmp(name, "back") == 0 ? "cancel" : name;
    for (int i = 0; i < LCD_EMU_BOARD_KEYS && board->keys[i]; i++) {
        if (strcmp(on_board, board->keys[i]) == 0) {
            return i;
        }
    }
    return -1;
}
