deadline: 30s
retry-window: 24h
signature:
  algorithm: hmac-sha1
  header: X-Vercel-Signature
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/createdAt}"
