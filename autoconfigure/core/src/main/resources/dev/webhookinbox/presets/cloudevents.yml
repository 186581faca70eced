signature:
  algorithm: token
  value: "{header:Authorization} | Bearer {query:access_token}"
  prefix: "Bearer "
event:
  envelope: cloudevents
  # A source is a URI, so it has no space.
  id: "{header:ce-source} {header:ce-id}"
  type: "{header:ce-type}"
  time: "{header:ce-time}"
  body-hash-fallback: false
answer:
  status: 202
handshakes:
  - method: OPTIONS
    when: "{header:WebHook-Request-Origin}"
    signed: false
    headers:
      - "WebHook-Allowed-Origin: {header:WebHook-Request-Origin}"
      - "WebHook-Allowed-Rate: *"
      - "Allow: POST"
