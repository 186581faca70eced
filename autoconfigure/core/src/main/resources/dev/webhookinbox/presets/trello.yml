signature:
  algorithm: hmac-sha1
  header: X-Trello-Webhook
  encoding: base64
  signed-content: "{body}{url}"
event:
  # One action is sent for each model that is watched.
  id: "{/action/id}:{/model/id?}"
  type: "{/action/type}"
  time: "{/action/date}"
handshakes:
  - method: HEAD
    when: "{method}"
    signed: false
