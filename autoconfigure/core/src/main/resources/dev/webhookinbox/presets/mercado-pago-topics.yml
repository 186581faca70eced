preset: mercado-pago
event:
  # An action that does not name its subject, such as "update", gets the topic in front.
  type: "{match:/action=(.+[.].+)} | {/type}.{/action} | {/action} | {/type} | {/topic}"
