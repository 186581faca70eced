deadline: 5s
retry-window: 103h
request-id: SwiftGuest-Request-Id
signature:
  header: SwiftGuest-Signature
  separator: ","
  prefix: v1=
  timestamp: "{entry:t}"
  signed-content: "{timestamp}.{body}"
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/created_at}"
answer:
  # SwiftGuest disables an endpoint that keeps answering 5xx.
  retry-status: 429
