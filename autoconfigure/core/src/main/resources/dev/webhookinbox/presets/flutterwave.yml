signature:
  algorithm: token
  header: verif-hash
event:
  type: "{/event} | {/event.type}"
