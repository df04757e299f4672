-- Judges Greek and Cyrillic screens by the shapes on the glass, for the specs and the benchmark.
local screens = {}

-- Each group is one letter, case and accents aside. After the colon come the shapes of other
-- scripts that pass for it.
local LETTERS = [[
  аА:aA бБ вВ:B гГ:Γ ґҐ дД еЕёЁ:eEëË єЄ жЖ зЗ:3 иИйЙ іІїЇ:iIïÏ кК:K лЛ мМ:M нН:H оО:oO пП:πΠ
  рР:pP сС:cC тТ:T уУ:y фФ:Φ хХ:xX цЦ чЧ шШ щЩ ъЪ ыЫ ьЬ эЭ юЮ яЯ
  αΑάΆ:A βΒ:B γΓ δΔ εΕέΈ:E ζΖ:Z ηΗήΉ:H θΘ ιΙίΊϊΪΐ:IÏ κΚ:K λΛ μΜ:M νΝ:vN ξΞ οΟόΌ:oOó πΠ ρΡ:P
  σςΣ τΤ:T υΥύΎϋΫΰ:YŸ φΦ χΧ:xX ψΨ ωΩώΏ
]]

local SHAPES = {}
for letters, others in LETTERS:gmatch "([^:%s]+):?(%S*)" do
  local shapes = {}
  for _, shape in utf8.codes(letters .. others) do
    shapes[shape] = true
  end
  for _, letter in utf8.codes(letters) do
    SHAPES[letter] = shapes
  end
end

function screens.characters(text)
  return { utf8.codepoint(text, 1, -1) }
end

-- Rows of at most `cols` characters, broken at blanks. A longer word is cut.
function screens.wrap(text, cols)
  local rows = {}
  for word in text:gmatch "[^ \t\n\r]+" do
    local longer = #rows > 0 and rows[#rows] .. " " .. word
    if longer and utf8.len(longer) <= cols then
      rows[#rows] = longer
    else
      rows[#rows + 1] = word:sub(1, (utf8.offset(word, cols + 1) or 0) - 1)
    end
  end
  return rows
end

-- Whether each Greek or Cyrillic letter of `rows` has its own shape in its own cell.
function screens.every_letter_shows(bus, rows)
  for row, line in ipairs(bus:lines()) do
    local shown = screens.characters(line)
    for col, letter in ipairs(screens.characters(rows[row] or "")) do
      if SHAPES[letter] and not SHAPES[letter][shown[col]] then
        return false
      end
    end
  end
  return true
end

return screens
