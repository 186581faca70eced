deadline: 15s
signature:
  algorithm: hmac-sha1
  header: X-Twilio-Signature
  encoding: base64
  signed-content: "{url}{form}"
  body-hash: "{query:bodySHA256}"
event:
  # Event Streams sends an array of CloudEvents.
  items: /*
  # A SID names a resource, which has many events. A caller who presses the same key twice sends the same bytes twice.
  id: >-
    {/id}{has:/specversion}
    | {/MessageSid}:{body-sha256}
    | {/CallSid}:{/SequenceNumber}:{body-sha256}
    | {header:I-Twilio-Idempotency-Token}:{body-sha256}
    | {/RecordingSid}:{/RecordingStatus}:{body-sha256}
    | {/TranscriptionSid}:{/TranscriptionStatus}:{body-sha256}
    | {/StatusCallbackEvent}:{/SequenceNumber}:{body-sha256}
  former-id: "{has:/0}{header:I-Twilio-Idempotency-Token}:{body-sha256}"
  # A transcription also has the status of its call.
  type: >-
    transcription.{/TranscriptionStatus}
    | message.{/MessageStatus}
    | message.{/SmsStatus}
    | call.{/CallStatus}
    | {/EventType}
    | {/type}
    | recording.{/RecordingStatus}
    | conference.{/StatusCallbackEvent}{has:/ConferenceSid}
    | video.{/StatusCallbackEvent}
    | stream.{/StreamEvent}
    | siprec.{/SiprecEvent}
    | transcription.{/TranscriptionEvent}
    | amd.{/AnsweredBy}
    | usage.{/UsageCategory}
    | debugger.{lower:/Level}{has:/PayloadType}
  time: "{/time}{has:/specversion}"
  body-hash-fallback: false
answer:
  # Twilio texts a plain reply to the customer.
  content-type: text/xml
  body: <?xml version="1.0" encoding="UTF-8"?><Response/>
