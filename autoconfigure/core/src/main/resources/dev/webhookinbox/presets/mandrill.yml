# A mail's attachments come twice, and escaped. A larger form would need too much memory before it is verified.
max-body-size: 30MB
signature:
  algorithm: hmac-sha1
  header: X-Mandrill-Signature
  encoding: base64
  signed-content: "{url}{form}"
event:
  envelope: mandrill
  type: "{/event} | {/type}.{/action}"
  time: "{/ts}"
handshakes:
  - method: HEAD
    when: "{method}"
    signed: false
  # The empty list that tests a new webhook comes before that has its key.
  - when: "{/mandrill_events}"
    matches: '\[]'
    signed: false
