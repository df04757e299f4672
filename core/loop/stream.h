/* Reads a stdio stream without waiting. Its descriptor alone does not tell whether there is more,
 * because an earlier read may have left bytes in the stream's buffer. */
#ifndef LCD_LOOP_STREAM_H
#define LCD_LOOP_STREAM_H

#include <stdbool.h>
#include <stdio.h>

/* Why a read has stopped. */
enum lcd_stream_stop {
    LCD_STREAM_LINE,
    LCD_STREAM_FULL,
    LCD_STREAM_EMPTY,
    LCD_STREAM_END,
    LCD_STREAM_FAILED, /* errno has the reason */
};

/* Takes what there is of the next line, up to `*length` bytes, and stores how many those were.
 * The line feed is taken but not stored. */
enum lcd_stream_stop lcd_stream_read_line(FILE *stream, char *bytes, size_t *length);

/* Whether a read would give a byte, the end or a failure at once. Takes nothing. */
bool lcd_stream_is_ready(FILE *stream);

#endif
