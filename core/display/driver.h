/* Puts scenes on the glass, and finds its way back from faults. One thread at a time. */
#ifndef LCD_DISPLAY_DRIVER_H
#define LCD_DISPLAY_DRIVER_H

#include "chip/instruction.h"
#include "display/lamp.h"
#include "plan/shadow.h"

struct lcd_config {
    struct lcd_panel panel;
    struct lcd_wiring wiring;
    struct lcd_chip_settings settings;
    struct lcd_light light; /* at first */
    struct lcd_frame_options frame;
    int contrast;
    bool has_icons;
    uint64_t refresh_period; /* 0 for none */
};

enum lcd_health {
    LCD_UNSTARTED,
    LCD_IN_STEP,
    LCD_DISTURBED, /* by the program's own instructions */
    LCD_FAILED
};

enum lcd_effort {
    LCD_SEND_CHANGES,
    LCD_REPAINT,
    LCD_REPAINT_QUIETLY, /* without long waits; lcd_driver_unfinished says if a part was put off */
    LCD_FINISH_REPAINT
};

struct lcd_counts {
    uint64_t bytes, calls, errors, recoveries, stand_ins;
};

struct lcd_driver {
    const struct lcd_config *config;
    struct lcd_port *port;
    struct lcd_link link;
    struct lcd_chip chip;
    struct lcd_shadow shadow;
    struct lcd_lamp lamp;
    enum lcd_health health;
    bool hurried;      /* a quiet repaint is under way, and frames must not wait for it */
    uint64_t retry_at; /* on the port's clock */
    bool reported;     /* a failure, with no success since */
    uint64_t errors, recoveries;
};

/* Takes over `port`. `config` must outlive the driver. */
void lcd_driver_init(struct lcd_driver *driver, const struct lcd_config *config,
                     struct lcd_port *port);
void lcd_driver_close(struct lcd_driver *driver, bool inherited);

bool lcd_driver_show(struct lcd_driver *driver, const struct lcd_scene *scene,
                     enum lcd_effort effort, struct lcd_error *error);

bool lcd_driver_unfinished(const struct lcd_driver *driver);

/* These go around the program's own use of the chip layer. `scene` is the last one shown. */
bool lcd_driver_begin_direct(struct lcd_driver *driver, const struct lcd_scene *scene,
                             unsigned chips, struct lcd_error *error);
bool lcd_driver_end_direct(struct lcd_driver *driver, struct lcd_error *error);

uint8_t lcd_driver_read_status(struct lcd_driver *driver, bool at_once);
void lcd_driver_read_data(struct lcd_driver *driver, uint8_t *bytes, size_t count);

struct lcd_counts lcd_driver_counts(const struct lcd_driver *driver);

#endif
