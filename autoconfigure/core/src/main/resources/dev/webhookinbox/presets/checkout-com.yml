deadline: 10s
signature:
  header: Cko-Signature
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/created_on} | {/timestamp}"
