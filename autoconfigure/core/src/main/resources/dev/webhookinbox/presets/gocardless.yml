signature:
  header: Webhook-Signature
event:
  items: /events/*
  id: "{/id}"
  type: "{/resource_type}.{/action}"
  time: "{/created_at}"
