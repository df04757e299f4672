#include "text/lookalikes.h"

const char32_t lcd_lookalikes[] =
    /* Cyrillic as Latin, and as Greek */
    U"АA ВB ЕE КK МM НH ОO РP СC ТT ХX ІI ЈJ ЅS ЁË ЇÏ ЀÈ "
    U"аa еe оo рp сc уy хx іi јj ѕs ёë їï ѐè һh ҮY ӘƏ әə ƏӘ əә ӨΘ ГΓ ПΠ ФΦ "
    /* Greek as Latin, and as Cyrillic */
    U"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX ΪÏ ΫŸ οo νv ρp χx όó ϒΥ ϴΘ ΠП ΓГ ΦФ "
    /* Latin. At this size a comma below is a cedilla */
    U"ĐÐ ȘŞ șş ȚŢ țţ µμ μµ "
    /* Hebrew punctuation */
    U"\u05BE- \u05F3' \u05F4\" "
    /* Spaces, hyphens and apostrophes */
    U"\u00A0  \u2007  \u2009  \u202F  \u3000  \u00AD- ‐- ‑- ‒- –- −- ’' ‘' ʼ' ʻ' ′' "
    /* Signs */
    U"∆Δ ∏Π ∏П ∑Σ ˚° ˋ` ¯‾ ≦≤ ≧≥ ≪« ≫» ∙· ⋅· ･· ·･ ￥¥ ￠¢ ￡£ "
    /* Shapes */
    U"►▶ ▶► ◄◀ ◀◄ ↲↵ ↵↲ ❤♥ ◆♦ ♬♫ ♫♬ ⬅← ⬆↑ ➡→ ⬇↓ ✔✓ ✘✗ ⭐★ "
    /* Eighths of a cell that round to the same number of dots */
    U"▎▏ ▌▋ ▉▊ ";

const char32_t *lcd_rom_lookalikes(enum lcd_rom rom) {
    switch (rom) {
    case LCD_ROM_ST703X:
        return U"▪· ▪･ ";
    case LCD_ROM_A00:
        return U"°ﾟ ˚ﾟ ßβ ¤ˣ Ⱡ£ Θθ ϴθ Өθ ■█ ▮█ ";
    case LCD_ROM_A02:
        return U"θΘ ⏸‖ ᴼ° ΦØ ФØ ";
    case LCD_ROM_RUSSIAN:
        return U"Ьb ■█ ▮█ ";
    case LCD_ROM_WESTERN:
        return U"ßβ ";
    default:
        return U"¦| ";
    }
}

uint32_t lcd_pair_lookup(const char32_t *pairs, uint32_t character) {
    for (; *pairs; pairs += LCD_PAIR_LENGTH) {
        if (pairs[0] == character) {
            return pairs[1];
        }
    }
    return 0;
}
