/* A board with nothing behind its pins: I2C adapters, SPI controllers and GPIO chips that take as
 * long as a wire would, and write what reaches them to debugfs as a trace for spec/replay. */
#ifdef __KERNEL__ /* The checkers that read every C file have no kernel headers. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#define TRACE_SIZE (48 << 20)
#define HEADER_LINES 54
#define HOGGED_LINE 40
#define BOUND_ADDRESS 0x50
#define BUSY_TIME (2500 * NSEC_PER_USEC) /* enough for any instruction of an HD44780 */

static bool deaf;
module_param(deaf, bool, 0644);
MODULE_PARM_DESC(deaf, "No I2C address is acknowledged");

static unsigned long long inputs;
module_param(inputs, ullong, 0644);
MODULE_PARM_DESC(inputs, "The level of each GPIO line while it is an input, as a mask");

enum { ENABLE_LINE, READ_LINE, FLAG_LINE, BUSY_LINES };
static int busy_lines[BUSY_LINES] = {-1, -1, -1};
module_param_array(busy_lines, int, NULL, 0644);
MODULE_PARM_DESC(busy_lines, "E, R/W and D7 of a chip that is busy after every write");

static DEFINE_MUTEX(trace_lock);
static char *trace;
static size_t trace_length;
static u64 power_on;

static u64 now(void) {
    return ktime_get_ns() - power_on;
}

/* One event: its name, the time, the details, and then the bytes, if there are any. */
static __printf(4, 5) void record(const char *name, const u8 *bytes, size_t length,
                                  const char *format, ...) {
    va_list arguments;
    mutex_lock(&trace_lock);
    if (!WARN_ONCE(trace_length + 2 * length + 128 > TRACE_SIZE, "the trace is full")) {
        char *end = trace + trace_length;
        end += sprintf(end, "%s %llu ", name, now());
        va_start(arguments, format);
        end += vsprintf(end, format, arguments);
        va_end(arguments);
        end = bin2hex(end, bytes, length);
        *end++ = '\n';
        trace_length = end - trace;
    }
    mutex_unlock(&trace_lock);
}

static ssize_t read_trace(struct file *file, char __user *buffer, size_t size, loff_t *position) {
    return simple_read_from_buffer(buffer, size, position, trace, trace_length);
}

/* Any write empties the trace and starts its clock. */
static ssize_t restart_trace(struct file *file, const char __user *buffer, size_t size,
                             loff_t *position) {
    trace_length = 0;
    power_on = ktime_get_ns();
    return size;
}

static const struct file_operations trace_operations = {.read = read_trace, .write = restart_trace};

static void hold_wire(u64 clocks, u32 hz) {
    unsigned long microseconds = DIV_ROUND_UP_ULL(clocks * USEC_PER_SEC, hz);
    usleep_range(microseconds, microseconds);
}

struct i2c_bus {
    u32 hz;
    u32 functions;
    bool publishes_clock;
    u16 undeclared_limit;
    struct i2c_adapter_quirks quirks;
    struct i2c_adapter adapter;
};

#define PLAIN_I2C (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL)

/* This and spi_buses go by bus number. spec/kernel/board.lua has their names. */
static struct i2c_bus i2c_buses[] = {
    {.hz = 100000, .functions = PLAIN_I2C}, /* carries the SMBus adapters' traffic */
    {.hz = 100000, .functions = PLAIN_I2C | I2C_FUNC_PROTOCOL_MANGLING, .publishes_clock = true},
    {.hz = 400000, .functions = PLAIN_I2C},
    {.hz = 400000, .functions = PLAIN_I2C, .publishes_clock = true, .quirks.max_write_len = 8},
    {.hz = 1000000, .functions = PLAIN_I2C, .publishes_clock = true},
    {.functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK},
    {.functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA},
    {.functions = I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA},
    {.functions = I2C_FUNC_SMBUS_QUICK},
    {.hz = 100000, .functions = PLAIN_I2C, .undeclared_limit = 26},
};

static struct i2c_bus *bus_of(struct i2c_adapter *adapter) {
    return container_of(adapter, struct i2c_bus, adapter);
}

static int transfer_i2c(struct i2c_adapter *adapter, struct i2c_msg *messages, int count) {
    u32 hz = bus_of(adapter)->hz;
    if (WARN(count != 1 || (messages->flags & I2C_M_RD), "a read, or a repeated START")) {
        return -EOPNOTSUPP;
    }
    if (deaf && !(messages->flags & I2C_M_IGNORE_NAK)) {
        return -EREMOTEIO;
    }
    if (bus_of(adapter)->undeclared_limit && messages->len > bus_of(adapter)->undeclared_limit) {
        return -EIO;
    }
    record("i2c", messages->buf, messages->len, "%u %02x stop ", hz, messages->addr);
    hold_wire(9 * (messages->len + 1) + 2, hz);
    return count;
}

/* The kernel's own SMBus emulation says which bytes an operation puts on the wire. */
static int transfer_smbus(struct i2c_adapter *adapter, u16 address, unsigned short flags,
                          char direction, u8 command, int operation, union i2c_smbus_data *data) {
    static const u32 needs[] = {
        [I2C_SMBUS_BYTE] = I2C_FUNC_SMBUS_WRITE_BYTE,
        [I2C_SMBUS_BYTE_DATA] = I2C_FUNC_SMBUS_WRITE_BYTE_DATA,
        [I2C_SMBUS_WORD_DATA] = I2C_FUNC_SMBUS_WRITE_WORD_DATA,
        [I2C_SMBUS_I2C_BLOCK_DATA] = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK,
    };
    if (WARN(operation >= ARRAY_SIZE(needs) || !(needs[operation] & bus_of(adapter)->functions),
             "an SMBus operation that the adapter lacks")) {
        return -EOPNOTSUPP;
    }
    return __i2c_smbus_xfer(&i2c_buses[0].adapter, address, flags, direction, command, operation,
                            data);
}

static u32 list_functions(struct i2c_adapter *adapter) {
    return bus_of(adapter)->functions;
}

static const struct i2c_algorithm plain_i2c = {.master_xfer = transfer_i2c,
                                               .functionality = list_functions};
static const struct i2c_algorithm smbus_only = {.smbus_xfer = transfer_smbus,
                                                .functionality = list_functions};

/* A PC has no device tree, so this stands in for its property: one big-endian cell. */
static ssize_t show_clock(struct device *device, struct device_attribute *attribute, char *buffer) {
    *(__be32 *)buffer = cpu_to_be32(bus_of(to_i2c_adapter(device))->hz);
    return sizeof(__be32);
}

static struct device_attribute clock_attribute = __ATTR(clock_frequency, 0444, show_clock, NULL);
static struct attribute *node_attributes[] = {&clock_attribute.attr, NULL};
static const struct attribute_group node_group = {.name = "of_node", .attrs = node_attributes};

static int add_i2c_buses(void) {
    int error = 0;
    clock_attribute.attr.name = "clock-frequency";
    for (int number = 0; !error && number < ARRAY_SIZE(i2c_buses); number++) {
        struct i2c_bus *bus = &i2c_buses[number];
        bus->adapter.nr = number;
        bus->adapter.algo = bus->functions & I2C_FUNC_I2C ? &plain_i2c : &smbus_only;
        bus->adapter.quirks = &bus->quirks;
        strscpy(bus->adapter.name, KBUILD_MODNAME, sizeof bus->adapter.name);
        error = i2c_add_numbered_adapter(&bus->adapter);
        if (!error && bus->publishes_clock) {
            error = sysfs_create_group(&bus->adapter.dev.kobj, &node_group);
        }
    }
    return error ?: PTR_ERR_OR_ZERO(i2c_new_dummy_device(&i2c_buses[1].adapter, BOUND_ADDRESS));
}

#define ALL_MODES (SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST)

static const struct spi_bus {
    u32 modes, min_hz, undeclared_min_hz;
} spi_buses[] = {
    {.modes = ALL_MODES},
    {.modes = 0},
    {.modes = ALL_MODES, .min_hz = 20000000},
    {.modes = ALL_MODES, .min_hz = 500000},
    {.modes = ALL_MODES, .undeclared_min_hz = 1000000},
};

static void select_spi(struct spi_device *device, bool level) {
    record("cs", NULL, 0, "%d", level);
}

static int transfer_spi(struct spi_controller *controller, struct spi_device *device,
                        struct spi_transfer *transfer) {
    u32 hz = max(transfer->speed_hz, spi_buses[controller->bus_num].undeclared_min_hz);
    WARN(device->mode & SPI_LSB_FIRST, "the low bit is sent first");
    record("spi", transfer->tx_buf, transfer->len, "%u %u ", hz,
           (unsigned)(device->mode & SPI_MODE_X_MASK));
    hold_wire(8 * transfer->len, hz);
    return 0;
}

static struct spi_device *spi_devices[ARRAY_SIZE(spi_buses)];

static int set_spi_mode(const char *text, const struct kernel_param *parameter) {
    return kstrtou32(text, 0, &spi_devices[0]->mode) ?: spi_setup(spi_devices[0]);
}

module_param_call(spi_mode, set_spi_mode, NULL, NULL, 0200);
MODULE_PARM_DESC(spi_mode, "Sets the mode of the device on SPI bus 0, as another program might");

static int add_spi_bus(struct device *parent, int number) {
    const struct spi_bus *bus = &spi_buses[number];
    /* spidev binds only to the names of certain chips. */
    struct spi_board_info chip = {.modalias = "dh2228fv", .max_speed_hz = 125000000};
    struct spi_controller *controller = spi_alloc_master(parent, 0);
    if (!controller) {
        return -ENOMEM;
    }
    controller->bus_num = number;
    controller->num_chipselect = 1;
    controller->mode_bits = bus->modes;
    controller->bits_per_word_mask = SPI_BPW_MASK(8);
    controller->min_speed_hz = bus->min_hz;
    controller->set_cs = select_spi;
    controller->transfer_one = transfer_spi;
    int error = spi_register_controller(controller);
    spi_devices[number] = error ? NULL : spi_new_device(controller, &chip);
    return spi_devices[number] ? 0 : -ENODEV;
}

static int add_spi_buses(struct device *parent) {
    int error = 0;
    for (int number = 0; !error && number < ARRAY_SIZE(spi_buses); number++) {
        error = add_spi_bus(parent, number);
    }
    return error;
}

static u64 outputs, levels, busy_until;

/* As on a Raspberry Pi there is no set_multiple, so the kernel changes lines one by one. */
static void set_line(struct gpio_chip *chip, unsigned line, int level) {
    u64 bit = BIT_ULL(line);
    if (!(outputs & bit) || !(levels & bit) != !level) {
        record("gpio", NULL, 0, "%u=%d", line, !!level);
    }
    if (line == busy_lines[ENABLE_LINE] && (levels & bit) && !level &&
        !(levels & BIT_ULL(busy_lines[READ_LINE]))) {
        busy_until = ktime_get_ns() + BUSY_TIME;
    }
    outputs |= bit;
    levels = level ? levels | bit : levels & ~bit;
}

static int make_output(struct gpio_chip *chip, unsigned line, int level) {
    set_line(chip, line, level);
    return 0;
}

static int make_input(struct gpio_chip *chip, unsigned line) {
    if (outputs & BIT_ULL(line)) {
        record("release", NULL, 0, "%u", line);
    }
    outputs &= ~BIT_ULL(line);
    return 0;
}

static void free_line(struct gpio_chip *chip, unsigned line) {
    make_input(chip, line);
}

static int get_line(struct gpio_chip *chip, unsigned line) {
    if (line == busy_lines[FLAG_LINE] && !(outputs & BIT_ULL(line))) {
        return ktime_get_ns() < busy_until;
    }
    return ((outputs & BIT_ULL(line) ? levels : inputs) >> line) & 1;
}

static const char *const other_names[] = {"POWER_LED", "NC", "NC"};
static const char *header_names[HEADER_LINES];

/* The header is the second chip, so the driver has to look for it. */
static struct gpio_chip other_chip = {
    .label = "other-chip", .base = -1, .ngpio = ARRAY_SIZE(other_names), .names = other_names};
static struct gpio_chip header_chip = {.label = "pinctrl-rp1",
                                       .base = -1,
                                       .ngpio = HEADER_LINES,
                                       .names = header_names,
                                       .can_sleep = true,
                                       .direction_input = make_input,
                                       .direction_output = make_output,
                                       .get = get_line,
                                       .set = set_line,
                                       .free = free_line};

static int add_gpio_chips(void) {
    for (int line = 0; line < HEADER_LINES; line++) {
        header_names[line] = kasprintf(GFP_KERNEL, "GPIO%d", line);
    }
    return gpiochip_add_data(&other_chip, NULL)
               ?: gpiochip_add_data(&header_chip, NULL)
               ?: PTR_ERR_OR_ZERO(gpiochip_request_own_desc(&header_chip, HOGGED_LINE, "heater",
                                                            GPIO_LOOKUP_FLAGS_DEFAULT, GPIOD_IN));
}

/* The machine is thrown away after the test, so nothing is ever undone. */
static int __init add_board(void) {
    struct platform_device *parent = platform_device_register_simple(KBUILD_MODNAME, -1, NULL, 0);
    trace = vmalloc(TRACE_SIZE);
    if (IS_ERR(parent) || !trace) {
        return -ENOMEM;
    }
    debugfs_create_file("lcd_trace", 0600, NULL, NULL, &trace_operations);
    return add_i2c_buses() ?: add_spi_buses(&parent->dev) ?: add_gpio_chips();
}

module_init(add_board);
MODULE_DESCRIPTION("Recording buses for lua-lcd's kernel test");
MODULE_LICENSE("Dual MIT/GPL");

#endif
