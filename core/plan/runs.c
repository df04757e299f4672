#include "plan/runs.h"

#include <string.h>

/* Neighbouring units that must all be written. `end` may pass the end of a ring. */
struct span {
    int start, end;
    bool walled; /* no run reaches it from the span before */
};

enum { MAX_SPANS = LCD_MAX_UNITS / 2 + 1 };

enum lcd_need lcd_unit_need(const struct lcd_chip *chip, const struct lcd_stretch *stretch,
                            int unit) {
    int first = unit * chip->type->unit_bytes, last = first + chip->type->unit_bytes - 1;
    bool held = stretch->known[unit] && stretch->shadow[first] == stretch->bytes[first] &&
                stretch->shadow[last] == stretch->bytes[last];
    return held ? LCD_MAY_WRITE : LCD_MUST_WRITE;
}

static int wrapped(const struct lcd_stretch *stretch, int unit) {
    return unit < stretch->units ? unit : unit - stretch->units;
}

/* A ring is best cut open at its widest gap. Returns the unit after that. */
static int ring_start(const struct lcd_stretch *stretch) {
    int start = 0, widest = 0, gap = 0;
    for (int unit = 0; unit < 2 * stretch->units; unit++) {
        if (stretch->needs[wrapped(stretch, unit)] != LCD_MUST_WRITE) {
            gap++;
            continue;
        }
        if (gap > widest) {
            widest = gap;
            start = wrapped(stretch, unit);
        }
        gap = 0;
    }
    return start;
}

static int find_spans(const struct lcd_stretch *stretch, struct span *spans) {
    int first = stretch->ring ? ring_start(stretch) : 0;
    int count = 0;
    bool walled = true;
    for (int unit = first; unit < first + stretch->units; unit++) {
        uint8_t need = stretch->needs[wrapped(stretch, unit)];
        if (need != LCD_MUST_WRITE) {
            walled |= need == LCD_MUST_SKIP;
        } else if (count && spans[count - 1].end == unit) {
            spans[count - 1].end++;
        } else {
            spans[count++] = (struct span){.start = unit, .end = unit + 1, .walled = walled};
            walled = false;
        }
    }
    return count;
}

static void write_units(struct lcd_chip *chip, const struct lcd_stretch *stretch, int start,
                        int end) {
    size_t size = (size_t)chip->type->unit_bytes;
    size_t offset = (size_t)start * size, length = (size_t)(end - start) * size;
    lcd_chip_data(chip, stretch->bytes + offset, length);
    memcpy(stretch->shadow + offset, stretch->bytes + offset, length);
    memset(stretch->known + start, true, (size_t)(end - start));
}

static void write_run(struct lcd_chip *chip, const struct lcd_stretch *stretch, int start,
                      int end) {
    int units = stretch->units;
    chip->type->seek(chip, stretch->ram, stretch->address + wrapped(stretch, start));
    if (start < units) {
        write_units(chip, stretch, start, end < units ? end : units);
    }
    if (end > units) {
        write_units(chip, stretch, start > units ? start - units : 0, end - units);
    }
}

struct runs {
    struct span spans[MAX_SPANS];
    int count;
    int last_of[MAX_SPANS]; /* the last span of the run that begins with each */
};

/* Returns the cost. */
static uint64_t choose_runs(const struct lcd_chip *chip, const struct lcd_stretch *stretch,
                            struct runs *runs) {
    const struct span *spans = runs->spans;
    int count = runs->count = find_spans(stretch, runs->spans);
    unsigned commands = stretch->ram == LCD_RAM_PIXELS ? 2 : 1;
    uint64_t cost[MAX_SPANS + 1]; /* the least for the spans from each on */
    cost[count] = 0;
    for (int first = count - 1; first >= 0; first--) {
        cost[first] = UINT64_MAX;
        runs->last_of[first] = first;
        for (int last = first; last < count && (last == first || !spans[last].walled); last++) {
            int bytes = (spans[last].end - spans[first].start) * chip->type->unit_bytes;
            uint64_t total =
                chip->sink->run_cost(chip->sink, commands, (unsigned)bytes) + cost[last + 1];
            if (total < cost[first]) {
                cost[first] = total;
                runs->last_of[first] = last;
            }
        }
    }
    return cost[0];
}

uint64_t lcd_cost_of_runs(const struct lcd_chip *chip, const struct lcd_stretch *stretch) {
    struct runs runs;
    return choose_runs(chip, stretch, &runs);
}

void lcd_write_runs(struct lcd_chip *chip, const struct lcd_stretch *stretch) {
    if (!memchr(stretch->needs, LCD_MUST_WRITE, (size_t)stretch->units)) {
        return;
    }
    struct runs runs;
    choose_runs(chip, stretch, &runs);
    for (int first = 0; first < runs.count; first = runs.last_of[first] + 1) {
        write_run(chip, stretch, runs.spans[first].start, runs.spans[runs.last_of[first]].end);
    }
}
