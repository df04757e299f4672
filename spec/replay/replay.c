/* Replays recorded traffic into the emulator, and prints its snapshot.
 *
 *   replay KEY=VALUE... < TRACE
 *
 * Keys:
 *   controller  a chip's name, such as st7032
 *   board version light_chip light_address
 *   bus         i2c, pcf8574, mcp23008, mcp23017, spi, serial, 4bit or 8bit
 *   rom         st703x, a00, a02, gb2312, big5, russian or western; by default the controller's
 * usual one cols rows width height vdd first_rom_code extended split_row reverse_segments address
 * backlight_active_low fast slowness rs rw e e2 d0..d7 cs sclk mosi reset backlight: a GPIO line,
 * or an expander's bit
 *
 * One event a line, with T in nanoseconds since power-on:
 *   i2c T HZ ADDRESS stop HEX    a write; the address is in hex too
 *   spi T HZ MODE HEX            a transfer
 *   cs T LEVEL                   the SPI controller's select
 *   gpio T LINE=LEVEL...         lines driven together
 *   release T LINE...            lines no longer driven
 *   interrupt T                  the host was cut off */
#include <stdlib.h>
#include <string.h>

#include "emulator/emulator.h"

#define SEPARATORS " \t\r\n"

struct replay {
    char **arguments;
    struct lcd_emulator *emulator;
    uint32_t pins;
    unsigned long long lines[LCD_PIN_COUNT];
    char *rest; /* of the event being read */
};

static _Noreturn void refuse(const char *problem, const char *text) {
    fprintf(stderr, "replay: %s: %s\n", problem, text);
    exit(EXIT_FAILURE);
}

static unsigned long long parse_integer(const char *text, int base) {
    char *end;
    unsigned long long value = strtoull(text, &end, base);
    if (end == text || *end != '\0') {
        refuse("not an integer", text);
    }
    return value;
}

static const char *option(const struct replay *replay, const char *key, const char *fallback) {
    size_t length = strlen(key);
    for (char **argument = replay->arguments; *argument; argument++) {
        if (strncmp(*argument, key, length) == 0 && (*argument)[length] == '=') {
            return *argument + length + 1;
        }
    }
    return fallback;
}

static int integer(const struct replay *replay, const char *key, int fallback) {
    const char *text = option(replay, key, NULL);
    return text ? (int)parse_integer(text, 0) : fallback;
}

static unsigned choose(const char *text, const char *const names[]) {
    for (unsigned i = 0; names[i]; i++) {
        if (strcmp(text, names[i]) == 0) {
            return i;
        }
    }
    refuse("missing or unknown bus or ROM", text);
}

static struct lcd_panel read_panel(const struct replay *replay) {
    static const char *const roms[] = {"st703x", "a00",     "a02",     "gb2312",
                                       "big5",   "russian", "western", NULL};
    struct lcd_panel panel = {0};
    snprintf(panel.chip, sizeof panel.chip, "%s", option(replay, "controller", ""));
    snprintf(panel.board, sizeof panel.board, "%s", option(replay, "board", ""));
    bool st7920 = strcmp(panel.chip, "st7920") == 0;
    const char *small_rom = strncmp(panel.chip, "st703", 5) == 0 ? "st703x" : "a00";
    panel.rom = choose(option(replay, "rom", st7920 ? "gb2312" : small_rom), roms);
    panel.width = st7920 ? integer(replay, "width", 128) : 0;
    panel.height = st7920 ? integer(replay, "height", 64) : 0;
    panel.cols = st7920 ? panel.width / 8 : integer(replay, "cols", 16);
    panel.rows = st7920 ? panel.height / 16 : integer(replay, "rows", 2);
    panel.first_rom_code = integer(replay, "first_rom_code", 16);
    panel.cgram_slots = st7920 ? 4 : panel.first_rom_code < 8 ? panel.first_rom_code : 8;
    panel.extended = integer(replay, "extended", 1);
    panel.split_row = integer(replay, "split_row", 0);
    panel.reverse_segments = integer(replay, "reverse_segments", 0);
    panel.vdd = strtod(option(replay, "vdd", "3.3"), NULL);
    return panel;
}

static struct lcd_wiring read_wiring(struct replay *replay) {
    static const char *const buses[] = {"i2c",  "pcf8574",  "spi",      "serial", "4bit",
                                        "8bit", "mcp23008", "mcp23017", NULL};
    struct lcd_wiring wiring = {0};
    unsigned bus = choose(option(replay, "bus", ""), buses);
    bool mcp = bus > LCD_BUS_8BIT;
    wiring.bus = mcp ? LCD_BUS_EXPANDER : (enum lcd_bus)bus;
    wiring.expander.chip = mcp ? (enum lcd_expander_chip)(bus - LCD_BUS_8BIT) : LCD_PCF8574;
    snprintf(wiring.light_chip, sizeof wiring.light_chip, "%s", option(replay, "light_chip", ""));
    wiring.light_address = (unsigned)integer(replay, "light_address", 0);
    wiring.expander.backlight_active_low = integer(replay, "backlight_active_low", 0);
    wiring.address = (unsigned)integer(replay, "address", 0x3E);
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        int number = integer(replay, lcd_pin_names[pin], -1);
        if (number >= 0 && wiring.bus == LCD_BUS_EXPANDER) {
            wiring.expander.masks[pin] = (uint16_t)(1 << (number & 15));
        } else if (number >= 0) {
            wiring.pins |= LCD_BIT(pin);
            replay->lines[pin] = (unsigned)number;
        }
    }
    replay->pins = wiring.pins;
    return wiring;
}

static char *next_word(struct replay *replay) {
    return strtok_r(NULL, SEPARATORS, &replay->rest);
}

static unsigned long long next_integer(struct replay *replay, int base) {
    const char *word = next_word(replay);
    return parse_integer(word ? word : "", base);
}

static uint32_t next_hz(struct replay *replay) {
    uint32_t hz = (uint32_t)next_integer(replay, 10);
    if (hz == 0) {
        refuse("not a clock rate", "0");
    }
    return hz;
}

/* Decodes in place. */
static const uint8_t *next_bytes(struct replay *replay, size_t *length) {
    char *hex = next_word(replay);
    *length = hex ? strlen(hex) / 2 : 0;
    for (size_t i = 0; i < *length; i++) {
        hex[i] = (char)parse_integer((char[]){hex[2 * i], hex[2 * i + 1], '\0'}, 16);
    }
    return (const uint8_t *)hex;
}

/* Returns the pins that the rest of the event names. Lines that reach no pin are left out. */
static uint32_t next_pins(struct replay *replay, uint32_t *levels) {
    uint32_t pins = 0;
    *levels = 0;
    for (char *word; (word = next_word(replay));) {
        unsigned long long line = parse_integer(strsep(&word, "="), 10);
        for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
            if ((replay->pins & LCD_BIT(pin)) && replay->lines[pin] == line) {
                pins |= LCD_BIT(pin);
                *levels |= word && parse_integer(word, 10) ? LCD_BIT(pin) : 0;
            }
        }
    }
    return pins;
}

static void play(struct replay *replay, const char *kind) {
    uint64_t time = next_integer(replay, 10);
    uint32_t levels;
    size_t length;
    if (strcmp(kind, "i2c") == 0) {
        uint32_t hz = next_hz(replay);
        unsigned address = (unsigned)next_integer(replay, 16);
        next_word(replay);
        const uint8_t *bytes = next_bytes(replay, &length);
        lcd_emulator_i2c(replay->emulator, time, hz, address, bytes, length);
    } else if (strcmp(kind, "spi") == 0) {
        uint32_t hz = next_hz(replay);
        unsigned mode = (unsigned)next_integer(replay, 10);
        const uint8_t *bytes = next_bytes(replay, &length);
        lcd_emulator_spi(replay->emulator, time, hz, mode, bytes, length);
    } else if (strcmp(kind, "cs") == 0) {
        lcd_emulator_spi_select(replay->emulator, time, next_integer(replay, 10));
    } else if (strcmp(kind, "gpio") == 0) {
        uint32_t pins = next_pins(replay, &levels);
        lcd_emulator_set_pins(replay->emulator, time, pins, levels);
    } else if (strcmp(kind, "release") == 0) {
        lcd_emulator_release_pins(replay->emulator, time, next_pins(replay, &levels));
    } else if (strcmp(kind, "interrupt") == 0) {
        lcd_emulator_interrupt(replay->emulator);
    } else {
        refuse("unknown event", kind);
    }
}

int main(int count, char **arguments) {
    struct replay replay = {.arguments = arguments + (count > 0)};
    struct lcd_panel panel = read_panel(&replay);
    struct lcd_wiring wiring = read_wiring(&replay);
    struct lcd_emulator_options options = {
        .fast = integer(&replay, "fast", 0),
        .slowness = strtod(option(&replay, "slowness", "1"), NULL),
    };
    snprintf(options.version, sizeof options.version, "%s", option(&replay, "version", ""));
    replay.emulator = lcd_emulator_new(&panel, &wiring, &options);
    if (!replay.emulator) {
        refuse("cannot start", "unknown controller or version, or out of memory");
    }
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        const char *kind = strtok_r(line, SEPARATORS, &replay.rest);
        if (kind) {
            play(&replay, kind);
        }
    }
    free(line);
    lcd_emulator_write_snapshot(replay.emulator, stdout);
    lcd_emulator_free(replay.emulator);
    return EXIT_SUCCESS;
}
