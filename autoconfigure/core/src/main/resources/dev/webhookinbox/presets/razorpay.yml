deadline: 5s
retry-window: 24h
signature:
  header: X-Razorpay-Signature
event:
  id: "{header:X-Razorpay-Event-Id}"
  type: "{/event}"
  time: "{/created_at}"
