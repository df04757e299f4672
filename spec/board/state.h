/* The simulated board's hardware. It lives in one mapped file, so every process on the board sees
 * the same buses and panels, and a panel outlives the process that drove it.
 *
 * Traffic goes into a journal and reaches an emulator only when someone looks at the glass or reads
 * a pin. That keeps the emulator's own cost out of the times that are measured. */
#ifndef LCD_SPEC_BOARD_STATE_H
#define LCD_SPEC_BOARD_STATE_H

#include <pthread.h>
#include <stdatomic.h>
#include <sys/types.h>

#include "emulator/emulator.h"

#define BOARD_MAX_NODES 16
#define BOARD_MAX_PANELS 16
#define BOARD_MAX_STRANGERS 8
#define BOARD_MAX_LINES 64
#define BOARD_MAX_READ 64
#define BOARD_NAME_SIZE 32
#define BOARD_JOURNAL_SIZE (128u << 20) /* a sparse file: only what is written takes room */

enum node_kind { NODE_I2C, NODE_SPI, NODE_GPIO };

struct i2c_adapter {
    uint32_t hz;
    bool smbus_only;
    bool no_blocks;       /* SMBus without the block transfers */
    bool mangling;        /* honours I2C_M_IGNORE_NAK */
    bool claims_mangling; /* says that it does, and does not */
    bool no_empty;        /* I2C_AQ_NO_ZERO_LEN */
    uint32_t max_length;  /* a quirk that I2C_FUNCS does not reveal; 0 for none */
    int length_errno;     /* what a longer message gets */
    bool starts_long;     /* it sends `max_length` bytes of such a message before it fails */
    int nak_errno;        /* for a missing acknowledge, if not 0 */
    unsigned bound;       /* an address that a kernel driver holds; 0 for none */
    bool nak_gives_enxio; /* as bit-banged adapters do; a Raspberry Pi gives EREMOTEIO */
};

enum cs_high { CS_HIGH_IGNORED, CS_HIGH_REFUSED, CS_HIGH_HONOURED };

struct spi_controller {
    uint32_t bufsiz;
    uint32_t alignment; /* each transfer is charged a multiple of this */
    enum cs_high cs_high;
    bool mode0_only;
    bool half_duplex;    /* refuses to send and receive in one transfer */
    bool hasty;          /* with nothing to receive, ends a transfer before its last byte is out */
    bool late_polarity;  /* moves the clock to its resting level only after selecting the chip */
    uint32_t min_hz;     /* asked for less, it runs at this and says nothing */
    uint32_t cut;        /* it drops the rest of a longer transfer and says nothing; 0 for never */
    uint32_t latency_us; /* that each message takes on top of its wire time */
    bool clock_is_high;
    uint32_t mode; /* shared by all openers, and outlives them */
    uint32_t hz;
    bool selected;
};

struct gpio_line {
    char name[BOARD_NAME_SIZE];
    char consumer[BOARD_NAME_SIZE];
    enum { LINE_FREE, LINE_REQUESTED, LINE_HOGGED } use;
    bool output, active_low, level;
    bool wired;
    uint8_t panel, pin;
    struct line_input { /* what is connected from outside, and who listens for its edges */
        bool driven, level, no_interrupt;
        int8_t pull;           /* 1 up, -1 down, 0 none */
        uint8_t version, fifo; /* of the request for edges, or 0; the line that names its FIFO */
        uint16_t depth;
    } input;
};

struct gpio_chip {
    char label[BOARD_NAME_SIZE];
    unsigned count;
    bool posted; /* writes reach the pins late and in bunches; a read waits for them */
    bool pinmux; /* as on a Raspberry Pi, a request takes a pin from I2C or SPI for good */
    struct gpio_line lines[BOARD_MAX_LINES];
};

struct node {
    enum node_kind kind;
    char name[BOARD_NAME_SIZE];
    dev_t number;
    ino_t inode; /* of the plain file that stands for it */
    gid_t group;
    bool denied;
    bool instant;     /* its calls put the clock forward instead of blocking */
    bool lost_pins;   /* a GPIO request has taken them */
    uint64_t free_at; /* when its wire has carried everything that was queued */
    union {
        struct i2c_adapter i2c;
        struct spi_controller spi;
        struct gpio_chip gpio;
    };
};

struct panel {
    struct lcd_panel glass;
    struct lcd_wiring wiring;
    struct lcd_emulator_options options;
    int node;      /* its I2C adapter or SPI controller; -1 for none */
    bool weak_ack; /* it hears everything, but cannot pull SDA down */
    bool unplugged;
    bool hung;           /* it answers nothing until its reset pin falls */
    uint32_t bytes_left; /* it comes loose at this I2C byte; 0 for never */
    bool comes_back;     /* at once, having missed the rest of that message */
    int side_node;       /* the I2C adapter of its light and key chips; -1 for none */
    size_t address_count;
    unsigned addresses[LCD_EMULATOR_MAX_ADDRESSES];
};

/* Some other device on an I2C bus, such as a relay board. A read gives the last byte written. */
struct stranger {
    int node;
    unsigned address;
    uint8_t last_byte;
    uint64_t writes, reads, probes; /* messages; a probe is an empty one */
};

struct meter {
    uint64_t calls, bytes; /* system calls that moved something; bytes on the wire */
    uint64_t refusals;     /* transfers that broke a limit */
    uint64_t repeated_starts;
    uint64_t first, last; /* the times of the first and the last bus event */
    uint64_t waiting_cpu; /* what the board itself burned to wake on time */
};

enum event_kind {
    EVENT_I2C,      /* setting: clock; value: address */
    EVENT_I2C_READ, /* the same; its bytes only give the length */
    EVENT_KEY,      /* value: whether it is down; its bytes are its name */
    EVENT_SPI,      /* setting: clock; value: mode */
    EVENT_SELECT,   /* value: level */
    EVENT_DRIVE,    /* setting: pins; value: levels */
    EVENT_RELEASE,  /* setting: pins */
    EVENT_READ,
    EVENT_POWER_ON,
    EVENT_CUT /* a message was broken off */
};

/* In the journal, `length` bytes follow each. */
struct event {
    uint64_t time;
    uint32_t setting, value, length;
    pid_t process;
    uint8_t kind, panel;
};

struct board {
    pthread_mutex_t mutex; /* guards all that changes */
    uint64_t power_on;
    _Atomic uint64_t skipped; /* how far the board's clock has been put forward */
    bool quick;               /* sleeps put the clock forward too */
    dev_t file_system;
    int node_count, panel_count, stranger_count;
    struct node nodes[BOARD_MAX_NODES];
    struct panel panels[BOARD_MAX_PANELS];
    struct stranger strangers[BOARD_MAX_STRANGERS];
    struct meter meter;
    size_t journal_used;
    uint8_t journal[BOARD_JOURNAL_SIZE];
};

/* Maps the board in `folder`, or makes an empty one there. NULL, with errno, on failure. */
struct board *board_map(const char *folder, bool create);
void board_unmap(struct board *board);

void board_lock(struct board *board);
void board_unlock(struct board *board);

/* Nanoseconds since the board's power came on. */
uint64_t board_now(const struct board *board);

/* Makes `time` come at once, for every process on the board. */
void board_skip_to(struct board *board, uint64_t time);

/* Returns at `time`, as exactly as the scheduler lets it. Call it without the lock. */
void board_block_until(struct board *board, uint64_t time);

/* The rest need the lock. */

/* When a transfer that is asked for now gets the wire. */
uint64_t board_next_start(const struct board *board, const struct node *node);

void board_count_call(struct board *board, uint64_t start, uint64_t end);

/* Notes what reached a panel, unless it is unplugged. */
void board_record(struct board *board, struct event event, const uint8_t *bytes);

/* One process's emulator of one panel. All zero before the first use. */
struct replay {
    struct lcd_emulator *emulator;
    size_t position;
    uint64_t time;
    pid_t process;
    uint32_t data_pins; /* what the latest read of the pins saw */
    bool acknowledged;  /* the latest I2C read, which saw `bytes` */
    uint8_t bytes[BOARD_MAX_READ];
};

/* Brings the emulator up to date with the journal. */
void board_replay(const struct board *board, int panel, struct replay *replay);

#endif
