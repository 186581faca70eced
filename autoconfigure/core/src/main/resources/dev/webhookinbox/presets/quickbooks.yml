deadline: 3s
signature:
  header: intuit-signature
  encoding: base64
event:
  # The older format is an envelope, and the newer an array of CloudEvents.
  envelope: quickbooks
  items: /*
  id: "{/id}{has:/specversion} | {/realmId}:{/name}:{/id}:{/operation}:{/lastUpdated}"
  type: "{/type} | {/name}.{/operation}"
  time: "{/time} | {/lastUpdated}"
