retry-window: 24h
signature:
  algorithm: token
  header: X-Telegram-Bot-Api-Secret-Token
event:
  id: "{/update_id}"
  type: "{other-key:update_id}"
