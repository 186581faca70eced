retry-window: 8h
# An inbound mail may have 25 MB, and its text comes in several forms.
max-body-size: 30MB
# An event webhook has these fields in an object, and an inbound route has them flat in a form.
signature:
  # A subaccount's event is also signed with its parent's key.
  value: "{/signature/signature},{/signature/parent-signature?} | {/signature/parent-signature} | {/signature}"
  separator: ","
  timestamp: "{/signature/timestamp} | {/timestamp}"
  # The signature does not cover the event, so each token vouches for one.
  nonce: "{/signature/token} | {/token}"
  signed-content: "{timestamp}{nonce}"
  # A retry may keep its first timestamp.
  tolerance: 24h
event:
  # The id is unique only within a day.
  id: "{/event-data/id}:{/event-data/timestamp} | {/token}{has:/event} | {/Message-Id}:{/recipient} | {/token}"
  # Test events share their id across types, and a mail's author chooses its Message-Id.
  variant: "{/event-data/event} | {/from?}:{/subject?}:{/Date?}:{/body-plain?}"
  former-id: "{has:/sender}sha256:{body-sha256}"
  type: "{/event-data/event} | {/event} | inbound{has:/sender}"
  time: "{/event-data/timestamp} | {/timestamp}"
