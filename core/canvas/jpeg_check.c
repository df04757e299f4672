#include "canvas/jpeg_check.h"

enum {
    PROGRESSIVE_FRAME = 0xC2,
    HUFFMAN_TABLES = 0xC4,
    FIRST_RESTART = 0xD0,
    START_OF_IMAGE = 0xD8,
    END_OF_IMAGE = 0xD9,
    START_OF_SCAN = 0xDA,
    FILL = 0xFF,
    AC_TABLE = 0x10,
    CODE_LENGTHS = 16,
    MAX_CODES = 256,
    MAX_SCANS = 100 /* each passes over the whole picture; encoders write about ten */
};

struct survey {
    bool defined[256]; /* by a table's class and number */
    bool progressive;
    int scans;
};

static const char *check_tables(struct survey *survey, const uint8_t *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        survey->defined[bytes[at++]] = true;
        size_t codes = 0;
        for (size_t i = at; i < at + CODE_LENGTHS && i < length; i++) {
            codes += bytes[i];
        }
        at += CODE_LENGTHS + codes;
        if (codes > MAX_CODES || at > length) {
            return "a Huffman table is damaged";
        }
    }
    return NULL;
}

/* The header is a count, two bytes for each component, and the range of coefficients. */
static const char *check_scan(struct survey *survey, const uint8_t *bytes, size_t length) {
    if (length == 0 || length != 2 * (size_t)bytes[0] + 4) {
        return "a scan's header is damaged";
    }
    bool has_dc = !survey->progressive || bytes[length - 3] == 0;
    bool has_ac = !survey->progressive || bytes[length - 3] != 0;
    for (size_t at = 2; at < length - 3; at += 2) {
        if ((has_dc && !survey->defined[bytes[at] >> 4]) ||
            (has_ac && !survey->defined[AC_TABLE | (bytes[at] & 0xF)])) {
            return "it lacks a Huffman table, as a raw webcam frame does: save it again";
        }
    }
    return ++survey->scans > MAX_SCANS ? "it has over 100 scans" : NULL;
}

static bool starts_segment(const uint8_t *bytes) {
    return bytes[0] == FILL && bytes[1] != 0 && bytes[1] != FILL &&
           (bytes[1] < FIRST_RESTART || bytes[1] > START_OF_IMAGE);
}

const char *lcd_jpeg_problem(const struct lcd_bytes *file) {
    struct survey survey = {0};
    const char *problem = NULL;
    for (size_t at = 0; !problem && at + 1 < file->size;) {
        const uint8_t *segment = file->data + at;
        if (!starts_segment(segment)) {
            at++;
            continue;
        }
        if (segment[1] == END_OF_IMAGE) {
            return survey.scans > 0 ? NULL : "it has no pixels";
        }
        size_t length = at + 4 <= file->size ? (size_t)(segment[2] << 8 | segment[3]) : 0;
        at += 2 + length;
        if (length < 2 || at > file->size) {
            break;
        }
        survey.progressive |= segment[1] == PROGRESSIVE_FRAME && survey.scans == 0;
        if (segment[1] == HUFFMAN_TABLES) {
            problem = check_tables(&survey, segment + 4, length - 2);
        } else if (segment[1] == START_OF_SCAN) {
            problem = check_scan(&survey, segment + 4, length - 2);
        }
    }
    return problem ? problem : "it is truncated";
}
