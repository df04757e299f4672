/* i2c-dev and the adapter under it, after drivers/i2c/i2c-dev.c and i2c-core-base.c. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "base/clock.h"
#include "kernel.h"

#define MAX_MESSAGE 8192
#define ADAPTER_TIMEOUT LCD_SECOND

static unsigned long functionality(const struct i2c_adapter *adapter) {
    unsigned long functions =
        I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA;
    functions |= adapter->no_empty ? 0 : I2C_FUNC_SMBUS_QUICK;
    functions |= adapter->smbus_only ? 0 : I2C_FUNC_I2C;
    functions |= adapter->mangling || adapter->claims_mangling ? I2C_FUNC_PROTOCOL_MANGLING : 0;
    if (!adapter->no_blocks) {
        functions |= I2C_FUNC_SMBUS_WRITE_BLOCK_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
    }
    return functions;
}

static bool answers_at(const struct panel *panel, int node, unsigned address) {
    bool is_controller = panel->node == node && panel->wiring.address == address;
    for (size_t i = 0; !is_controller && panel->side_node == node && i < panel->address_count;
         i++) {
        if (panel->addresses[i] == address) {
            return true;
        }
    }
    return is_controller && !panel->hung;
}

static struct panel *panel_at(const struct node *node, unsigned address) {
    struct board *board = kernel.board;
    for (int i = 0; i < board->panel_count && !node->lost_pins; i++) {
        struct panel *panel = &board->panels[i];
        if (!panel->unplugged && answers_at(panel, (int)(node - board->nodes), address)) {
            return panel;
        }
    }
    return NULL;
}

static struct stranger *stranger_at(const struct node *node, unsigned address) {
    struct board *board = kernel.board;
    for (int i = 0; i < board->stranger_count; i++) {
        struct stranger *stranger = &board->strangers[i];
        if (stranger->node == node - board->nodes && stranger->address == address) {
            return stranger;
        }
    }
    return NULL;
}

static void serve_stranger(struct stranger *stranger, const struct i2c_msg *message) {
    if (message->len == 0) {
        stranger->probes++;
    } else if (message->flags & I2C_M_RD) {
        stranger->reads++;
        memset(message->buf, stranger->last_byte, message->len);
    } else {
        stranger->writes++;
        stranger->last_byte = message->buf[message->len - 1];
    }
}

/* Offers a panel the first `length` bytes. Returns how many arrived before it came loose. */
static uint32_t deliver(struct panel *panel, struct event event, const struct i2c_msg *message,
                        uint32_t length) {
    bool comes_loose = panel->bytes_left != 0 && panel->bytes_left <= length;
    event.kind = EVENT_I2C;
    event.length = comes_loose ? panel->bytes_left - 1 : length;
    kernel_record(event, message->buf);
    if (event.length < message->len) {
        kernel_record((struct event){.kind = EVENT_CUT, .panel = event.panel, .time = event.time},
                      NULL);
    }
    if (panel->bytes_left) {
        panel->bytes_left -= event.length + comes_loose;
    }
    panel->unplugged = comes_loose && !panel->comes_back;
    return event.length;
}

/* False if the panel does not acknowledge a read. */
static bool answer(struct event event, const struct i2c_msg *message) {
    struct replay *replay = &kernel.replays[event.panel];
    event.kind = EVENT_I2C_READ;
    event.length = message->len < BOARD_MAX_READ ? message->len : BOARD_MAX_READ;
    kernel_record(event, NULL);
    board_replay(kernel.board, event.panel, replay);
    for (uint32_t i = 0; i < message->len; i++) {
        message->buf[i] = i < event.length ? replay->bytes[i] : 0xFF;
    }
    return replay->acknowledged;
}

static int nak_errno(const struct i2c_adapter *adapter, bool of_address) {
    if (adapter->nak_errno) {
        return adapter->nak_errno;
    }
    return !adapter->nak_gives_enxio ? EREMOTEIO : of_address ? ENXIO : EIO;
}

static bool is_too_long(const struct i2c_adapter *adapter, const struct i2c_msg *message) {
    return adapter->max_length && message->len > adapter->max_length;
}

/* Puts one message on the wire at `*time`, and moves that to its end. */
static int send_message(const struct node *node, const struct i2c_msg *message, uint64_t *time) {
    const struct i2c_adapter *adapter = &node->i2c;
    bool ignore_nak = adapter->mangling && (message->flags & I2C_M_IGNORE_NAK);
    struct panel *panel = panel_at(node, message->addr);
    struct stranger *stranger = stranger_at(node, message->addr);
    struct event event = {.panel = (uint8_t)(panel ? panel - kernel.board->panels : 0),
                          .time = *time,
                          .setting = adapter->hz,
                          .value = message->addr};
    bool too_long = is_too_long(adapter, message);
    uint32_t clocked = too_long ? adapter->max_length : message->len;
    int result = too_long ? -adapter->length_errno : 0;
    bool acknowledged = stranger || (panel && !panel->weak_ack);
    if (stranger) {
        serve_stranger(stranger, message);
    } else if (message->flags & I2C_M_RD) {
        acknowledged = acknowledged && answer(event, message);
    } else if (panel && (acknowledged || ignore_nak)) {
        uint32_t arrived = deliver(panel, event, message, clocked);
        if (arrived < clocked && !ignore_nak) {
            result = -nak_errno(adapter, false);
            clocked = arrived + 1;
        }
    }
    if (!acknowledged && !ignore_nak) {
        result = -nak_errno(adapter, true);
        clocked = 0;
    }
    kernel.board->meter.bytes += 1 + clocked;
    *time += lcd_emulator_i2c_duration(adapter->hz, clocked);
    return result;
}

static int transfer(struct node *node, const struct i2c_msg *messages, unsigned count) {
    const struct i2c_adapter *adapter = &node->i2c;
    for (unsigned i = 0; i < count; i++) {
        if (is_too_long(adapter, &messages[i]) && !adapter->starts_long) {
            return kernel_refuse(adapter->length_errno);
        }
        if (adapter->no_empty && messages[i].len == 0) {
            return kernel_refuse(EOPNOTSUPP);
        }
    }
    board_lock(kernel.board);
    uint64_t start = board_next_start(kernel.board, node);
    uint64_t time = start;
    int result = 0;
    for (unsigned i = 0; i < count && result == 0; i++) {
        kernel.board->meter.repeated_starts += i > 0;
        result = send_message(node, &messages[i], &time);
    }
    kernel_finish_transfer(node, start, time);
    return time - start > ADAPTER_TIMEOUT ? -ETIMEDOUT : result;
}

static int plain_transfer(struct node *node, const struct i2c_msg *messages, unsigned count) {
    return node->i2c.smbus_only ? kernel_refuse(EOPNOTSUPP) : transfer(node, messages, count);
}

int i2c_read_write(const struct handle *handle, bool reading, void *bytes, size_t length) {
    struct i2c_msg message = {.addr = (uint16_t)handle->address,
                              .flags = reading ? I2C_M_RD : 0,
                              .len = (uint16_t)(length < MAX_MESSAGE ? length : MAX_MESSAGE),
                              .buf = bytes};
    int result = plain_transfer(handle->node, &message, 1);
    return result < 0 ? result : message.len;
}

static int combined_transfer(struct node *node, const struct i2c_rdwr_ioctl_data *request) {
    if (!request->msgs || request->nmsgs == 0 || request->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return kernel_refuse(EINVAL);
    }
    for (unsigned i = 0; i < request->nmsgs; i++) {
        if (request->msgs[i].len > MAX_MESSAGE) {
            return kernel_refuse(EINVAL);
        }
    }
    int result = plain_transfer(node, request->msgs, request->nmsgs);
    return result < 0 ? result : (int)request->nmsgs;
}

/* Finds the bytes that follow an SMBus command, and returns their number. */
static int smbus_payload(const struct i2c_adapter *adapter,
                         const struct i2c_smbus_ioctl_data *request, uint8_t **bytes) {
    if (!request->data) {
        return -EINVAL;
    }
    *bytes = request->data->block;
    switch (request->size) {
    case I2C_SMBUS_BYTE:
    case I2C_SMBUS_BYTE_DATA:
        return 1;
    case I2C_SMBUS_WORD_DATA:
        return 2;
    case I2C_SMBUS_BLOCK_DATA:
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
    case I2C_SMBUS_I2C_BLOCK_DATA:
        break;
    default:
        return request->size > I2C_SMBUS_I2C_BLOCK_DATA ? -EINVAL : -EOPNOTSUPP;
    }
    bool counted = request->size == I2C_SMBUS_BLOCK_DATA; /* the count goes on the wire too */
    int length = request->data->block[0];
    if (adapter->no_blocks || (counted && request->read_write == I2C_SMBUS_READ)) {
        return -EOPNOTSUPP;
    }
    *bytes += !counted;
    return length == 0 || length > I2C_SMBUS_BLOCK_MAX ? -EINVAL : length + counted;
}

static int smbus_transfer(const struct handle *handle, const struct i2c_smbus_ioctl_data *request) {
    if (request->read_write != I2C_SMBUS_READ && request->read_write != I2C_SMBUS_WRITE) {
        return kernel_refuse(EINVAL);
    }
    bool reading = request->read_write == I2C_SMBUS_READ;
    uint8_t written[I2C_SMBUS_BLOCK_MAX + 2] = {request->command};
    struct i2c_msg messages[2] = {{.addr = (uint16_t)handle->address, .len = 1, .buf = written},
                                  {.addr = (uint16_t)handle->address, .flags = I2C_M_RD}};
    if (request->size == I2C_SMBUS_QUICK) {
        messages[0].len = 0;
        return transfer(handle->node, &messages[reading], 1);
    }
    if (request->size == I2C_SMBUS_BYTE && !reading) {
        return transfer(handle->node, messages, 1);
    }
    int length = smbus_payload(&handle->node->i2c, request, &messages[1].buf);
    if (length < 0) {
        return kernel_refuse(-length);
    }
    if (!reading) {
        memcpy(written + 1, messages[1].buf, (size_t)length);
        messages[0].len = (uint16_t)(1 + length);
        return transfer(handle->node, messages, 1);
    }
    messages[1].len = (uint16_t)length;
    return request->size == I2C_SMBUS_BYTE ? transfer(handle->node, &messages[1], 1)
                                           : transfer(handle->node, messages, 2);
}

int i2c_ioctl(struct handle *handle, unsigned request, void *argument) {
    const struct i2c_adapter *adapter = &handle->node->i2c;
    uintptr_t number = (uintptr_t)argument;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (number > 0x7F) {
            return -EINVAL;
        }
        if (request == I2C_SLAVE && adapter->bound && number == adapter->bound) {
            return -EBUSY;
        }
        handle->address = (unsigned)number;
        return 0;
    case I2C_FUNCS:
        *(unsigned long *)argument = functionality(adapter);
        return 0;
    case I2C_RDWR:
        return combined_transfer(handle->node, argument);
    case I2C_SMBUS:
        return smbus_transfer(handle, argument);
    default:
        return -ENOTTY;
    }
}
