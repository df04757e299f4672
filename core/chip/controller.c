#include "chip/controller.h"

#include <string.h>

#include "controller_lists.h"

#define DECLARE(list) extern const struct lcd_traits(list)[];
#define NAME(list) (list),

LCD_CONTROLLER_LISTS(DECLARE)

const struct lcd_traits *lcd_traits_at(size_t index) {
    static const struct lcd_traits *const lists[] = {LCD_CONTROLLER_LISTS(NAME) NULL};
    for (const struct lcd_traits *const *list = lists; *list; list++) {
        for (const struct lcd_traits *traits = *list; traits->name; traits++) {
            if (index-- == 0) {
                return traits;
            }
        }
    }
    return NULL;
}

const struct lcd_traits *lcd_traits_of(const struct lcd_panel *panel) {
    const struct lcd_traits *traits = lcd_traits_at(0);
    for (size_t index = 1; traits && strcmp(traits->name, panel->chip) != 0; index++) {
        traits = lcd_traits_at(index);
    }
    return traits;
}
