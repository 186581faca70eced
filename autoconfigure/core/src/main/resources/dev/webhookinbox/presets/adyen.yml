deadline: 10s
retry-window: 30d
signature:
  per-item: true
  value: "{/additionalData/hmacSignature}"
  encoding: base64
  key-encoding: hex
  signed-content: "{/pspReference?}:{/originalReference?}:{/merchantAccountCode?}:{/merchantReference?}:{/amount/value?}:{/amount/currency?}:{/eventCode?}:{/success?}"
event:
  items: /notificationItems/*/NotificationRequestItem
  # Signed fields only. A failure and a later success of one payment are two events.
  id: "{/merchantAccountCode?}:{/pspReference}:{/eventCode}:{/success?}"
  # One token serves many payments, and one dispute can repeat a code. Only for disputes do unsigned fields count.
  variant: >-
    {match:/eventCode=ISSUER_COMMENTS|INFORMATION_SUPPLIED|REQUEST_FOR_INFORMATION|NOTIFICATION_OF_FRAUD}{/originalReference?}:{/eventDate?}:{/reason?}:{sha256:/additionalData?}
    | {match:/eventCode=.*CHARGEBACK.*|.*ARBITRATION.*|DISPUTE_.*|ISSUER_.*}{/originalReference?}:{/additionalData/disputeStatus?}
    | {/originalReference?}
  type: "{/eventCode}"
  time: "{/eventDate}"
answer:
  body: "[accepted]"
