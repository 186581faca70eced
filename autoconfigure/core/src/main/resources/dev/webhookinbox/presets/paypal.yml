retry-window: 3d
signature:
  vendor: paypal
  header: PayPal-Transmission-Sig
  # A retry may keep its first timestamp.
  tolerance: 4d
event:
  id: "{/id}"
  type: "{/event_type}"
  time: "{/create_time}"
