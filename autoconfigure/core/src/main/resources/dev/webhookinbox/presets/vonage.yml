retry-window: 24h
signature:
  vendor: vonage
  # A retry may keep its first timestamp.
  tolerance: 25h
event:
  type: >-
    message.{/status}{has:/message_uuid}
    | message.inbound{has:/message_uuid}
    | call.{/status}{has:/conversation_uuid}
    | call.recording{has:/recording_url}
    | call.input{has:/dtmf}
    | call.input{has:/speech}
    | call.{/type}{has:/conversation_uuid}
    | {/type}
    | call.transfer{has:/conversation_uuid_to}
    | call.fallback{has:/original_request}
    | call.error{has:/reason}
    | call.answer{has:/conversation_uuid}{has:/to}
  time: "{/timestamp}"
