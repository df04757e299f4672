--- How much the server holds. docs/serve.md states these to users.
return {
  clients = 512,
  line_bytes = 16 * 1024,
  unread_bytes = 1024 * 1024,
  -- What one client may own at a time.
  owned = {
    screens = 256,
    widgets = 4096,
    ["menu items"] = 4096,
    keys = 256,
    ["bytes of text"] = 1024 * 1024,
  },
}
