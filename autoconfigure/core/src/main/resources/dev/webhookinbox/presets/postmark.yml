retry-window: 11h
# An inbound mail includes its attachments.
max-body-size: 50MB
signature:
  algorithm: basic
event:
  # A message has many opens, clicks and recipients, which only their whole bodies tell apart.
  id: "{/RecordType}:{/ID} | {/MessageID}{has:/FromFull}"
  type: "{/RecordType} | Inbound{has:/FromFull}"
  time: "{/DeliveredAt} | {/BouncedAt} | {/ReceivedAt} | {/ChangedAt}"
