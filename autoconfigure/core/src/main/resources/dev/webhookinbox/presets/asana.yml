deadline: 10s
retry-window: 24h
signature:
  header: X-Hook-Signature
event:
  items: /events/*
  type: "{/resource/resource_type}.{/action} | {/action}"
  time: "{/created_at}"
handshakes:
  # The header is echoed and never kept, or anyone could set the secret. The answer to the creating call has it too.
  - when: "{header:X-Hook-Secret}"
    signed: false
    headers:
      - "X-Hook-Secret: {header:X-Hook-Secret}"
