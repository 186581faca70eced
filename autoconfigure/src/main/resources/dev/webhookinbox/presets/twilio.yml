deadline: 15s
signature:
  algorithm: hmac-sha1
  header: X-Twilio-Signature
  encoding: base64
  signed-content: "{url}{form}"
  body-hash: "{query:bodySHA256}"
event:
  # A SID names a resource, which has many events. A caller who presses the same key twice sends the same bytes twice.
  id: "{/MessageSid}:{body-sha256} | {/CallSid}:{/SequenceNumber}:{body-sha256} | {header:I-Twilio-Idempotency-Token}:{body-sha256}"
  type: "message.{/MessageStatus} | message.{/SmsStatus} | call.{/CallStatus} | {/EventType} | {/type}"
  body-hash-fallback: false
answer:
  # Twilio texts a plain reply to the customer.
  content-type: text/xml
  body: <?xml version="1.0" encoding="UTF-8"?><Response/>
