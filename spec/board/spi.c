/* spidev and a Raspberry Pi's controller under it, after drivers/spi/spidev.c and spi.c. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>

#include "base/clock.h"
#include "kernel.h"

#define CORE_HZ UINT64_C(250000000)
#define MAX_DIVIDER 65536
#define MOST_SLIPPED 4096
#define SELECT_MARGIN 500 /* nanoseconds between an edge of the select and the clock */
#define DESELECTED_TIME (10 * LCD_US)
#define CLOCK_MODE (SPI_CPOL | SPI_CPHA)

/* The divider is even and rounded up. A request below its range runs too fast, in silence. */
static uint32_t real_hz(uint32_t wanted) {
    uint64_t divider = (CORE_HZ + wanted - 1) / wanted;
    divider += divider % 2;
    return (uint32_t)(CORE_HZ / (divider < MAX_DIVIDER ? divider : MAX_DIVIDER));
}

static void tell_panels(const struct node *node, struct event event, const uint8_t *bytes) {
    const struct board *board = kernel.board;
    for (event.panel = 0; event.panel < board->panel_count; event.panel++) {
        if (board->panels[event.panel].node == node - board->nodes) {
            kernel_record(event, bytes);
        }
    }
}

static void select_chip(struct node *node, bool selected, uint64_t *time) {
    struct spi_controller *spi = &node->spi;
    if (spi->selected == selected) {
        return;
    }
    spi->selected = selected;
    bool active_level = spi->cs_high == CS_HIGH_HONOURED && (spi->mode & SPI_CS_HIGH);
    struct event event = {.kind = EVENT_SELECT,
                          .time = selected ? *time : *time + SELECT_MARGIN,
                          .value = selected == active_level};
    tell_panels(node, event, NULL);
    *time += SELECT_MARGIN;
}

/* The ioctl's structure holds its pointers as 64-bit numbers. */
static uint8_t *pointer(uint64_t address) {
    return (uint8_t *)(uintptr_t)address; // NOLINT(performance-no-int-to-ptr)
}

/* What a chip takes from `bytes` if a stray rise of the clock has given it a zero first. */
static void slip_one_bit(uint8_t *slipped, const uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        slipped[i] = (uint8_t)((i ? bytes[i - 1] << 7 : 0) | bytes[i] >> 1);
    }
}

static void clock_out(struct node *node, const struct spi_ioc_transfer *transfer, uint64_t *time) {
    uint32_t hz = real_hz(transfer->speed_hz ? transfer->speed_hz : node->spi.hz);
    hz = hz < node->spi.min_hz ? node->spi.min_hz : hz;
    uint32_t length =
        node->spi.cut && transfer->len > node->spi.cut ? node->spi.cut : transfer->len;
    struct event event = {.kind = EVENT_SPI,
                          .time = *time,
                          .setting = hz,
                          .value = node->spi.mode & CLOCK_MODE,
                          .length = length};
    const uint8_t *bytes = pointer(transfer->tx_buf); /* with no buffer, zeros */
    uint8_t slipped[MOST_SLIPPED];
    bool clock_rises = (node->spi.mode & SPI_CPOL) && !node->spi.clock_is_high;
    node->spi.clock_is_high = node->spi.mode & SPI_CPOL;
    if (node->spi.late_polarity && clock_rises && bytes && transfer->len <= sizeof slipped) {
        slip_one_bit(slipped, bytes, transfer->len);
        bytes = slipped;
    }
    if (length && !node->lost_pins) {
        event.length -= node->spi.hasty && !transfer->rx_buf;
        tell_panels(node, event, bytes);
    }
    if (transfer->rx_buf) {
        memset(pointer(transfer->rx_buf), 0, transfer->len);
    }
    kernel.board->meter.bytes += length;
    *time += (8 * LCD_SECOND * length + hz - 1) / hz + transfer->delay_usecs * LCD_US;
}

/* Returns the message's total length, if the driver would take it. */
static int check_message(const struct spi_controller *spi, const struct spi_ioc_transfer *transfers,
                         size_t count) {
    uint64_t total = 0, sent = 0, received = 0;
    for (size_t i = 0; i < count; i++) {
        const struct spi_ioc_transfer *transfer = &transfers[i];
        uint64_t units = ((uint64_t)transfer->len + spi->alignment - 1) / spi->alignment;
        total += transfer->len;
        sent += transfer->tx_buf ? units * spi->alignment : 0;
        received += transfer->rx_buf ? units * spi->alignment : 0;
        if (total > INT_MAX || sent > spi->bufsiz || received > spi->bufsiz) {
            return -EMSGSIZE;
        }
        if ((transfer->bits_per_word != 0 && transfer->bits_per_word != 8) ||
            transfer->tx_nbits > 1 || transfer->rx_nbits > 1 ||
            (spi->half_duplex && transfer->tx_buf && transfer->rx_buf)) {
            return -EINVAL;
        }
    }
    return (int)total;
}

static int send_message(struct node *node, const struct spi_ioc_transfer *transfers, size_t count) {
    int total = check_message(&node->spi, transfers, count);
    if (total < 0) {
        return kernel_refuse(-total);
    }
    board_lock(kernel.board);
    uint64_t start = board_next_start(kernel.board, node);
    uint64_t time = start + node->spi.latency_us * LCD_US;
    for (size_t i = 0; i < count; i++) {
        bool last = i + 1 == count;
        select_chip(node, true, &time);
        clock_out(node, &transfers[i], &time);
        /* On the last transfer cs_change means the opposite: the chip stays selected. */
        if (last != (transfers[i].cs_change != 0)) {
            select_chip(node, false, &time);
            time += last ? 0 : DESELECTED_TIME;
        }
    }
    kernel_finish_transfer(node, start, time);
    return total;
}

int spi_read_write(const struct handle *handle, bool reading, void *bytes, size_t length) {
    if (length > handle->node->spi.bufsiz) {
        return kernel_refuse(EMSGSIZE);
    }
    struct spi_ioc_transfer transfer = {.tx_buf = reading ? 0 : (uintptr_t)bytes,
                                        .rx_buf = reading ? (uintptr_t)bytes : 0,
                                        .len = (uint32_t)length};
    return send_message(handle->node, &transfer, 1);
}

static int set_mode(struct spi_controller *spi, uint32_t mode) {
    uint32_t supported = spi->mode0_only ? 0 : CLOCK_MODE;
    supported |= spi->cs_high == CS_HIGH_REFUSED ? 0 : SPI_CS_HIGH;
    if (mode & ~supported) {
        return -EINVAL;
    }
    spi->mode = spi->cs_high == CS_HIGH_IGNORED ? mode & CLOCK_MODE : mode;
    return 0;
}

static int configure(struct spi_controller *spi, unsigned request, void *argument) {
    uint8_t *byte = argument;
    uint32_t *word = argument;
    switch (request) {
    case SPI_IOC_RD_MODE:
        *byte = (uint8_t)spi->mode;
        return 0;
    case SPI_IOC_RD_MODE32:
        *word = spi->mode;
        return 0;
    case SPI_IOC_RD_LSB_FIRST:
        *byte = 0;
        return 0;
    case SPI_IOC_RD_BITS_PER_WORD:
        *byte = 8;
        return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ:
        *word = spi->hz;
        return 0;
    case SPI_IOC_WR_MODE:
        return set_mode(spi, *byte);
    case SPI_IOC_WR_MODE32:
        return set_mode(spi, *word);
    case SPI_IOC_WR_LSB_FIRST:
        return *byte ? -EINVAL : 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        return *byte == 0 || *byte == 8 ? 0 : -EINVAL;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (*word == 0) {
            return -EINVAL;
        }
        spi->hz = *word;
        return 0;
    default:
        return -ENOTTY;
    }
}

int spi_ioctl(const struct handle *handle, unsigned request, void *argument) {
    size_t size = _IOC_SIZE(request);
    if (request != _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, size)) {
        board_lock(kernel.board);
        int result = configure(&handle->node->spi, request, argument);
        board_unlock(kernel.board);
        return result;
    }
    if (size % sizeof(struct spi_ioc_transfer) != 0) {
        return kernel_refuse(EINVAL);
    }
    /* SPI_IOC_MESSAGE(512) and up encode a size of zero, which succeeds and sends nothing. */
    return size ? send_message(handle->node, argument, size / sizeof(struct spi_ioc_transfer)) : 0;
}
