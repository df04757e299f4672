#include "text/substitutes.h"

#include "text/kana.h"
#include "text/lookalikes.h"

/* For characters that the font lacks and Unicode does not decompose. */
static const char32_t one_for_one[] =
    U"“\" ”\" „\" ‟\" ″\" 〝\" 〞\" ‚, ‛' ‹< ›> 〈< 〉> 《« 》» 【[ "
    U"】] 〔( 〕) —- ―- ⁃- ⁄/ ∕/ ∖\\ ∗* ∣| ∶: ∼~ 〜~ ˆ^ ˜~ "
    U"▪■ ▮█ ‣▶ ▸▶ ◂◀ ▴▲ ▾▼ ◦○ ◯○ ⚫● ⚪○ ☆★ ♡♥ ♩♪ 🎵♪ 🎶♫ ☑✓ "
    U"✅✓ ☒✗ ✕× ✖× ❌✗ ❗! ❓? ➔→ ➜→ ⟵← ⟶→ ━─ ┃│ ═─ ║│ ⌀Ø ∅Ø "
    U"ƆO ɔo ƐE ɛε ƉÐ ɖd ƊD ɗd ƁB ɓb ƘK ƙk ƗI ɨi ɑa ɡg ȷj ǤG ǥg ƵZ ƶz ƷZ ʒz "
    U"ҲX ҳx ҶЧ ҷч ";

static const struct {
    char32_t character;
    char32_t spelling[5];
} one_for_several[] = {
    {U'ẞ', U"SS"},  {U'‰', U"o/oo"}, {U'⇒', U"=>"},  {U'⇐', U"<="},    {U'⇔', U"<=>"},
    {U'≡', U"=="},  {U'∓', U"-/+"},  {U'℗', U"(P)"}, {U'☺', U":)"},    {U'☹', U":("},
    {U'⏩', U"▶▶"},  {U'⏪', U"◀◀"},   {U'⏭', U"▶|"},  {U'⏮', U"|◀"},    {U'⏹', U"■"},
    {U'⏺', U"●"}, {U'⏵', U"▶"},  {U'⏴', U"◀"}, {U'₣', U"Fr"},    {U'₤', U"£"},
    {U'₦', U"NGN"}, {U'₱', U"PHP"},  {U'₸', U"KZT"}, {U'₾', U"GEL"},
};

/* For the font's characters, when no slot is left. These stand among true Greek and Cyrillic
 * letters, where a Latin p reads as an r, so shape counts before sound. */
static const char32_t stand_ins[] =
    U"\\/ ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨\" ©C «< ¬- ®R "
    U"°o ±+ ´' µu ¶P ·. ¸, »> ¿? ×x ÷/ "
    U"ÆA æa ÐD ðd ØO øo ÞP þp ßs đd ĦH ħh ıi ĸk ŁL łl ŉn ŊN ŋn ŒO œo ŦT ŧt ƒf "
    U"ΓG ΔD ΘO ΛL ΞX ΠP ΣS ΦF ΨY ΩO αa βb γy δd εe ζz ηn "
    U"θ8 ιi κk λl μu ξx πn ςs σo τt υu φf ψy ωw ΄' "
    U"Б6 Гr ДD ЖJ З3 ИU ЛL Пn УY ФF ЦC Ч4 ШW ЩW "
    U"Ъb ЫI Ьb ЭE ЮU ЯR ЄE ҐГ ЂD ЉЛ ЊH Ћh ЏЦ "
    U"б6 гr дg жj з3 иu лl пn фf цc ч4 шw щw ъb ыi ьb эe юu яR єε ґг ђh љл њн ћh џц "
    U"ƏE əe ӘA әa ҒГ ғг ҚК қк ҢН ңн ӨO өo үy ҰY ұy ҺH "
    /* Hebrew, by sound */
    U"\u05D0A \u05D1b \u05D2g \u05D3d \u05D4h \u05D5v \u05D6z \u05D7H \u05D8T "
    U"\u05D9y \u05DAk \u05DBk \u05DCL \u05DDm \u05DEm \u05DFn \u05E0n \u05E1s "
    U"\u05E2a \u05E3p \u05E4p \u05E5C \u05E6C \u05E7q \u05E8r \u05E9S \u05EAt "
    U"€E ₧P ₩W ₪S ₫d ₴H ₹R ₺L ₽P ₿B ฿B "
    U"←< ↑^ →> ↓v ↔- ↕| ↖\\ ↗/ ↘\\ ↙/ ↵< ▲^ ▼v ▶> ◀< ⏫^ ⏬v "
    U"▁_ ▂_ ▃_ ▄= ▅= ▆# ▇# █# ▉# ▊# ▋# ▌| ▍| ▎| ▏| ▐| ▀\" ░. ▒: ▓# ■# □O ▪. ●* "
    U"○o •* ★* ♥* ♦* ♣* ♠* ♪d ♫d 🔔! ✓v ✗x ☻O ◘# ◙# ♂M ♀F ☼* ‼! ▬- ↨| ∟L "
    U"⏸‖ "
    U"─- │| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ‖| ‾- †+ "
    U"˙' ˣx ΅¨ ⌂^ ⌠| ⌡| ∫S √V ∞8 ∩n ≈= ≠# ≤< ≥> "
    U"｡. ､, ｢[ ｣] ･. ｰ- ﾞ\" ﾟ° "
    U"ｦo ｧa ｨi ｩu ｪe ｫo ｬy ｭy ｮy ｯt ｱA ｲI ｳU ｴE ｵO ｶK ｷK ｸK "
    U"ｹK ｺK ｻS ｼS ｽS ｾS ｿS ﾀT ﾁC ﾂT ﾃT ﾄT ﾅN ﾆN ﾇN ﾈN ﾉN "
    U"ﾊH ﾋH ﾌF ﾍH ﾎH ﾏM ﾐM ﾑM ﾒM ﾓM ﾔY ﾕY ﾖY ﾗR ﾘR ﾙR ﾚR ﾛR ﾜW ﾝn 千k 万M 円¥ ";

static size_t listed_spelling(uint32_t character, uint32_t spelling[LCD_MAX_PARTS]) {
    for (size_t i = 0; i < sizeof one_for_several / sizeof *one_for_several; i++) {
        if (one_for_several[i].character == character) {
            size_t count = 0;
            for (const char32_t *next = one_for_several[i].spelling; *next; next++) {
                spelling[count++] = *next;
            }
            return count;
        }
    }
    spelling[0] = lcd_pair_lookup(one_for_one, character);
    return spelling[0] ? 1 : 0;
}

static size_t compatible_spelling(uint32_t character, uint32_t spelling[LCD_MAX_PARTS]) {
    size_t count = lcd_decompose(character, LCD_COMPATIBLE, spelling);
    if (spelling[0] == character) {
        return 0;
    }
    for (size_t i = 1; i < count; i++) {
        /* Without its stroke, a sign such as "not less than" would say the opposite. */
        if (lcd_is_accent(spelling[i]) && !lcd_is_letter(spelling[0])) {
            return 0;
        }
    }
    return count;
}

size_t lcd_transliterate(uint32_t character, uint32_t spelling[LCD_MAX_PARTS]) {
    size_t count = listed_spelling(character, spelling);
    if (count) {
        return count;
    }
    spelling[0] = lcd_drop_accent(character);
    return spelling[0] ? 1 : compatible_spelling(character, spelling);
}

uint32_t lcd_simpler_character(uint32_t character) {
    uint32_t spelling[LCD_MAX_PARTS];
    uint32_t listed = lcd_pair_lookup(stand_ins, character);
    if (listed) {
        return listed;
    }
    if (lcd_kana_narrow(character, spelling)) {
        return spelling[0];
    }
    size_t count = lcd_transliterate(character, spelling);
    if (count > 1 && (lcd_is_number(character) || lcd_is_number(spelling[0]))) {
        return 0; /* the first character of "1/2" is another number */
    }
    return count ? spelling[0] : lcd_pair_lookup(lcd_lookalikes, character);
}
