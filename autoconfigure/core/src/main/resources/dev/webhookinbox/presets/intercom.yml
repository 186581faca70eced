deadline: 5s
retry-window: 2h
signature:
  algorithm: hmac-sha1
  header: X-Hub-Signature
  prefix: sha1=
event:
  id: "{/id}"
  type: "{/topic}"
  time: "{/created_at}"
handshakes:
  - method: HEAD
    when: "{method}"
    signed: false
