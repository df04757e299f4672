/* The chips beside the display, as the host reaches them on the fake bus. */
#include <errno.h>
#include <stdlib.h>

#include "emulator/port/bus.h"

struct fake_peripheral {
    struct lcd_peripheral peripheral; /* first, so that one is the other */
    struct lcd_fake *fake;
    unsigned address;
    char device[256];
};

static bool finish(struct fake_peripheral *chip, bool whole, bool answered,
                   struct lcd_error *error) {
    lcd_fake_finish(chip->fake);
    if (!whole) {
        return lcd_fake_fail_cut(error, chip->device);
    }
    return answered || lcd_fail(error, EREMOTEIO, "%s: no acknowledge from address 0x%02X",
                                chip->device, chip->address);
}

/* False if nothing acknowledges. */
static bool send_bytes(const struct fake_peripheral *chip, const uint8_t *bytes, size_t length) {
    struct lcd_fake *fake = chip->fake;
    uint32_t hz = lcd_fake_i2c_hz(fake);
    bool answered =
        lcd_emulator_i2c(fake->emulator, lcd_fake_time(fake), hz, chip->address, bytes, length);
    fake->time += lcd_emulator_i2c_duration(hz, answered ? length : 0);
    return answered;
}

static bool write_registers(struct lcd_peripheral *peripheral, const uint8_t *bytes, size_t length,
                            struct lcd_error *error) {
    struct fake_peripheral *chip = (struct fake_peripheral *)peripheral;
    lcd_fake_lock(chip->fake);
    bool was_cut = lcd_fake_at_cut(chip->fake);
    size_t sent = lcd_fake_admit(chip->fake, length);
    return finish(chip, !was_cut && sent == length, send_bytes(chip, bytes, sent), error);
}

static bool read_register(struct lcd_peripheral *peripheral, uint8_t number, uint8_t *value,
                          struct lcd_error *error) {
    struct fake_peripheral *chip = (struct fake_peripheral *)peripheral;
    struct lcd_fake *fake = chip->fake;
    lcd_fake_lock(fake);
    bool whole = lcd_fake_admit(fake, 2) == 2;
    bool answered = whole && send_bytes(chip, &number, 1);
    if (answered) {
        uint32_t hz = lcd_fake_i2c_hz(fake);
        answered = lcd_emulator_i2c_read(fake->emulator, fake->time, hz, chip->address, value, 1);
        fake->time += lcd_emulator_i2c_duration(hz, answered);
    }
    return finish(chip, whole, answered, error);
}

static void close_peripheral(struct lcd_peripheral *peripheral, bool inherited) {
    (void)inherited; /* releasing takes no lock */
    lcd_fake_release(((struct fake_peripheral *)peripheral)->fake);
    free(peripheral);
}

struct lcd_peripheral *lcd_fake_open_peripheral(struct lcd_fake *fake, const char *device,
                                                unsigned address, struct lcd_error *error) {
    static const struct lcd_peripheral_ops ops = {
        .write = write_registers, .read = read_register, .close = close_peripheral};
    struct fake_peripheral *chip = malloc(sizeof *chip);
    if (!chip) {
        lcd_fail(error, ENOMEM, "fake bus: out of memory");
        return NULL;
    }
    *chip = (struct fake_peripheral){.peripheral = {&ops}, .fake = fake, .address = address};
    snprintf(chip->device, sizeof chip->device, "%s", device);
    lcd_fake_retain(fake);
    return &chip->peripheral;
}
