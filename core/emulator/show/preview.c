#include "emulator/show/preview.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "emulator/show/guard.h"
#include "emulator/show/render.h"

/* Rows that are always left to the program's own output. */
#define TEXT_ROWS 3

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"
#define CURSOR_DOWN "\033D" /* scrolls at the bottom, and keeps the column */
#define SCROLL_EVERYTHING SAVE_CURSOR "\033[r" RESTORE_CURSOR
#define ERASE_BELOW "\033[J"
#define ABORT_SEQUENCE "\030\033[0m"

struct lcd_preview {
    struct lcd_emu_rendering shown, next;
    struct lcd_preview *below;
    struct lcd_terminal *terminal;
};

struct lcd_terminal {
    pthread_mutex_t lock;
    struct lcd_preview *top;
    int pinned_rows, guard;
    bool exiting;
    atomic_int owner; /* the process whose previews are pinned, or 0 */
};

/* As atexit, with an argument. Every Linux libc has it, for C++'s sake. */
int __cxa_atexit(void (*handler)(void *), void *argument, void *library);
extern void *__dso_handle;

static void write_fully(const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t written = write(STDOUT_FILENO, bytes, length);
        if (written < 0 && errno != EINTR) {
            return;
        }
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
}

/* Output is gathered and sent in one write, so that nothing else lands in the middle of it. */
struct batch {
    FILE *file;
    char *bytes;
    size_t length;
};

static bool open_batch(struct batch *batch) {
    batch->file = open_memstream(&batch->bytes, &batch->length);
    return batch->file != NULL;
}

static void send_batch(struct batch *batch) {
    if (fclose(batch->file) == 0) {
        fflush(stdout);
        write_fully(batch->bytes, batch->length);
    }
    free(batch->bytes);
}

static void put_rendering(FILE *file, const struct lcd_emu_rendering *rendering) {
    fwrite(rendering->bytes, 1, rendering->length, file);
}

static void free_pinned_rows(enum lcd_guard_event event, const void *unused) {
    static const char words[] = ABORT_SEQUENCE SCROLL_EVERYTHING ERASE_BELOW;
    (void)unused;
    if (event != LCD_GUARD_RESUMED) {
        write_fully(words, sizeof words - 1);
    }
}

static void take_terminal(struct lcd_terminal *terminal) {
    if (terminal->owner == 0) {
        terminal->owner = getpid();
        terminal->guard = lcd_guard_start(STDOUT_FILENO, free_pinned_rows, NULL);
    }
}

static void give_terminal_back(struct lcd_terminal *terminal) {
    if (terminal->owner != 0) {
        lcd_guard_dismiss(terminal->guard);
        terminal->top = NULL;
        terminal->owner = 0;
    }
}

static void unpin(FILE *file, struct lcd_terminal *terminal) {
    fputs(SCROLL_EVERYTHING ERASE_BELOW, file);
    terminal->pinned_rows = 0;
}

/* The picture starts on a line of its own. Spaces as many as the terminal is wide reach the next
 * line only if the cursor was past the first column. */
static void leave_picture(FILE *file, const struct lcd_preview *preview) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    fprintf(file, "%*s\r", size.ws_col, "");
    put_rendering(file, &preview->shown);
}

static void on_exit_of_program(void *argument) {
    struct lcd_terminal *terminal = argument;
    if (terminal->owner != getpid()) {
        return;
    }
    pthread_mutex_lock(&terminal->lock);
    terminal->exiting = true;
    struct batch batch;
    if (open_batch(&batch)) {
        unpin(batch.file, terminal);
        for (const struct lcd_preview *each = terminal->top; each; each = each->below) {
            leave_picture(batch.file, each);
        }
        send_batch(&batch);
    }
    give_terminal_back(terminal);
    pthread_mutex_unlock(&terminal->lock);
}

static struct lcd_preview **link_to(const struct lcd_preview *preview) {
    struct lcd_preview **link = &preview->terminal->top;
    while (*link && *link != preview) {
        link = &(*link)->below;
    }
    return link;
}

static int put_rows(FILE *file, const struct lcd_emu_rendering *rendering, int row) {
    const char *end = rendering->bytes + rendering->length;
    for (const char *line = rendering->bytes, *stop; line < end; line = stop + 1) {
        stop = memchr(line, '\n', (size_t)(end - line));
        fprintf(file, "\033[%dH%.*s", row++, (int)(stop - line), line);
        fputs("\033[K", file);
    }
    return row;
}

/* Previews stand one above the other if there is room, else the latest stands alone. Going down
 * and up again scrolls the program's output out of the way, if it is in the way. */
static void pin(FILE *file, const struct lcd_preview *latest, int terminal_rows) {
    struct lcd_terminal *terminal = latest->terminal;
    int rows = 0;
    for (const struct lcd_preview *each = terminal->top; each; each = each->below) {
        rows += each->shown.rows + 1;
    }
    bool all_fit = rows <= terminal_rows - TEXT_ROWS;
    rows = all_fit ? rows : latest->shown.rows + 1;
    fputs(rows == terminal->pinned_rows ? SCROLL_EVERYTHING : SCROLL_EVERYTHING ERASE_BELOW, file);
    terminal->pinned_rows = rows;
    for (int i = 0; i < rows; i++) {
        fputs(CURSOR_DOWN, file);
    }
    int row = terminal_rows - rows;
    fprintf(file, "\033[%dA" SAVE_CURSOR "\033[0m\033[1;%dr", rows, row++);
    for (const struct lcd_preview *each = terminal->top; each; each = each->below) {
        if (all_fit || each == latest) {
            fprintf(file, "\033[%dH\033[K", row);
            row = put_rows(file, &each->shown, row + 1);
        }
    }
    fputs(RESTORE_CURSOR, file);
}

/* False if the picture is the one already shown. */
static bool adopt_next(struct lcd_preview *preview) {
    const struct lcd_emu_rendering *next = &preview->next;
    if (next->length == preview->shown.length &&
        memcmp(next->bytes, preview->shown.bytes, next->length) == 0) {
        return false;
    }
    preview->shown = *next;
    return true;
}

static void draw_pinned(struct lcd_preview *preview, int terminal_rows) {
    struct lcd_terminal *terminal = preview->terminal;
    pthread_mutex_lock(&terminal->lock);
    struct batch batch;
    if (!terminal->exiting && adopt_next(preview) && open_batch(&batch)) {
        take_terminal(terminal);
        *link_to(preview) = preview;
        pin(batch.file, preview, terminal_rows);
        send_batch(&batch);
    }
    pthread_mutex_unlock(&terminal->lock);
}

static bool is_foreign_terminal(const struct lcd_terminal *terminal) {
    int owner = terminal->owner;
    return owner != 0 && owner != getpid();
}

static bool measure_terminal(const struct lcd_terminal *terminal, struct winsize *size) {
    const char *kind = getenv("TERM");
    return !(kind && strcmp(kind, "dumb") == 0) && !is_foreign_terminal(terminal) &&
           ioctl(STDOUT_FILENO, TIOCGWINSZ, size) == 0;
}

struct lcd_terminal *lcd_terminal_new(void) {
    struct lcd_terminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal || __cxa_atexit(on_exit_of_program, terminal, &__dso_handle) != 0) {
        free(terminal);
        return NULL;
    }
    pthread_mutex_init(&terminal->lock, NULL);
    return terminal;
}

struct lcd_preview *lcd_preview_new(struct lcd_terminal *terminal) {
    struct lcd_preview *preview = calloc(1, sizeof *preview);
    if (preview) {
        preview->terminal = terminal;
    }
    return preview;
}

void lcd_preview_draw(struct lcd_preview *preview, struct lcd_emulator *emulator) {
    const struct lcd_emu_dots *dots = lcd_emu_dots(emulator);
    struct winsize size;
    struct lcd_emu_style style = {.colour = true};
    /* The last column stays free: erasing from there would take the glass's margin with it. */
    if (measure_terminal(preview->terminal, &size) &&
        lcd_emu_fit_style(dots, size.ws_col - 1, size.ws_row - TEXT_ROWS - 1, &style)) {
        lcd_emu_render(dots, style, &preview->next);
        draw_pinned(preview, size.ws_row);
        return;
    }
    lcd_preview_end(preview);
    lcd_emu_render_plain(emulator, &preview->next);
    if (adopt_next(preview)) {
        put_rendering(stdout, &preview->shown);
        fflush(stdout);
    }
}

void lcd_preview_end(struct lcd_preview *preview) {
    struct lcd_terminal *terminal = preview->terminal;
    if (terminal->owner != getpid()) {
        return;
    }
    pthread_mutex_lock(&terminal->lock);
    struct lcd_preview **link = link_to(preview);
    if (*link) {
        *link = preview->below;
        struct batch batch;
        struct winsize size;
        if (open_batch(&batch)) {
            unpin(batch.file, terminal);
            leave_picture(batch.file, preview);
            if (terminal->top && measure_terminal(terminal, &size)) {
                pin(batch.file, terminal->top, size.ws_row);
            }
            send_batch(&batch);
        }
        if (!terminal->top) {
            give_terminal_back(terminal);
        }
        preview->below = NULL;
        preview->shown.length = 0;
    }
    pthread_mutex_unlock(&terminal->lock);
}

void lcd_preview_free(struct lcd_preview *preview) {
    free(preview);
}
