deadline: 3s
retry-window: 6m
signature:
  header: X-Slack-Signature
  prefix: v0=
  timestamp: "{header:X-Slack-Request-Timestamp}"
  signed-content: "v0:{timestamp}:{body}"
event:
  id: "{/event_id} | {/trigger_id}:{body-sha256}"
  type: "{/event/type} | {/command} | {/type}"
  time: "{/event_time}"
handshakes:
  - when: "{/type}"
    matches: url_verification
    content-type: application/json
    body: '{"challenge":"{/challenge}"}'
  - when: "{/ssl_check}"
    matches: "1"
    signed: false
