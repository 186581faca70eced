deadline: 10s
signature:
  header: circleci-signature
  separator: ","
  prefix: v1=
event:
  id: "{/id}"
  type: "{/type} | {header:circleci-event-type}"
  time: "{/happened_at}"
