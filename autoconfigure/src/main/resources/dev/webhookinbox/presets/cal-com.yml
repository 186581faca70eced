signature:
  header: X-Cal-Signature-256
event:
  type: "{/triggerEvent}"
  time: "{/createdAt}"
