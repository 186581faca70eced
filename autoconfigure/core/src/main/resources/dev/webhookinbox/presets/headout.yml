deadline: 45s
retry-window: 5m
signature:
  algorithm: token
  value: "{query:token}"
event:
  id: "{/bookingId}:{/status}:{/eventTimestamp}"
  type: "booking.{lower:/status}"
  time: "{/eventTimestamp}"
