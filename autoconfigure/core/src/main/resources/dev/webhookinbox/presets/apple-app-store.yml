retry-window: 157h
signature:
  vendor: apple
  # A retry may keep its first timestamp.
  tolerance: 8d
event:
  envelope: apple
  id: "{/notificationUUID}"
  type: "{/notificationType}.{/subtype} | {/notificationType}"
  time: "{/signedDate}"
