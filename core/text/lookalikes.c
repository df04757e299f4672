#include "text/lookalikes.h"

const char32_t lcd_lookalikes[] =
    /* Cyrillic as Latin, and as Greek */
    U"АAВBЕEКKМMНHОOРPСCТTХXІIЈJЅSЁËЇÏЀÈаaеeоoрpсcуyхxіiјjѕsёëїïѐèһhГΓПΠФΦ"
    /* Greek as Latin, and as Cyrillic */
    U"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΪÏΫŸοoνvόóϒΥϴΘΠП"
    /* Latin. At this size a comma below is a cedilla */
    U"ĐÐȘŞșşȚŢțţµμμµ"
    /* Spaces, hyphens and apostrophes */
    U"\u00A0 \u2007 \u2009 \u202F \u3000 \u00AD-‐-‑-‒-–-−-’'‘'ʼ'ʻ'′'"
    /* Signs */
    U"∆Δ∏Π∏П∑Σ˚°ˋ`¯‾≦≤≧≥≪«≫»∙·⋅·･··･￥¥￠¢￡£"
    /* Shapes */
    U"►▶▶►◄◀◀◄↲↵↵↲❤♥◆♦♬♫♫♬⬅←⬆↑➡→⬇↓✔✓✘✗⭐★";

const char32_t *lcd_rom_lookalikes(enum lcd_rom rom) {
    switch (rom) {
    case LCD_ROM_ST703X:
        return U"▪·▪･";
    case LCD_ROM_A00:
        return U"°ﾟ˚ﾟßβ¤ˣⱠ£Θθϴθ■█▮█";
    case LCD_ROM_A02:
        return U"θΘ⏸‖ᴼ°ΦØФØ";
    default:
        return U"¦|";
    }
}

uint32_t lcd_pair_lookup(const char32_t *pairs, uint32_t character) {
    for (; *pairs; pairs += 2) {
        if (pairs[0] == character) {
            return pairs[1];
        }
    }
    return 0;
}
