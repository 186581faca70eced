preset: meta
event:
  envelope: whatsapp
  # One message has several statuses, and in a group one of each for every member.
  id: >-
    {/value/messages/0/id}
    | {/value/statuses/0/id}:{sha256:/value/statuses/0}
    | {header:X-WhatsApp-Account-Id?}:{header:X-WhatsApp-Time?}:{body-sha256}
  # A message can come as "unsupported" first, and then again with its content.
  variant: "{/value/messages/0/type?}"
  type: "message.{/value/messages/0/type} | status.{/value/statuses/0/status} | {/field} | {/object}"
  time: "{/value/messages/0/timestamp} | {/value/statuses/0/timestamp} | {header:X-WhatsApp-Time}"
