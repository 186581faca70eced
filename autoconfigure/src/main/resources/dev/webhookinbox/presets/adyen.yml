deadline: 10s
retry-window: 30d
signature:
  per-item: true
  value: "{/additionalData/hmacSignature}"
  encoding: base64
  key-encoding: hex
  signed-content: "{/pspReference?}:{/originalReference?}:{/merchantAccountCode?}:{/merchantReference?}:{/amount/value?}:{/amount/currency?}:{/eventCode?}:{/success?}"
event:
  batch: /notificationItems/*/NotificationRequestItem
  # Signed fields only. A failure and a later success of one payment are two events.
  id: "{/merchantAccountCode?}:{/pspReference}:{/eventCode}:{/success?}"
  type: "{/eventCode}"
  time: "{/eventDate}"
answer:
  body: "[accepted]"
