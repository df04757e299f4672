#include "loop/stream.h"

#include <errno.h>
#include <fcntl.h>

/* The descriptor is non-blocking only during a read: the program's own reads expect it to block,
 * and so does a shell that shares it. Returns the flags for `end_reading`. */
static int begin_reading(FILE *stream) {
    int flags = fcntl(fileno(stream), F_GETFL);
    fcntl(fileno(stream), F_SETFL, flags | O_NONBLOCK);
    clearerr(stream);
    return flags;
}

static void end_reading(FILE *stream, int flags) {
    int saved_errno = errno;
    clearerr(stream);
    fcntl(fileno(stream), F_SETFL, flags);
    errno = saved_errno;
}

static enum lcd_stream_stop reason_for_no_byte(FILE *stream) {
    if (feof(stream)) {
        return LCD_STREAM_END;
    }
    return errno == EAGAIN || errno == EINTR ? LCD_STREAM_EMPTY : LCD_STREAM_FAILED;
}

enum lcd_stream_stop lcd_stream_read_line(FILE *stream, char *bytes, size_t *length) {
    enum lcd_stream_stop stop = LCD_STREAM_FULL;
    size_t capacity = *length;
    int flags = begin_reading(stream);
    for (*length = 0; *length < capacity; ++*length) {
        int byte = getc(stream);
        if (byte == EOF || byte == '\n') {
            stop = byte == EOF ? reason_for_no_byte(stream) : LCD_STREAM_LINE;
            break;
        }
        bytes[*length] = (char)byte;
    }
    end_reading(stream, flags);
    return stop;
}

bool lcd_stream_is_ready(FILE *stream) {
    int flags = begin_reading(stream);
    int byte = getc(stream);
    bool ready = byte != EOF || reason_for_no_byte(stream) != LCD_STREAM_EMPTY;
    if (byte != EOF) {
        ungetc(byte, stream);
    }
    end_reading(stream, flags);
    return ready;
}
