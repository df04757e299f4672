#include "text/rom.h"

#include <uchar.h>

/* A row for each high nibble. Read from the makers' charts, and model-labelled. */
typedef char32_t rom_chart[16][17];

static const rom_chart st703x = {
    [0x0] = U"⌠⌡∞\0↵↑↓→←┌┐└┘·®©", [0x1] = U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",      [0x2] = U" !\"#$%&'()*+,-./",
    [0x3] = U"0123456789:;<=>?",  [0x4] = U"@ABCDEFGHIJKLMNO",      [0x5] = U"PQRSTUVWXYZ[¥]^_",
    [0x6] = U"`abcdefghijklmno",  [0x7] = U"pqrstuvwxyz{|}→←",      [0x8] = U"ÇüéâäàåçêëèïîìÄÅ",
    [0x9] = U"ÉæÆôöòûùÿÖÜñÑªº¿",  [0xA] = U"\u00A0｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ", [0xB] = U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    [0xC] = U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",  [0xD] = U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",      [0xE] = U"áíóú¢£¥₧ƒ¡ÃãÕõØø",
    [0xF] = U"˙¨°`´½¼×÷≤≥«»≠√‾",
};

static const rom_chart a00 = {
    [0x2] = U" !\"#$%&'()*+,-./",     [0x3] = U"0123456789:;<=>?",
    [0x4] = U"@ABCDEFGHIJKLMNO",      [0x5] = U"PQRSTUVWXYZ[¥]^_",
    [0x6] = U"`abcdefghijklmno",      [0x7] = U"pqrstuvwxyz{|}→←",
    [0xA] = U"\u00A0｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ", [0xB] = U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    [0xC] = U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",      [0xD] = U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    [0xE] = U"αäβεμσρg√\0jˣ¢£ñö",     [0xF] = U"pqθ∞ΩüΣπ\0y千万円÷\0█",
};

static const rom_chart a02 = {
    [0x1] = U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼", [0x2] = U" !\"#$%&'()*+,-./", [0x3] = U"0123456789:;<=>?",
    [0x4] = U"@ABCDEFGHIJKLMNO", [0x5] = U"PQRSTUVWXYZ[\\]^_", [0x6] = U"`abcdefghijklmno",
    [0x7] = U"pqrstuvwxyz{|}~⌂", [0x8] = U"БДЖЗИЙЛПУЦЧШЩЪЫЭ",  [0x9] = U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
    [0xA] = U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘", [0xB] = U"°±²³₧µ¶·ω¹º»¼½¾¿",  [0xC] = U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    [0xD] = U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß", [0xE] = U"àáâãäåæçèéêëìíîï",  [0xF] = U"ðñòóôõö÷øùúûüýþÿ",
};

static const rom_chart st7920_half = {
    [0x0] = U"\0\0☻♥♦♣♠•◘○◙♂♀♪♫☼", [0x1] = U"►◄↕‼¶§▬↨↑↓→←∟↔▲▼", [0x2] = U" !\"#$%&'()*+,-./",
    [0x3] = U"0123456789:;<=>?",   [0x4] = U"@ABCDEFGHIJKLMNO", [0x5] = U"PQRSTUVWXYZ[\\]^_",
    [0x6] = U"`abcdefghijklmno",   [0x7] = U"pqrstuvwxyz{|}~⌂",
};

static const rom_chart russian = {
    [0x2] = U" !\"#$%&'()*+,-./",    [0x3] = U"0123456789:;<=>?",
    [0x4] = U"@ABCDEFGHIJKLMNO",     [0x5] = U"PQRSTUVWXYZ[¢]^_",
    [0x6] = U"`abcdefghijklmno",     [0x7] = U"pqrstuvwxyz\0\0\0↵",
    [0xA] = U"БГЁЖЗИЙЛПУФЧШЪЫЭ",     [0xB] = U"ЮЯбвгёжзийклмнпт",
    [0xC] = U"чшъыьэюя«»\0”№¿ƒ£",    [0xD] = U"\0\0\0\0\0\0\0ⅠⅡ↑↓",
    [0xE] = U"ДЦЩдфцщ´¨\0éç\0\0\0○", [0xF] = U"¼⅓½¾\0\0\0\0\0\0\0\0\0§¶█",
};

/* What some controllers have in the rows that the Russian ROM leaves blank. */
static const rom_chart latin_beside_russian = {
    [0x1] = U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    [0x8] = U"ÐÑÒÓ\0\0\0×ØÙÚÛÜÝÞß",
    [0x9] = U"àáâãäåæçèéêëìíîï",
};

static const rom_chart western = {
    [0x1] = U"±≡\0\0\0\0\0\0\0\0≈∫\0\0²³",
    [0x2] = U" !\"#$%&'()*+,-./",
    [0x3] = U"0123456789:;<=>?",
    [0x4] = U"@ABCDEFGHIJKLMNO",
    [0x5] = U"PQRSTUVWXYZ[\\]^_",
    [0x6] = U"`abcdefghijklmno",
    [0x7] = U"pqrstuvwxyz{|}~",
    [0x8] = U"ÇüéâäàåçêëèïîìÄÅ",
    [0x9] = U"ÉæÆôöòûùÿÖÜñÑªº¿",
    [0xA] = U"áíóú¢£¥\0ƒ¡ÃãÕõØø",
    [0xB] = U"˙¨°\0´½¼×÷≤≥«»≠√‾",
    [0xC] = U"⌠⌡∞\0↵↑↓→←┌┐└┘·®©",
    [0xD] = U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    [0xE] = U"βγδεζηθικλμνξπρσ",
    [0xF] = U"τυχψω▼▶◀",
};

uint32_t lcd_rom_character(enum lcd_rom rom, uint8_t code) {
    static const rom_chart *const charts[] = {
        [LCD_ROM_ST703X] = &st703x,    [LCD_ROM_A00] = &a00,
        [LCD_ROM_A02] = &a02,          [LCD_ROM_GB2312] = &st7920_half,
        [LCD_ROM_BIG5] = &st7920_half, [LCD_ROM_RUSSIAN] = &russian,
        [LCD_ROM_WESTERN] = &western,
    };
    return (*charts[rom])[code >> 4][code & 0xF];
}

uint32_t lcd_panel_character(const struct lcd_panel *panel, uint8_t code) {
    enum { UNNAMED = 0xFFFD };
    if (panel->own_rom[code]) {
        return panel->own_rom[code] == UNNAMED ? 0 : panel->own_rom[code];
    }
    uint32_t character = lcd_rom_character(panel->rom, code);
    if (!character && panel->rom == LCD_ROM_RUSSIAN && panel->latin_in_russian_rom) {
        return latin_beside_russian[code >> 4][code & 0xF];
    }
    return character;
}
