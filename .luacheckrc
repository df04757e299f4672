std = "lua54"
max_line_length = 100
files["spec"] = { std = "+busted" }
files["scripts/examples/*_spec.lua"] = { std = "+busted" }
-- Definitions for editors name arguments that no body uses.
files["lua-lcd/types"] = { unused = false, unused_args = false }
-- An annotation cannot be wrapped.
files["lua-lcd/binding/types.lua"] = { max_comment_line_length = false }
