#include "port/i2c_advice.h"

#include <errno.h>
#include <string.h>

enum {
    FIRST_ADDRESS = 0x08,
    LAST_ADDRESS = 0x77,
    /* An expander's three jumpers pick one of eight addresses above its base. */
    JUMPERS = 0x07,
    EXPANDER_BASE = 0x20,
    PCF8574A_BASE = 0x38,
    ST7036_USUAL = 0x3C,
    ST7032_ADDRESS = 0x3E
};

struct guess {
    unsigned address;
    const char *reason;
};

static bool has_base(unsigned address, unsigned base) {
    return (address & ~(unsigned)JUMPERS) == base;
}

static bool is_panel_address(unsigned address) {
    return has_base(address, EXPANDER_BASE) || has_base(address, PCF8574A_BASE);
}

static struct guess guess_expander(const struct lcd_wiring *wiring) {
    unsigned address = wiring->address;
    if (wiring->expander.chip != LCD_PCF8574) {
        return (struct guess){address == EXPANDER_BASE ? EXPANDER_BASE | JUMPERS : EXPANDER_BASE,
                              "an MCP23008 or MCP23017 is at 0x20 to 0x27"};
    }
    const char *reason = "a PCF8574 is at 0x20 to 0x27, a PCF8574A at 0x38 to 0x3F";
    if (has_base(address, EXPANDER_BASE)) {
        return (struct guess){PCF8574A_BASE | (address & JUMPERS), reason};
    }
    unsigned jumpers = has_base(address, PCF8574A_BASE) ? address & JUMPERS : JUMPERS;
    return (struct guess){EXPANDER_BASE | jumpers, reason};
}

static struct guess guess_address(const struct lcd_wiring *wiring) {
    unsigned address = wiring->address;
    unsigned digits_as_hex = address / 10 * 16 + address % 10;
    if (is_panel_address(address >> 1)) {
        return (struct guess){address >> 1, "datasheets often count the R/W bit, Linux does not"};
    }
    if (address < EXPANDER_BASE && is_panel_address(digits_as_hex)) {
        return (struct guess){digits_as_hex, "addresses are quoted in hexadecimal"};
    }
    if (wiring->bus == LCD_BUS_EXPANDER) {
        return guess_expander(wiring);
    }
    if (has_base(address, EXPANDER_BASE)) {
        return (struct guess){ST7032_ADDRESS, "0x20 to 0x27 are backpacks, which need `expander`"};
    }
    return (struct guess){address == ST7032_ADDRESS ? ST7036_USUAL : ST7032_ADDRESS,
                          "an ST7032 or AiP31068 is at 0x3E, an ST7036 at 0x3C to 0x3F"};
}

static const char *bus_number(const char *device) {
    const char *dash = strrchr(device, '-');
    return dash && dash[1] && !dash[1 + strspn(dash + 1, "0123456789")] ? dash + 1 : "BUS";
}

static const char *weak_driver_advice(const struct lcd_wiring *wiring, int code) {
    /* The hardware adapter of a Raspberry Pi 0 to 4 claims the flag, yet skips it on a lone
     * message. */
    if (wiring->ignore_nak) {
        return ". This adapter does not honour ignore_nak: use a bit-banged bus "
               "(dtoverlay=i2c-gpio) or a bus buffer";
    }
    if (wiring->bus == LCD_BUS_I2C && code != ETIMEDOUT) {
        return ". Some modules (AQM0802, AQM1602) cannot pull SDA down against a Raspberry Pi's "
               "pull-ups: add a bus buffer, or use a bit-banged bus (dtoverlay=i2c-gpio), the only "
               "kind on a Pi that honours ignore_nak = true";
    }
    return "";
}

static bool fail_unacknowledged(struct lcd_error *error, const struct lcd_wiring *wiring,
                                int code) {
    struct guess guess = guess_address(wiring);
    /* A CP2112 gives a timeout for a missing acknowledge; other adapters, for a stuck line. */
    const char *timeout = ": the write timed out. That is how a CP2112 reports it; on other "
                          "adapters SDA or SCL is probably stuck low";
    return lcd_fail(error, code,
                    "%s: no acknowledge from address 0x%02X%s. Check the address (try 0x%02X: %s; "
                    "`i2cdetect -y %s` lists what answers), the wiring (SDA, SCL, power, ground, "
                    "any reset pin held high) and the pull-ups%s",
                    wiring->device, wiring->address, code == ETIMEDOUT ? timeout : "",
                    guess.address, guess.reason, bus_number(wiring->device),
                    weak_driver_advice(wiring, code));
}

static const char *remedy(int code) {
    switch (code) {
    case EBUSY:
        return "SDA or SCL is probably stuck low. Check the wiring, the pull-ups and the power";
    case EAGAIN:
        return "arbitration was lost. Check for a second master, noise or missing pull-ups";
    case EOPNOTSUPP:
        return "the adapter cannot send this message. Use another bus";
    case ESHUTDOWN:
        return "the adapter is suspended";
    case ENODEV:
        return "the adapter is gone. Plug it in and open the display again";
    default:
        return "check the address, the wiring and the pull-ups";
    }
}

bool lcd_i2c_fail(struct lcd_error *error, const struct lcd_wiring *wiring, int code) {
    /* Drivers disagree on the code for a missing acknowledge. */
    if (code == ENXIO || code == EREMOTEIO || code == EIO || code == ETIMEDOUT) {
        return fail_unacknowledged(error, wiring, code);
    }
    return lcd_fail(error, code, "%s: cannot write to address 0x%02X (%s): %s", wiring->device,
                    wiring->address, strerror(code), remedy(code));
}

bool lcd_i2c_check_address(struct lcd_error *error, const struct lcd_wiring *wiring) {
    if (wiring->address >= FIRST_ADDRESS && wiring->address <= LAST_ADDRESS) {
        return true;
    }
    struct guess guess = guess_address(wiring);
    return lcd_fail(
        error, EINVAL, "%s: address 0x%02X is outside I2C's 0x%02X to 0x%02X. Try 0x%02X: %s",
        wiring->device, wiring->address, FIRST_ADDRESS, LAST_ADDRESS, guess.address, guess.reason);
}
