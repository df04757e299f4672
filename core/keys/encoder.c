#include "keys/encoder.h"

#include <stdlib.h>

#include "base/clock.h"

#define SINGLE_STEP_SETTLING (2 * LCD_MS)

static int position_of(bool a, bool b) {
    return a ? (b ? 0 : 3) : (b ? 1 : 2);
}

void lcd_encoder_start(struct lcd_encoder *encoder, struct lcd_key_queue *queue, int steps, bool a,
                       bool b) {
    /* Most knobs rest with both lines high. One that is found with both low rests there. */
    *encoder = (struct lcd_encoder){.queue = queue,
                                    .steps = steps,
                                    .position = position_of(a, b),
                                    .rest = a == b ? position_of(a, b) : 0,
                                    .deadline = LCD_NO_DEADLINE};
}

/* Half of the way is enough, which forgives transitions that were missed. */
static void come_to_rest(struct lcd_encoder *encoder) {
    if (2 * abs(encoder->travel) >= encoder->steps) {
        lcd_key_queue_turn(encoder->queue, encoder->travel > 0 ? 1 : -1);
    }
    encoder->travel = 0;
    encoder->deadline = LCD_NO_DEADLINE;
}

uint64_t lcd_encoder_serve(struct lcd_encoder *encoder, uint64_t now) {
    if (now >= encoder->deadline) {
        come_to_rest(encoder);
    }
    return encoder->deadline;
}

void lcd_encoder_sense(struct lcd_encoder *encoder, bool a, bool b, uint64_t time) {
    /* Two positions at once could be either way round. */
    static const int directions[] = {0, 1, 0, -1};
    int position = position_of(a, b);
    if (position == encoder->position) {
        return;
    }
    int direction = directions[(position - encoder->position + 4) % 4];
    encoder->position = position;
    if (encoder->steps == 1) {
        /* Going on proves the transition before. Going straight back was bounce. */
        if (time >= encoder->deadline || direction != -encoder->travel) {
            come_to_rest(encoder);
        }
        encoder->travel += direction;
        encoder->deadline = time + SINGLE_STEP_SETTLING;
        return;
    }
    encoder->travel += direction;
    if ((position - encoder->rest) % encoder->steps == 0) {
        come_to_rest(encoder);
    }
}
