deadline: 1s
signature:
  header: Sentry-Hook-Signature
event:
  # An issue that is resolved twice can have the same body both times. An error, an alert on one and a comment cannot.
  id: >-
    {body-sha256}{has:/data/error/event_id}
    | {body-sha256}{has:/data/event/event_id}
    | {body-sha256}{has:/data/timestamp}
    | {header:Request-ID}:{body-sha256}
  type: "{header:Sentry-Hook-Resource}.{/action} | {header:Sentry-Hook-Resource}"
  time: "{header:Sentry-Hook-Timestamp}"
  body-hash-fallback: false
