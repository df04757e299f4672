/* A GPIO chip of inputs, whose levels a test sets. The first lines interrupt on each edge; the
 * others have no interrupt. Everything from the interrupt on is the kernel's own. */
#ifdef __KERNEL__ /* The checkers that read every C file have no kernel headers. */

#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#define LINES 16
#define LINES_WITH_INTERRUPT 8

static unsigned long grounded, pulled_up;
static int first_irq;

static int get_line(struct gpio_chip *chip, unsigned line) {
    return test_bit(line, &pulled_up) && !test_bit(line, &grounded);
}

static int make_input(struct gpio_chip *chip, unsigned line) {
    return 0;
}

static int set_bias(struct gpio_chip *chip, unsigned line, unsigned long config) {
    enum pin_config_param what = pinconf_to_config_param(config);
    if (what != PIN_CONFIG_BIAS_PULL_UP && what != PIN_CONFIG_BIAS_PULL_DOWN) {
        return -ENOTSUPP;
    }
    assign_bit(line, &pulled_up, what == PIN_CONFIG_BIAS_PULL_UP);
    return 0;
}

static void free_line(struct gpio_chip *chip, unsigned line) {
    clear_bit(line, &pulled_up);
}

static int irq_of(struct gpio_chip *chip, unsigned line) {
    return line < LINES_WITH_INTERRUPT ? first_irq + line : -ENXIO;
}

static struct gpio_chip chip = {.label = "test-keys",
                                .base = -1,
                                .ngpio = LINES,
                                .direction_input = make_input,
                                .get = get_line,
                                .set_config = set_bias,
                                .free = free_line,
                                .to_irq = irq_of};

static int move_contact(const char *text, const struct kernel_param *parameter) {
    unsigned line, closed;
    if (sscanf(text, "%u %u", &line, &closed) != 2 || line >= LINES) {
        return -EINVAL;
    }
    int before = get_line(&chip, line);
    assign_bit(line, &grounded, closed);
    bool interrupts = line < LINES_WITH_INTERRUPT && get_line(&chip, line) != before;
    return interrupts ? generic_handle_irq_safe(first_irq + line) : 0;
}

module_param_call(contact, move_contact, NULL, NULL, 0200);
MODULE_PARM_DESC(contact, "A line, and 1 to close its contact to ground or 0 to open it");

/* The machine is thrown away after the test, so nothing is ever undone. */
static int __init add_keys(void) {
    first_irq = irq_alloc_descs(-1, 0, LINES_WITH_INTERRUPT, NUMA_NO_NODE);
    if (first_irq < 0) {
        return first_irq;
    }
    for (int irq = first_irq; irq < first_irq + LINES_WITH_INTERRUPT; irq++) {
        irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
        irq_clear_status_flags(irq, IRQ_NOREQUEST);
    }
    return gpiochip_add_data(&chip, NULL);
}

module_init(add_keys);
MODULE_DESCRIPTION("Input lines for lua-lcd's kernel test");
MODULE_LICENSE("Dual MIT/GPL");

#endif
