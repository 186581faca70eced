# At least one request for each preset that has a secret, signed at 2027-01-15T08:00:00Z with Python's hmac module or with
# OpenSSL from the vendor's description, or with Contentful's own library. A signed URL is https://hooks.example.com/webhooks/<name>.
#
# preset: the name by default. window: whether a timestamp is signed.
# tamper: text in the body that the signature covers, where that is not all of it; or "nothing".

- name: checkyout
  secret: "case-secret"
  headers:
    X-CheckYout-Signature: "256221f4cd2e627450048bfd896db439ec4c1846dc59dcbb9d4aa97a4d71763f"
  body: '{"event_id":"e-1","event":"checkout","device_id":"d-1","property_name":"Pine Cabin","property_city":null,"timestamp":"2027-01-15T08:00:00.000Z","source":"checkyout"}'
  ids: ["e-1"]
  types: ["checkout"]
  time: "2027-01-15T08:00:00Z"

- name: booqr
  secret: "case-secret"
  headers:
    X-BOOQR-Signature: "a63a658f3798ab62e2d7cd8a7dbf57c2aa00ef5d8afdb0e6cdf7cd0ab5b7f568"
  body: '{"id":"evt_1","type":"booking.confirmed","created_at":"2027-01-15T08:00:00Z","tenant_id":"t-1","data":{"booking":{"id":"b-1","guestName":"Guest 1","status":"CONFIRMED","totalPrice":2500}}}'
  ids: ["evt_1"]
  types: ["booking.confirmed"]
  time: "2027-01-15T08:00:00Z"

- name: chekt
  secret: "case-secret"
  headers:
    X-CHeKT-Timestamp: "1800000000"
    X-CHeKT-Signature: "d2103a48a478cae6aca745cf6ccfe43425e8b9c5c809c1070e5154d9064d7e3d"
  body: '{"id":"evt_1","type":"alarm.created","created_at":"2027-01-15T08:00:00Z","data":{"alarm_id":"A-1","site_id":"s-1","priority":"HIGH","device_id":"dev_1"}}'
  window: true
  ids: ["evt_1"]
  types: ["alarm.created"]
  time: "2027-01-15T08:00:00Z"

- name: swiftguest
  secret: "case-secret"
  headers:
    SwiftGuest-Signature: "t=1800000000,v1=cfb430226d995e4900b2685dd8a6ebc8eebad7cb7eedd68b2e4dad3ac1876976"
  body: '{"id":"evt_1","type":"reservation.created","created_at":"2027-01-15T08:00:00Z","api_version":"2026-01-15","livemode":true,"property_id":"p-1","data":{"object":{"id":"res_1","status":"confirmed"}}}'
  window: true
  ids: ["evt_1"]
  types: ["reservation.created"]
  time: "2027-01-15T08:00:00Z"

- name: headout
  secret: "case-secret"
  query: "token=case-secret"
  body: '{"bookingId":42,"status":"COMPLETED","eventTimestamp":"2027-01-15T08:00:00"}'
  tamper: "nothing"
  ids: ["42:COMPLETED:2027-01-15T08:00:00"]
  types: ["booking.completed"]
  time: "2027-01-15T08:00:00Z"

- name: standard-webhooks
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,gqLZ5zejKXjkIWkACC0wiLbfp/mEpVkXeu3+74GTWto="
  body: '{"type":"contact.created","timestamp":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["msg_1"]
  types: ["contact.created"]
  time: "2027-01-15T08:00:00Z"

- name: standard-ed25519
  preset: standard-webhooks
  secret: "whpk_DYYeR+JmnTmYu2kV64+R4aPbpWHvOGvcbzCd5Py8lHo="
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,AAAA v1a,kcb0c8ZFT5Nq3udkgsTvOcnSKetX5MiTew9aSunetsh6F8885TAOG+H5yRCIkdjJJyzWfs6xduEOecmVpEu+Dw=="
  body: '{"type":"contact.created","timestamp":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["msg_1"]
  types: ["contact.created"]
  time: "2027-01-15T08:00:00Z"

- name: openai
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,+c2tg456qCgXwNG+ny2keIZ0u49Kfqem9JHPOtseJ+Q="
  body: '{"id":"evt_1","type":"response.completed","created_at":1800000000}'
  window: true
  ids: ["msg_1"]
  types: ["response.completed"]
  time: "2027-01-15T08:00:00Z"

- name: clerk
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    svix-id: "msg_1"
    svix-timestamp: "1800000000"
    svix-signature: "v1,fdueE4dIizmAICgwBY2ECZTe2R9wqcKQEOD/rW+RZqE="
  body: '{"type":"user.created","timestamp":1800000000000}'
  window: true
  ids: ["msg_1"]
  types: ["user.created"]
  time: "2027-01-15T08:00:00Z"

- name: resend
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    svix-id: "msg_1"
    svix-timestamp: "1800000000"
    svix-signature: "v1,TOfK/L42hyj0U4LgSJQa6hIRGeY36aL3wkTwitLlwbw="
  body: '{"type":"email.sent","created_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["msg_1"]
  types: ["email.sent"]
  time: "2027-01-15T08:00:00Z"

- name: polar
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,fMwAV1XxvCVd1MHBlC2LTIgbC5mYDF+fhmAq1qW7YmE="
  body: '{"type":"order.paid","timestamp":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["msg_1"]
  types: ["order.paid"]
  time: "2027-01-15T08:00:00Z"

- name: polar-text-key
  preset: polar
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,SC2YarCa2CgAxTF2aHaEhjmEmNlcVSQlds4L6XjjXgA="
  body: '{"type":"order.paid","timestamp":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["msg_1"]
  types: ["order.paid"]
  time: "2027-01-15T08:00:00Z"

- name: stripe
  secret: "case-secret"
  headers:
    Stripe-Signature: "t=1800000000,v1=7cde134b036173e2682c3fe9fae2faa76cdc5a3f861b4ea208783ca0dcd7da79,v1=26da8a1b94b975c9cbfe5b63e5eafe8e2fee3bc46faeba44d02392b66f43c95f,v0=00"
  body: '{"id":"evt_1","object":"event","type":"charge.succeeded","created":1800000000}'
  window: true
  ids: ["evt_1"]
  types: ["charge.succeeded"]
  time: "2027-01-15T08:00:00Z"

- name: github
  secret: "case-secret"
  headers:
    X-GitHub-Delivery: "d-1"
    X-GitHub-Event: "pull_request"
    X-Hub-Signature-256: "sha256=57834a8c42d1ccdb98ad4b9a26108e230d29949d3da13309a46b1e5f59eff6c8"
  body: '{"action":"opened","number":1}'
  ids: ["d-1"]
  types: ["pull_request.opened"]

- name: github-form
  preset: github
  secret: "case-secret"
  headers:
    Content-Type: "application/x-www-form-urlencoded"
    X-GitHub-Delivery: "d-1"
    X-GitHub-Event: "issues"
    X-Hub-Signature-256: "sha256=e5ccf4f4f5241a139a3d8777a9781883763e0420dd928b13bccdcd566d749c93"
  body: "payload=%7B%22action%22%3A%22closed%22%7D"
  ids: ["d-1"]
  types: ["issues.closed"]

- name: github-push
  preset: github
  secret: "case-secret"
  headers:
    X-GitHub-Delivery: "d-1"
    X-GitHub-Event: "push"
    X-Hub-Signature-256: "sha256=b74e44eccce9f704d8e1632e513c34c57ab48d1ad95a42fbfb9b40c3403ea7a3"
  body: '{"ref":"refs/heads/main"}'
  ids: ["d-1"]
  types: ["push"]

- name: gitlab
  secret: "case-secret"
  headers:
    Idempotency-Key: "k-1"
    X-Gitlab-Event: "Push Hook"
    X-Gitlab-Token: "case-secret"
  body: '{"object_kind":"push"}'
  tamper: "nothing"
  ids: ["k-1"]
  types: ["push"]

- name: gitlab-signed
  preset: gitlab
  secret: "whsec_dHdlbnR5LWZvdXItYnl0ZS1zZWNyZXQh"
  headers:
    webhook-id: "msg_1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,CxW2p6pLxJhEzuEL1G1/gHR92yv7DtGm0ktRTBL9GbE="
  body: '{"object_kind":"merge_request"}'
  window: true
  ids: ["msg_1"]
  types: ["merge_request"]

- name: bitbucket
  secret: "case-secret"
  headers:
    X-Request-UUID: "u-1"
    X-Event-Key: "repo:push"
    X-Hub-Signature: "sha256=fd030c4f1ed2f7e6bd4981e89c842ac1bf3b8a60622ed16349543a676bbfa7d1"
  body: '{"push":{}}'
  ids: ["u-1"]
  types: ["repo:push"]

- name: shopify
  secret: "case-secret"
  headers:
    X-Shopify-Webhook-Id: "w-1"
    X-Shopify-Event-Id: "shared"
    X-Shopify-Topic: "orders/create"
    X-Shopify-Triggered-At: "2027-01-15T08:00:00Z"
    X-Shopify-Hmac-Sha256: "8tMdW/y1ky9zxU88HT8gWBuefhVRLbMHW9pjZ2VKZXU="
  body: '{"id":7}'
  ids: ["w-1"]
  types: ["orders/create"]
  time: "2027-01-15T08:00:00Z"

- name: slack
  secret: "case-secret"
  headers:
    X-Slack-Request-Timestamp: "1800000000"
    X-Slack-Signature: "v0=ec07261ff2102608b235a87eead01cf42b19f5cf67c19daba999b987dfbe9754"
  body: '{"type":"event_callback","event_id":"Ev1","event_time":1800000000,"event":{"type":"app_mention"}}'
  window: true
  ids: ["Ev1"]
  types: ["app_mention"]
  time: "2027-01-15T08:00:00Z"

- name: slack-command
  preset: slack
  secret: "case-secret"
  headers:
    X-Slack-Request-Timestamp: "1800000000"
    X-Slack-Signature: "v0=6ee322ba507ae8dd649237643becbd59958a11d9cbe36e192da074b0146cc4e2"
  body: "command=%2Fdeploy&text=%2Ahi%2A%20x&trigger_id=1.2"
  window: true
  ids: ["1.2:b5a9238bbba6482e12a5be2f618d5cf6b6514dcb2bc59f8f4e31eef22ac22e89"]
  types: ["/deploy"]

- name: slack-interaction
  preset: slack
  secret: "case-secret"
  headers:
    X-Slack-Request-Timestamp: "1800000000"
    X-Slack-Signature: "v0=7cf8315d8002a6288bc2e75004b3804a0011b2419a632b439bb089c28c1d2b51"
  body: "payload=%7B%22type%22%3A%22block_actions%22%2C%22trigger_id%22%3A%223.4%22%7D"
  window: true
  ids: ["3.4:da182aaaff031ae30ca275d050c6151c7c59e212734f4770616c1ece9586ffe6"]
  types: ["block_actions"]

- name: twilio
  secret: "case-secret"
  query: "a=1"
  headers:
    Content-Type: "application/x-www-form-urlencoded"
    X-Twilio-Signature: "+jfT3XXieFGAwgcYPD8zRaXK7lo="
  body: "MessageSid=SM1&MessageStatus=delivered&To=%2B15005550006"
  ids: ["SM1:cec4e0a7ae8254d2d4b627a745f153f7c3fb0ba2b4147665bc60e60b5368cb18"]
  types: ["message.delivered"]
  answer: '<?xml version="1.0" encoding="UTF-8"?><Response/>'

- name: sendgrid
  secret: "MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEaIquseuIrJPe4zgZgkfC2trKU71RODgCZFhaqJZOpCHW0GqjdqflJuk4qVksJwe6YLv9arLRiFeHsLSHOHlMLA=="
  headers:
    X-Twilio-Email-Event-Webhook-Timestamp: "1800000000"
    X-Twilio-Email-Event-Webhook-Signature: "MEYCIQDngcsY5nM6xP6FEw+wU/4nVnz7Lxs5DfSgQrlolqFM+QIhAOJeP9Ctu9EZZ25Jq2CcimN+8qeBxlldG597FtBqNU91"
  body: "[{\"sg_event_id\":\"s-1\",\"event\":\"processed\",\"timestamp\":1800000000},\r\n{\"sg_event_id\":\"s-2\",\"event\":\"delivered\",\"timestamp\":1800000000}]\r\n"
  window: true
  ids: ["s-1", "s-2"]
  types: ["processed", "delivered"]
  time: "2027-01-15T08:00:00Z"

- name: mailgun
  secret: "case-secret"
  body: '{"signature":{"timestamp":"1800000000","token":"tok1","signature":"c040b6907335093201b245a542c9a51a04987b9d15f99416be55d03f638f3a29"},"event-data":{"id":"m-1","event":"opened","timestamp":1800000000.5}}'
  tamper: "tok1"
  window: true
  ids: ["m-1:1800000000.5"]
  types: ["opened"]
  time: "2027-01-15T08:00:00.500Z"

- name: square
  secret: "case-secret"
  headers:
    x-square-hmacsha256-signature: "nk6+Yc9r6BnbQD04jRDs/7q316dmxJAcsiTOaIZ3stI="
  body: '{"event_id":"q-1","type":"payment.created","created_at":"2027-01-15T08:00:00Z"}'
  ids: ["q-1"]
  types: ["payment.created"]
  time: "2027-01-15T08:00:00Z"

- name: paddle
  secret: "case-secret"
  headers:
    Paddle-Signature: "ts=1800000000;h1=25fc31f1140e06ada116dbffc92850e30a7e5b22ca014956697b2e354db05a37"
  body: '{"event_id":"evt_1","notification_id":"ntf_1","event_type":"transaction.paid","occurred_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["evt_1"]
  types: ["transaction.paid"]
  time: "2027-01-15T08:00:00Z"

- name: adyen
  secret: "7477656e74792d666f75722d627974652d73656372657421"
  body: '{"live":"false","notificationItems":[{"NotificationRequestItem":{"additionalData":{"hmacSignature":"vL3Z6sP7KZy4OInlJLM7GBt9wVgfCrVg3YD4OetHBYM="},"pspReference":"P1","merchantAccountCode":"Shop","merchantReference":"order","amount":{"value":1,"currency":"EUR"},"eventCode":"AUTHORISATION","success":"true","eventDate":"2027-01-15T09:00:00+01:00"}},{"NotificationRequestItem":{"additionalData":{"hmacSignature":"FAyqYrjq76uf64qLXFoZQw9am7t6KSdPKuFn6gD9CTI="},"pspReference":"P2","merchantAccountCode":"Shop","merchantReference":"order","amount":{"value":1,"currency":"EUR"},"eventCode":"AUTHORISATION","success":"false","eventDate":"2027-01-15T09:00:00+01:00"}}]}'
  tamper: "P2"
  ids: ["Shop:P1:AUTHORISATION:true", "Shop:P2:AUTHORISATION:false"]
  types: ["AUTHORISATION", "AUTHORISATION"]
  time: "2027-01-15T08:00:00Z"
  answer: "[accepted]"

- name: hubspot
  secret: "case-secret"
  query: "to=a%40b%20c"
  headers:
    X-HubSpot-Request-Timestamp: "1800000000000"
    X-HubSpot-Signature-v3: "bbk8qFcZ57FjeqVB8EBBNKjIRJ8z907iSw7jcbtiBsk="
  body: '[{"eventId":5,"portalId":1,"subscriptionId":2,"objectId":3,"subscriptionType":"contact.creation","occurredAt":1800000000000,"attemptNumber":0},{"eventId":5,"portalId":1,"subscriptionId":2,"objectId":4,"subscriptionType":"contact.creation","occurredAt":1800000000000,"attemptNumber":0}]'
  window: true
  ids: ["1:2:5:3::::1800000000000", "1:2:5:4::::1800000000000"]
  types: ["contact.creation", "contact.creation"]
  time: "2027-01-15T08:00:00Z"

- name: zoom
  secret: "case-secret"
  headers:
    x-zm-request-timestamp: "1800000000"
    x-zm-signature: "v0=2a7c874e6b5c3135417a9e6cf6ba82ff731b7724c3dd62516684eaa6f610caaa"
  body: '{"event":"meeting.started","event_ts":1800000000000}'
  window: true
  ids: ["sha256:ca6bc8e05fff60724f676ff4788faecd1a57ad9240e332ee4c6bfab3df60ea68"]
  types: ["meeting.started"]
  time: "2027-01-15T08:00:00Z"

- name: meta
  secret: "case-secret"
  headers:
    X-Hub-Signature-256: "sha256=ffed831338f4c904a6473337930b55480c023ebd92bc59dfc3b1400582844749"
  body: '{"object":"page","entry":[{"id":"1","changes":[{"field":"messages"}]}]}'
  ids: ["sha256:cc64142fa37dc8577fa54d89dbc2df14785e243f5ce4391fcec9e525a3fd5a85"]
  types: ["page"]

- name: whatsapp
  secret: "case-secret"
  headers:
    X-Hub-Signature-256: "sha256=086285e71ff296a147da125c01f3627db334d7722ecbe7fc03c9d5e860f1a9d5"
  body: '{"object":"whatsapp_business_account","entry":[{"id":"1","changes":[{"field":"messages"}]}]}'
  ids: ["sha256:654e1bd4866cda097cd4123d63f032954f149b0826042adaa198bc9420e2bdc2"]
  types: ["whatsapp_business_account"]

- name: discord
  secret: "0d861e47e2669d3998bb6915eb8f91e1a3dba561ef386bdc6f309de4fcbc947a"
  headers:
    X-Signature-Timestamp: "1800000000"
    X-Signature-Ed25519: "10b8b90c331c29d4044f31c89d59a30318282b37a8dd714baea0cb32ca7d2f99a96808c49a64cece487411383307b56bf94453f957902f9da653f6499cb46a0e"
  body: '{"version":1,"type":1,"event":{"type":"APPLICATION_AUTHORIZED","timestamp":"2027-01-15T08:00:00"}}'
  window: true
  ids: ["sha256:6bee0621f918bbd4eb52468a24ae5b7f1a94ba3c7588d460eb9bd8c979570679"]
  types: ["APPLICATION_AUTHORIZED"]
  time: "2027-01-15T08:00:00Z"
  status: 204

- name: twitch
  secret: "case-secret"
  headers:
    Twitch-Eventsub-Message-Id: "t-1"
    Twitch-Eventsub-Message-Type: "notification"
    Twitch-Eventsub-Message-Timestamp: "2027-01-15T08:00:00.000000000Z"
    Twitch-Eventsub-Message-Signature: "sha256=f0d9545641d858f98798979001f6c50c126295f0264099a447c08b968396238b"
  body: '{"subscription":{"type":"channel.follow"},"event":{"user_id":"1"}}'
  window: true
  ids: ["t-1"]
  types: ["channel.follow"]
  time: "2027-01-15T08:00:00Z"

- name: twitch-revocation
  preset: twitch
  secret: "case-secret"
  headers:
    Twitch-Eventsub-Message-Id: "t-1"
    Twitch-Eventsub-Message-Type: "revocation"
    Twitch-Eventsub-Message-Timestamp: "2027-01-15T08:00:00.000000000Z"
    Twitch-Eventsub-Message-Signature: "sha256=c101b121e3ccdcfff44eb350515057a443f4a203db2807a183102d7bf949347e"
  body: '{"subscription":{"type":"channel.follow","status":"authorization_revoked"}}'
  window: true
  ids: ["t-1"]
  types: ["revocation"]
  time: "2027-01-15T08:00:00Z"

- name: linear
  secret: "case-secret"
  headers:
    Linear-Delivery: "l-1"
    Linear-Signature: "59b8171d6ac9a8b13e748d336237d389fb6c6e64e6fe7c0b4eed7b26feb9312d"
  body: '{"action":"create","type":"Issue","createdAt":"2027-01-15T08:00:00Z","webhookTimestamp":1800000000000}'
  window: true
  ids: ["l-1"]
  types: ["Issue.create"]
  time: "2027-01-15T08:00:00Z"

- name: typeform
  secret: "case-secret"
  headers:
    Typeform-Signature: "sha256=9rhcE9ZyZNtdl17Qbyyc6DapzpPUvGoMHydcF2aRp88="
  body: '{"event_id":"f-1","event_type":"form_response","form_response":{"submitted_at":"2027-01-15T08:00:00Z"}}'
  ids: ["f-1"]
  types: ["form_response"]
  time: "2027-01-15T08:00:00Z"

- name: calendly
  secret: "case-secret"
  headers:
    Calendly-Webhook-Signature: "t=1800000000,v1=08e87dc367f34cd9a9f366b5decb1fc1fb246c46d4d5366f7330930a7555f2fe"
  body: '{"event":"invitee.created","created_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["sha256:82c50797b7745f8765cfae964f9ee6f61c0c86229e25de03441c5b27d4335b27"]
  types: ["invitee.created"]
  time: "2027-01-15T08:00:00Z"

- name: razorpay
  secret: "case-secret"
  headers:
    x-razorpay-event-id: "r-1"
    X-Razorpay-Signature: "786ad5d522d8fd42da6279f9dd0ca1d6de554737c7bf922f1e3e87b56fb7a7c8"
  body: '{"event":"payment.captured","created_at":1800000000}'
  ids: ["r-1"]
  types: ["payment.captured"]
  time: "2027-01-15T08:00:00Z"

- name: paystack
  secret: "case-secret"
  headers:
    x-paystack-signature: "b3e8e6f520a12a37a95deae478b25d582aa8b0aac6e1f16cf676eef7d5842e91f83e353e7914bb1ad51dfe63773b5db43d11f0d219c95f113d86c134cc0a8019"
  body: '{"event":"charge.success","data":{"id":1}}'
  ids: ["sha256:697091554d9b83cda22e5feb1be4258ebab15829c88e22242469a0197e075cdd"]
  types: ["charge.success"]

- name: lemon-squeezy
  secret: "case-secret"
  headers:
    X-Signature: "0872e8e6d9c79f5268184c51e8d768bd134172dbf24d36f9ef99b17556b115b4"
  body: '{"meta":{"event_name":"order_created"},"data":{"id":"1"}}'
  ids: ["sha256:e08c2a8aa56a0c6285ba695688a7aebe1b9c6dfe5412d5fa61e62ed4dca6053a"]
  types: ["order_created"]

- name: xero
  secret: "case-secret"
  headers:
    x-xero-signature: "AlZ1DIdrPIsmA5lZUpzDnKbxC2C5t1Tomsmi4RcC40E="
  body: '{"events":[{"resourceId":"r1","tenantId":"t","eventCategory":"INVOICE","eventType":"UPDATE","eventDateUtc":"2027-01-15T08:00:00.000"},{"resourceId":"r2","tenantId":"t","eventCategory":"INVOICE","eventType":"UPDATE","eventDateUtc":"2027-01-15T08:00:00.000"}],"entropy":"X"}'
  ids: ["t:r1:INVOICE:UPDATE:2027-01-15T08:00:00.000", "t:r2:INVOICE:UPDATE:2027-01-15T08:00:00.000"]
  types: ["invoice.update", "invoice.update"]
  time: "2027-01-15T08:00:00Z"

- name: woocommerce
  secret: "case-secret"
  headers:
    X-WC-Webhook-Delivery-ID: "c-1"
    X-WC-Webhook-Topic: "order.created"
    X-WC-Webhook-Signature: "8tMdW/y1ky9zxU88HT8gWBuefhVRLbMHW9pjZ2VKZXU="
  body: '{"id":7}'
  ids: ["c-1:order.created:a3c90e3b7448d23d9eacebd0ebf15cae100e21f9b2c688f3f9d238edcd26d67f"]
  types: ["order.created"]

- name: zendesk
  secret: "case-secret"
  headers:
    X-Zendesk-Webhook-Invocation-Id: "9"
    X-Zendesk-Webhook-Signature-Timestamp: "2027-01-15T08:00:00Z"
    X-Zendesk-Webhook-Signature: "EnJsmnpwez0n4u792qKBHEho1nSCmMu7KWk4f3sVi+c="
  body: '{"id":"z-1","type":"zen:event-type:user.created","time":"2027-01-15T08:00:00Z","zendesk_event_version":"2022-06-20"}'
  window: true
  ids: ["z-1"]
  types: ["zen:event-type:user.created"]
  time: "2027-01-15T08:00:00Z"

- name: zendesk-trigger
  preset: zendesk
  secret: "case-secret"
  headers:
    X-Zendesk-Webhook-Invocation-Id: "9"
    X-Zendesk-Webhook-Signature-Timestamp: "2027-01-15T08:00:00Z"
    X-Zendesk-Webhook-Signature: "FzBrg6LDBAgkLDe4KfpXIr4r15LTjhpivEGih50Prh4="
  body: '{"id":"ticket-1"}'
  window: true
  ids: ["9:73663de5552646d288db1c932492069651b426fe45f481c7ab5700ba890f15df"]
  types: ["trigger"]

- name: intercom
  secret: "case-secret"
  headers:
    X-Hub-Signature: "sha1=3b737288cbcbae8225d9e80a662acf3d2d0d1f5d"
  body: '{"type":"notification_event","id":"notif_1","topic":"conversation.user.created","created_at":1800000000}'
  ids: ["notif_1"]
  types: ["conversation.user.created"]
  time: "2027-01-15T08:00:00Z"

- name: pagerduty
  secret: "case-secret"
  headers:
    X-PagerDuty-Signature: "v1=49c77ef24428fcb23d6c5c2b3c5f64f7f0525a0f89bc6ea091e836f5d518ab66,v1=ff990a9a46270e4728cbee695fa1b8c33b7c6f045c6873c851705d5c54b2dd03"
  body: '{"event":{"id":"P1","event_type":"incident.triggered","occurred_at":"2027-01-15T08:00:00Z"}}'
  ids: ["P1"]
  types: ["incident.triggered"]
  time: "2027-01-15T08:00:00Z"

- name: dropbox
  secret: "case-secret"
  headers:
    X-Dropbox-Signature: "fbdd7c8e23f9686e5088a1ce5db8692f6ef9aca3043be2cf36be7c84c405de39"
  body: '{"list_folder":{"accounts":["dbid:1"]}}'
  ids: ["random:"]
  types: ["change"]

- name: docusign
  secret: "case-secret"
  headers:
    X-DocuSign-Signature-1: "xI23+XGGLnAjQ/ywfznfhM0kdpemwM2mkVFO85xTZWE="
    X-DocuSign-Signature-2: "hs/WWJ+sKTpsiy1aR7VDA0eI4/Giz/tkf0UcvBXas4g="
  body: '{"event":"envelope-completed","generatedDateTime":"2027-01-15T08:00:00Z"}'
  ids: ["sha256:a1d2a0d221aa191af77bc61c3f43a27881adb2d9b055cb7cc7d573ff41103877"]
  types: ["envelope-completed"]
  time: "2027-01-15T08:00:00Z"

- name: cal-com
  secret: "case-secret"
  headers:
    X-Cal-Signature-256: "2c88e8ac9e69ede3c5c3a92751a14a44b65b22080435dcad1e1b3f80906c0fcc"
  body: '{"triggerEvent":"BOOKING_CREATED","createdAt":"2027-01-15T08:00:00Z"}'
  ids: ["sha256:bce6aaf58636b40354928c5c95623845fe6b04d62a4e3f4625da95e8b8ebb096"]
  types: ["BOOKING_CREATED"]
  time: "2027-01-15T08:00:00Z"

- name: telegram
  secret: "case-secret"
  headers:
    X-Telegram-Bot-Api-Secret-Token: "case-secret"
  body: '{"update_id":77,"message":{"text":"hi"}}'
  tamper: "nothing"
  ids: ["77"]
  types: ["message"]

- name: line
  secret: "case-secret"
  headers:
    x-line-signature: "5IdtfCveJnduIV2MOAhgG7mrKGnPL3M1UuUVqpfWpYM="
  body: '{"destination":"U1","events":[{"webhookEventId":"L1","type":"message","timestamp":1800000000000},{"webhookEventId":"L2","type":"follow","timestamp":1800000000000}]}'
  ids: ["L1", "L2"]
  types: ["message", "follow"]
  time: "2027-01-15T08:00:00Z"

- name: airwallex
  secret: "case-secret"
  headers:
    x-timestamp: "1800000000000"
    x-signature: "1cac1bf376277d132008ea423a9582eebd06824e167eefcbc3317d33947ec558"
  body: '{"id":"evt_1","name":"refund.settled","created_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["evt_1"]
  types: ["refund.settled"]
  time: "2027-01-15T08:00:00Z"

- name: asana
  secret: "case-secret"
  headers:
    X-Hook-Signature: "17d9c55a08aa7e0526e17c367babb3f07d57f485f95747b18083d67bcef3ee5d"
  body: '{"events":[{"action":"added","resource":{"resource_type":"story"},"created_at":"2027-01-15T08:00:00Z"}]}'
  ids: ["sha256:5132c62c9fe1b1db1b9666647ff69cb868c3ebb98823dbc3a008df1c8d6c1be9"]
  types: ["story.added"]
  time: "2027-01-15T08:00:00Z"

- name: azure-event-grid
  secret: "case-secret"
  query: "token=case-secret"
  body: '[{"id":"e-1","eventType":"Order.Placed","eventTime":"2027-01-15T08:00:00Z"}]'
  tamper: "nothing"
  ids: ["e-1"]
  types: ["Order.Placed"]
  time: "2027-01-15T08:00:00Z"

- name: bigcommerce
  secret: "case-secret"
  headers:
    webhook-id: "m1"
    webhook-timestamp: "1800000000"
    webhook-signature: "v1,7QQg23rAaxfXtlYxSlct+VosP91KZgwOUe/n/E1Exw4="
  body: '{"scope":"store/order/created","producer":"stores/a","hash":"h","created_at":1800000000}'
  window: true
  ids: ["stores/a:store/order/created:h:1800000000"]
  types: ["store/order/created"]
  time: "2027-01-15T08:00:00Z"

- name: braintree
  secret: "case-secret"
  body: 'bt_signature=other%7C00ff%26public%7C6e4eca14890e7e86364ba6e011413854e773732d&bt_payload=PG5vdGlmaWNhdGlvbj48a2luZD5jaGVjazwva2luZD48dGltZXN0YW1wIHR5cGU9ImRhdGV0aW1l%0AIj4yMDI3LTAxLTE1VDA4OjAwOjAwWjwvdGltZXN0YW1wPjwvbm90aWZpY2F0aW9uPg%3D%3D%0A'
  tamper: "PG5v"
  ids: ["sha256:e4faccc1072ad382f45a77181a437c9deba344ada84bb41c10dbeb572e2b5a5f"]
  types: ["check"]
  time: "2027-01-15T08:00:00Z"

- name: buildkite
  secret: "case-secret"
  headers:
    X-Buildkite-Signature: "timestamp=1800000000,signature=416d3dd1f63b4a08b96fd5d00d7009c89761d79ae4bb1faec658b82e8afba73c"
  body: '{"event":"build.finished"}'
  window: true
  ids: ["sha256:10ded13706aa51fb73f3ea99c11943b67cf7ebb790d0e411819ebe9450af812b"]
  types: ["build.finished"]

- name: buildkite-token
  preset: buildkite
  secret: "case-secret"
  headers:
    X-Buildkite-Token: "case-secret"
  body: '{"event":"build.finished"}'
  tamper: "nothing"
  ids: ["sha256:10ded13706aa51fb73f3ea99c11943b67cf7ebb790d0e411819ebe9450af812b"]
  types: ["build.finished"]

- name: chargebee
  secret: "user:case-secret"
  headers:
    Authorization: "Basic dXNlcjpjYXNlLXNlY3JldA=="
  body: '{"id":"ev_1","event_type":"invoice_generated","occurred_at":1800000000}'
  tamper: "nothing"
  ids: ["ev_1"]
  types: ["invoice_generated"]
  time: "2027-01-15T08:00:00Z"

- name: checkout-com
  secret: "case-secret"
  headers:
    Cko-Signature: "8fe331c0a503b8ffdba1571bc94fe7d76abb1242f78f33bf9dd0ea19ab39a835"
  body: '{"id":"evt_1","type":"payment_approved","created_on":"2027-01-15T08:00:00Z"}'
  ids: ["evt_1"]
  types: ["payment_approved"]
  time: "2027-01-15T08:00:00Z"

- name: circleci
  secret: "case-secret"
  headers:
    circleci-signature: "v2=00,v1=90599f2a314e388074cc848cdd9f56f61635a8cf9f84a67ebe970a427f14f4cc"
  body: '{"id":"c-1","type":"job-completed","happened_at":"2027-01-15T08:00:00Z"}'
  ids: ["c-1"]
  types: ["job-completed"]
  time: "2027-01-15T08:00:00Z"

- name: cloudevents
  secret: "case-secret"
  headers:
    Authorization: "Bearer case-secret"
    Content-Type: "application/cloudevents+json"
  body: '{"specversion":"1.0","id":"e-1","source":"/shop","type":"order.placed","time":"2027-01-15T08:00:00Z"}'
  status: 202
  tamper: "nothing"
  ids: ["/shop e-1"]
  types: ["order.placed"]
  time: "2027-01-15T08:00:00Z"

- name: cloudevents-query
  preset: cloudevents
  secret: "case-secret"
  query: "access_token=case-secret"
  headers:
    Content-Type: "application/cloudevents+json"
  body: '{"specversion":"1.0","id":"e-1","source":"/shop","type":"order.placed","time":"2027-01-15T08:00:00Z"}'
  status: 202
  tamper: "nothing"
  ids: ["/shop e-1"]
  types: ["order.placed"]
  time: "2027-01-15T08:00:00Z"

- name: coinbase-commerce
  secret: "case-secret"
  headers:
    X-CC-Webhook-Signature: "683b2b12d9d0df42f25c6aea25d8fba605005510ce5f6747e711bbb2278f0fb2"
  body: '{"id":1,"event":{"id":"e-1","type":"charge:created","created_at":"2027-01-15T08:00:00Z"}}'
  ids: ["e-1"]
  types: ["charge:created"]
  time: "2027-01-15T08:00:00Z"

- name: contentful
  secret: "cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc"
  query: "site=a&b=1"
  headers:
    x-contentful-signature: "75c8dc0440d366d4768ede35f775b63ec0a9dbd2d352bb716dee677601ba9212"
    x-contentful-signed-headers: "x-contentful-idempotency-key,x-contentful-signed-headers,x-contentful-timestamp,x-contentful-topic"
    x-contentful-timestamp: "1800000000000"
    X-Contentful-Topic: "ContentManagement.Entry.publish"
    X-Contentful-Idempotency-Key: "k-1"
  body: '{"sys":{"id":"a","updatedAt":"2027-01-15T08:00:00Z"}}'
  window: true
  ids: ["k-1"]
  types: ["ContentManagement.Entry.publish"]
  time: "2027-01-15T08:00:00Z"

- name: flutterwave
  secret: "case-secret"
  headers:
    verif-hash: "case-secret"
  body: '{"event":"charge.completed","data":{"id":1}}'
  tamper: "nothing"
  ids: ["sha256:14c49814bd4600c8b500e09c1062d4e6a46ecb6b7bb0e04ead72d96d17b6ec27"]
  types: ["charge.completed"]

- name: forgejo
  secret: "case-secret"
  headers:
    X-Forgejo-Signature: "09fb6f0d743596f2c9a1bf5aee489d9fd608c4d5c145d3db6e3609bd986dbb75"
    X-Forgejo-Event: "push"
    X-Forgejo-Delivery: "d-1"
  body: '{"ref":"main"}'
  ids: ["d-1"]
  types: ["push"]

- name: gitea
  secret: "case-secret"
  headers:
    X-Gitea-Signature: "6c1f7fac9c44fdc1493611b349b293a256698f5c77b4540fe29d5e47cb002b99"
    X-Gitea-Event: "issues"
    X-Gitea-Delivery: "d-1"
  body: '{"action":"opened"}'
  ids: ["d-1"]
  types: ["issues.opened"]

- name: gocardless
  secret: "case-secret"
  headers:
    Webhook-Signature: "cc885aaca92522cc36fa767dc0b5244b2a0505a493b5928482e9c3949903e234"
  body: '{"events":[{"id":"EV1","resource_type":"mandates","action":"active","created_at":"2027-01-15T08:00:00Z"},{"id":"EV2","resource_type":"payments","action":"paid_out","created_at":"2027-01-15T08:00:00Z"}]}'
  ids: ["EV1", "EV2"]
  types: ["mandates.active", "payments.paid_out"]
  time: "2027-01-15T08:00:00Z"

- name: grafana
  secret: "case-secret"
  headers:
    X-Grafana-Alerting-Signature: "d869de5ae39d01f44080d05e26a5d56ba6da56e21ee69b2bb28f066d242865b0"
  body: '{"state":"ok","status":"resolved"}'
  ids: ["random:"]
  types: ["ok"]

- name: hubspot-objects
  secret: "case-secret"
  headers:
    X-HubSpot-Request-Timestamp: "1800000000000"
    X-HubSpot-Signature-v3: "7AQ4jrR+QAflXOlml2+fv7RAV6XYO0QUoM9aMjMNSXg="
  body: '[{"eventId":5,"objectTypeId":"0-3","subscriptionType":"object.deletion","occurredAt":1800000000000}]'
  window: true
  ids: ["::5:::::1800000000000"]
  types: ["object.deletion.0-3"]
  time: "2027-01-15T08:00:00Z"

- name: jira
  secret: "case-secret"
  headers:
    X-Hub-Signature: "sha256=a3d42480661e62746362dbbab2ab2514a7c6a8676670223f58fdc3a50693c177"
    X-Atlassian-Webhook-Identifier: "771"
  body: '{"webhookEvent":"jira:issue_created","timestamp":1800000000000}'
  ids: ["771"]
  types: ["jira:issue_created"]
  time: "2027-01-15T08:00:00Z"

- name: mailgun-subaccount
  preset: mailgun
  secret: "case-secret"
  body: '{"signature":{"timestamp":"1800000000","token":"tok2","signature":"1269ee8e47b527fb7e12d780fa599f4b19687f86bde3cac64896d7cf5d915d55","parent-signature":"91a8fd7c2ee12bc2f96f31f129fd0c895e6db1787946e93b5c537972a5f6ef24"},"event-data":{"id":"m-1","event":"failed","timestamp":1800000000}}'
  tamper: "tok2"
  window: true
  ids: ["m-1:1800000000"]
  types: ["failed"]
  time: "2027-01-15T08:00:00Z"

- name: mailgun-route
  preset: mailgun
  secret: "case-secret"
  body: 'sender=a%40example.com&recipient=in%40example.com&Message-Id=%3C1%40example.com%3E&timestamp=1800000000&token=tok3&signature=0778cefe86dc1aea178e2913df7a39d74f7ac0547635e58bde77f7ebdf66694c'
  tamper: "tok3"
  window: true
  ids: ["<1@example.com>:in@example.com"]
  types: ["inbound"]
  time: "2027-01-15T08:00:00Z"

- name: mandrill
  secret: "case-secret"
  headers:
    X-Mandrill-Signature: "Yv3hGn7if2hM5XX/KMXNWxVf7i4="
  body: 'mandrill_events=%5B%7B%22event%22%3A%22send%22%2C%22_id%22%3A%22m1%22%2C%22ts%22%3A1800000000%7D%5D'
  ids: ["sha256:cd8a9dfcfb0bd7708267b1c7791e4e53a4158d2e996c526eb8c30f7a0ffd5856"]
  types: ["send"]
  time: "2027-01-15T08:00:00Z"

- name: mercado-pago
  secret: "case-secret"
  query: "data.id=999&type=payment"
  headers:
    x-request-id: "r-1"
    x-signature: "ts=1800000000,v1=1ae6fc3ee0c2ea65c4b70e5facba281256af00aeb8519dacc9a7ced6e9d3f904"
  body: '{"id":1,"action":"payment.created","data":{"id":"999"}}'
  tamper: "999"
  window: true
  ids: ["1:payment.created:999"]
  types: ["payment.created"]

- name: mercado-pago-topics
  secret: "case-secret"
  query: "data.id=77&type=subscription_preapproval"
  headers:
    x-request-id: "r-2"
    x-signature: "ts=1800000000,v1=92c660c47bb80bef4d9915235b9d6d3d411c42213946128ab308a7bff2e08c2d"
  body: '{"id":2,"type":"subscription_preapproval","action":"updated","data":{"id":"77"}}'
  tamper: "77"
  window: true
  ids: ["2:updated:77"]
  types: ["subscription_preapproval.updated"]

- name: microsoft-graph
  secret: "case-secret"
  body: '{"value":[{"subscriptionId":"s","clientState":"case-secret","changeType":"created","resource":"r","resourceData":{"@odata.etag":"v1"}}]}'
  tamper: "case-secret"
  status: 202
  ids: ["s:created:r:v1"]
  types: ["created"]

- name: mollie
  secret: "case-secret"
  headers:
    X-Mollie-Signature: "sha256=00,sha256=b97f960a8f289858e5c82205ed91cc98ab45f8bb6765766e74fc397f1eaf8bf1"
  body: '{"id":"event_1","type":"payment-link.paid","createdAt":"2027-01-15T08:00:00Z"}'
  ids: ["event_1"]
  types: ["payment-link.paid"]
  time: "2027-01-15T08:00:00Z"

- name: mux
  secret: "case-secret"
  headers:
    mux-signature: "t=1800000000,v1=9dfbd88a78da3de5c0716b52089428e529547077c7a2aa64abfdb861e432c633"
  body: '{"id":"x-1","type":"video.asset.ready","created_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["x-1"]
  types: ["video.asset.ready"]
  time: "2027-01-15T08:00:00Z"

- name: netlify
  secret: "case-secret"
  headers:
    X-Netlify-Event: "deploy_created"
    X-Webhook-Signature: "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJpc3MiOiJuZXRsaWZ5Iiwic2hhMjU2IjoiY2YwNmIzN2YxZWEyNGFiZWE2YWUzZTQ3YmJhNGQxM2VlMGQ2MTgzNWQ5NjJlODlmOTYwODFmMWQ2ZjJjMWFlZCJ9.sOSmbNGQQo_yjJXRL5EQlqhsISplOvsVNGkv9-A5JQU"
  body: '{"id":"d1","state":"ready","updated_at":"2027-01-15T08:00:00Z"}'
  ids: ["deploy_created:cf06b37f1ea24abea6ae3e47bba4d13ee0d61835d962e89f96081f1d6f2c1aed"]
  types: ["deploy_created"]
  time: "2027-01-15T08:00:00Z"

- name: okta
  secret: "case-secret"
  headers:
    Authorization: "case-secret"
  body: '{"data":{"events":[{"uuid":"u-1","eventType":"user.lifecycle.create","published":"2027-01-15T08:00:00Z"}]}}'
  tamper: "nothing"
  ids: ["u-1"]
  types: ["user.lifecycle.create"]
  time: "2027-01-15T08:00:00Z"

- name: postmark
  secret: "user:case-secret"
  headers:
    Authorization: "Basic dXNlcjpjYXNlLXNlY3JldA=="
  body: '{"RecordType":"Delivery","MessageID":"m","DeliveredAt":"2027-01-15T08:00:00Z"}'
  tamper: "nothing"
  ids: ["sha256:b831ec9c487c76d8cc640767dd0c94dc2999e7d77f6547ed559ed65f0b205937"]
  types: ["Delivery"]
  time: "2027-01-15T08:00:00Z"

- name: quickbooks
  secret: "case-secret"
  headers:
    intuit-signature: "fBPGaqn4o9N2JEnoG29KJURgMB6lBQmAdqjL4spOFSs="
  body: '[{"specversion":"1.0","id":"q-1","type":"qbo.bill.created.v1","time":"2027-01-15T08:00:00Z"}]'
  ids: ["q-1"]
  types: ["qbo.bill.created.v1"]
  time: "2027-01-15T08:00:00Z"

- name: recurly
  secret: "case-secret"
  headers:
    recurly-signature: "1800000000000,00ff,59a3b3a2b0db298b043fe4f000429f3099887ac6e081bde35cdb7a3e3c513970"
  body: '{"id":"r-1","object_type":"account","event_type":"created","event_time":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["r-1"]
  types: ["account.created"]
  time: "2027-01-15T08:00:00Z"

- name: revenuecat
  secret: "Bearer case-secret"
  headers:
    Authorization: "Bearer case-secret"
  body: '{"event":{"id":"e-1","type":"INITIAL_PURCHASE","event_timestamp_ms":1800000000000}}'
  tamper: "nothing"
  ids: ["e-1"]
  types: ["INITIAL_PURCHASE"]
  time: "2027-01-15T08:00:00Z"

- name: sanity
  secret: "case-secret"
  headers:
    sanity-webhook-signature: "t=1800000000000,v1=CnU2i3856hy0KA8JKz2m9fymaNoUf9awW5iAHfkSNHY"
    idempotency-key: "k-1"
    sanity-operation: "create"
    sanity-transaction-time: "2027-01-15T08:00:00Z"
  body: '{"_id":"a"}'
  window: true
  ids: ["k-1"]
  types: ["create"]
  time: "2027-01-15T08:00:00Z"

- name: sentry
  secret: "case-secret"
  headers:
    Sentry-Hook-Signature: "b048a718f7c7021fc53bd04e0554da86e511a70d88b9373db00aa86e440f1c59"
    Sentry-Hook-Resource: "issue"
    Sentry-Hook-Timestamp: "1800000000"
    Request-ID: "r-1"
  body: '{"action":"created","data":{"issue":{"id":"1"}}}'
  ids: ["r-1:e4328c6c1857e0d33c4c6634b00cdcd1ea6eb5356d69b3d609e8177e0052cb9e"]
  types: ["issue.created"]
  time: "2027-01-15T08:00:00Z"

- name: shopify-events
  secret: "case-secret"
  headers:
    Shopify-Hmac-Sha256: "OP2AOaYuZJT0EoIz1VNVTBdFaBfUw9bg8r1D6xLgRRQ="
    Shopify-Topic: "Product"
    Shopify-Webhook-Id: "w-1"
    Shopify-Triggered-At: "2027-01-15T08:00:00Z"
  body: '{"topic":"Product","action":"create"}'
  ids: ["w-1"]
  types: ["Product.create"]
  time: "2027-01-15T08:00:00Z"

- name: telnyx
  secret: "oKu1QuOzxPLx9K08lBAJeRzIIGgCDvlvHjMNnWhv8O0="
  headers:
    Telnyx-Timestamp: "1800000000"
    Telnyx-Signature-Ed25519: "mlvJbVeaBb20fRtQqZg9b6p4k6tF2AipTdIIApIwSRvumbQaQb+L6kpTH2wSNzeD25xrtYrCVGhVJDEli/3lDw=="
  body: '{"data":{"id":"t-1","event_type":"call.initiated","occurred_at":"2027-01-15T08:00:00Z"}}'
  window: true
  ids: ["t-1"]
  types: ["call.initiated"]
  time: "2027-01-15T08:00:00Z"

- name: trello
  secret: "case-secret"
  headers:
    X-Trello-Webhook: "V5cO0fL1fgdoKSjYFeyayo8GVrs="
  body: '{"action":{"id":"a1","type":"createCard","date":"2027-01-15T08:00:00Z"},"model":{"id":"b1"}}'
  ids: ["a1:b1"]
  types: ["createCard"]
  time: "2027-01-15T08:00:00Z"

- name: vercel
  secret: "case-secret"
  headers:
    x-vercel-signature: "bc6c3ec724f55963f83372986d4e3e62bc0a82fe"
  body: '{"id":"v-1","type":"deployment.created","createdAt":1800000000000}'
  ids: ["v-1"]
  types: ["deployment.created"]
  time: "2027-01-15T08:00:00Z"

- name: vonage
  secret: "case-secret"
  headers:
    Authorization: "Bearer eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJpc3MiOiJWb25hZ2UiLCJpYXQiOjE4MDAwMDAwMDAsImp0aSI6ImoiLCJwYXlsb2FkX2hhc2giOiIzYWFmOTkxYzlmMGVmNTczNmQ1NmU0MzgwNDI5OTQzZGExMmZjZDZhMDM3MDc5M2U0YTg0YmYxYTljMDlkOGY1In0.EJl0Pwg1u6aPxX_rtilg2JOGYwhyVsxaJ2tLxUU4CUk"
  body: '{"message_uuid":"m","status":"delivered","timestamp":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["sha256:3aaf991c9f0ef5736d56e4380429943da12fcd6a0370793e4a84bf1a9c09d8f5"]
  types: ["message.delivered"]
  time: "2027-01-15T08:00:00Z"

- name: whatsapp-updates
  secret: "case-secret"
  headers:
    X-Hub-Signature-256: "sha256=ba512aae58b43f58866724eba5f5b52ad52048a40f448e9b29ac0b72ea0df5b4"
  body: '{"entry":[{"id":"1","changes":[{"field":"messages","value":{"messages":[{"id":"wamid.1","type":"text","timestamp":"1800000000"}]}}]}]}'
  ids: ["wamid.1"]
  types: ["message.text"]
  time: "2027-01-15T08:00:00Z"

- name: workos
  secret: "case-secret"
  headers:
    WorkOS-Signature: "t=1800000000000, v1=25c69ee5264496c679f8af02e677ddb92df270ad74b60479213d79346c7f40d5"
  body: '{"id":"event_1","event":"user.created","created_at":"2027-01-15T08:00:00Z"}'
  window: true
  ids: ["event_1"]
  types: ["user.created"]
  time: "2027-01-15T08:00:00Z"
