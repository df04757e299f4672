#include "text/substitutes.h"

#include "text/kana.h"
#include "text/lookalikes.h"

/* For characters that the font lacks and Unicode does not decompose. */
static const char32_t one_for_one[] =
    U"“\"”\"„\"‟\"″\"〝\"〞\"‚,‛'‹<›>〈<〉>《«》»【[】]〔(〕)—-―-⁃-⁄/∕/∖\\∗*∣|∶:∼~〜~ˆ^˜~"
    U"‣▶▸▶◂◀▴▲▾▼◦○◯○⚫●⚪○☆★♡♥♩♪🎵♪🎶♫☑✓✅✓☒✗✕×✖×❌✗❗!❓?➔→➜→⟵←⟶→━─┃│═─║│⌀Ø∅Ø"
    U"ƏEəeƆOɔoƐEɛεƉÐɖdƊDɗdƁBɓbƘKƙkƗIɨiɑaɡgȷjǤGǥgƵZƶzƷZʒz"
    U"ӘAәaҒГғгҚКқкҢНңнӨOөoҮYүyҰYұyҲXҳxҶЧҷчҺH";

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
    U"\\/~-¡!¢c£L¤*¥Y¦|§S¨\"©C«<¬-®R°o±+´'µu¶P·.¸,»>¿?×x÷/¼4½2¾3"
    U"ÆAæaÐDðdØOøoÞPþpßsđdĦHħhıiĸkŁLłlŉnŊNŋnŒOœoŦTŧtƒf"
    U"ΓGΔDΘOΛLΞXΠPΣSΦFΨYΩOαaβbγyδdεeζzηnθ8ιiκkλlμuξxπnρpςsσoτtυuφfχxψyωw΄'"
    U"Б6ГrДDЖJЗ3ИUЛLПnУYФFЦCЧ4ШWЩWЪbЫIЬbЭEЮUЯRЄEҐГЂDЉЛЊHЋhЏЦ"
    U"б6гrдgжjз3иuлlпnфfцcч4шwщwъbыiьbэeюuяRєeґгђhљлњнћhџц"
    U"€E₧P₩W₪S₫d₴H₹R₺L₽P₿B฿B"
    U"←<↑^→>↓v↔-↕|↖\\↗/↘\\↙/↵<▲^▼v▶>◀<⏫^⏬v"
    U"▁_▂_▃_▄=▅=▆#▇#█#▉#▊#▋#▌|▍|▎|▏|▐|▀\"░.▒:▓#■#□O▪.●*○o•*★*♥*♦*♣*♠*♪d♫d🔔!✓v✗x"
    U"─-│|┌+┐+└+┘+├+┤+┬+┴+┼+‖|‾-†+˙'ˣx⌂^⌠|⌡|√V∞8∩n≈=≠#≤<≥>"
    U"｡.､,｢[｣]･.ｰ-ﾞ\"ﾟ°"
    U"ｦoｧaｨiｩuｪeｫoｬyｭyｮyｯtｱAｲIｳUｴEｵOｶKｷKｸKｹKｺKｻSｼSｽSｾSｿSﾀTﾁCﾂTﾃTﾄTﾅNﾆNﾇNﾈNﾉN"
    U"ﾊHﾋHﾌFﾍHﾎHﾏMﾐMﾑMﾒMﾓMﾔYﾕYﾖYﾗRﾘRﾙRﾚRﾛRﾜWﾝn千k万M円¥";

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
    if (lcd_kana_narrow(character, spelling) || lcd_transliterate(character, spelling)) {
        return spelling[0];
    }
    return lcd_pair_lookup(lcd_lookalikes, character);
}
