# Events of each family that a vendor sends, cut down to the fields that identify and type them. The values are made up.
#
# event, headers: the event as the test kit takes it. type: what it is stored as, one for each event in it.
# alike: edits, each of which makes the most similar other event. retry: edits that the vendor makes when it retries.
# repeats: a separate event can be the same byte for byte, so no retry can be recognised.
# time: its time, where that is not plain. was: its type up to the release `until` (by default 0.1.0), where that was another.

adyen:
  - event: '{"notificationItems":[{"NotificationRequestItem":{"eventCode":"AUTHORISATION","pspReference":"P1","merchantAccountCode":"Shop","success":"true","eventDate":"2027-01-15T09:00:00+01:00"}}]}'
    type: AUTHORISATION
    alike: {P1: P2, '"true"': '"false"'}
    retry: {"T09:00": "T09:05", '"success"': '"additionalData":{"disputeStatus":"Lost"},"success"'}
  - event: '{"notificationItems":[{"NotificationRequestItem":{"eventCode":"RECURRING_CONTRACT","pspReference":"TOKEN1","originalReference":"P1","merchantAccountCode":"Shop","success":"true"}}]}'
    type: RECURRING_CONTRACT
    alike: {P1: P2}
  - event: '{"notificationItems":[{"NotificationRequestItem":{"eventCode":"ISSUER_COMMENTS","pspReference":"D1","originalReference":"P1","success":"true","eventDate":"2027-01-15T09:00:00+01:00","additionalData":{"issuerComments.fullText":"first"}}}]}'
    type: ISSUER_COMMENTS
    alike: {first: second, "01-15": "01-16"}
  - event: '{"notificationItems":[{"NotificationRequestItem":{"eventCode":"CHARGEBACK","pspReference":"D1","originalReference":"P1","success":"true","eventDate":"2027-01-15T09:00:00+01:00","additionalData":{"disputeStatus":"Undefended"}}}]}'
    type: CHARGEBACK
    alike: {Undefended: Lost}
    retry: {"T09:00": "T09:05"}
airwallex:
  - {event: '{"id":"evt_1","name":"payment_intent.succeeded","created_at":"2027-01-15T08:00:00+0000","data":{"object":{"id":"int_1"}}}', type: payment_intent.succeeded, alike: {evt_1: evt_2}, time: "2027-01-15T08:00:00Z"}
amazon-ses:
  - {event: '{"notificationType":"Bounce","mail":{"messageId":"m1","timestamp":"2027-01-14T00:00:00.000Z"},"bounce":{"timestamp":"2027-01-15T08:00:00.000Z"}}', headers: {x-amz-sns-message-id: n-1}, type: Bounce, alike: {n-1: n-2}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"eventType":"Open","mail":{"messageId":"m1"},"open":{"timestamp":"2027-01-15T08:00:00.000Z"}}', headers: {x-amz-sns-message-id: n-3}, type: Open}
amazon-sns:
  - {event: "Plain text\nin two lines", headers: {x-amz-sns-message-id: n-1, x-amz-sns-message-type: Notification}, type: Notification, alike: {n-1: n-2}}
  - {event: '{"Records":[{"eventSource":"aws:s3","eventName":"ObjectCreated:Put"}]}', headers: {x-amz-sns-message-id: n-3}, type: "ObjectCreated:Put"}
  - {event: '{"AlarmName":"cpu","NewStateValue":"ALARM"}', headers: {x-amz-sns-message-id: n-4}, type: alarm.ALARM}
  - {event: '{"detail-type":"EC2 Instance State-change Notification","source":"aws.ec2"}', headers: {x-amz-sns-message-id: n-5}, type: EC2 Instance State-change Notification}
apple-app-store:
  - {event: '{"notificationType":"DID_RENEW","notificationUUID":"u-1","data":{}}', type: DID_RENEW, alike: {u-1: u-2}}
  - {event: '{"notificationType":"RENEWAL_EXTENSION","subtype":"SUMMARY","notificationUUID":"u-3","summary":{}}', type: RENEWAL_EXTENSION.SUMMARY}
  - {event: '{"notificationType":"EXTERNAL_PURCHASE_TOKEN","subtype":"UNREPORTED","notificationUUID":"u-4","externalPurchaseToken":{"externalPurchaseId":"b2158121"}}', type: EXTERNAL_PURCHASE_TOKEN.UNREPORTED}
asana:
  - {event: '{"events":[{"action":"changed","resource":{"gid":"1","resource_type":"task"},"change":{"field":"name"},"created_at":"2027-01-15T08:00:00.123Z"}]}', type: task.changed, alike: {'"name"': '"notes"', ".123Z": ".124Z"}}
azure-event-grid:
  - {event: '[{"id":"e-1","topic":"/t/a","subject":"/blobs/a","eventType":"Microsoft.Storage.BlobCreated","eventTime":"2027-01-15T08:00:00.1234560Z","data":{}}]', type: Microsoft.Storage.BlobCreated, alike: {e-1: e-2, /t/a: /t/b}, time: "2027-01-15T08:00:00.123456Z"}
  - {event: '{"specversion":"1.0","id":"e-3","source":"/t/a","type":"Microsoft.Storage.BlobDeleted","data":{}}', type: Microsoft.Storage.BlobDeleted, alike: {/t/a: /t/b}}
bigcommerce:
  - {event: '{"scope":"store/order/updated","producer":"stores/a","hash":"h1","created_at":1800000000,"data":{"type":"order","id":250}}', headers: {webhook-id: w-1}, type: store/order/updated, alike: {"1800000000": "1800000001", h1: h2}, retry: {w-1: w-2}}
bitbucket:
  - {event: '{"push":{}}', headers: {X-Event-Key: "repo:push", X-Request-UUID: u-1, X-Attempt-Number: first}, type: "repo:push", alike: {u-1: u-2}, retry: {first: second}}
booqr: &envelope
  - {event: '{"id":"evt_1","type":"thing.changed","created_at":"2027-01-15T08:00:00Z"}', type: thing.changed, alike: {evt_1: evt_2}}
braintree:
  - {event: '<notification><kind>subscription_went_past_due</kind><timestamp type="datetime">2027-01-15T08:00:00Z</timestamp><subject><subscription><id>s1</id></subscription></subject></notification>', type: subscription_went_past_due, alike: {s1: s2, ":00Z": ":01Z"}, time: "2027-01-15T08:00:00Z"}
buildkite:
  - {event: '{"event":"job.finished","job":{"id":"j-1"}}', type: job.finished, alike: {j-1: j-2}}
  - {event: '{"event":"cluster_token.registration_blocked","blocked_ip":"203.0.113.1","cluster_token":{"id":"t-1"}}', type: cluster_token.registration_blocked, repeats: true}
  - {event: '{"event":"agent.blocked","blocked_ip":"203.0.113.1","agent":{"id":"a-1"}}', type: agent.blocked, repeats: true}
  - {event: '{"event":"agent.lost","agent":{"id":"a-1"}}', type: agent.lost, repeats: true}
  - {event: '{"event":"agent.stopped","agent":{"id":"a-1"}}', type: agent.stopped, alike: {a-1: a-2}}
cal-com:
  - {event: '{"triggerEvent":"BOOKING_CREATED","createdAt":"2027-01-15T08:00:00.000Z","payload":{"uid":"b1"}}', type: BOOKING_CREATED, alike: {b1: b2}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"triggerEvent":"BOOKING_CREATED","title":"30 min"}', type: BOOKING_CREATED, repeats: true}
  - {event: '{"triggerEvent":"MEETING_STARTED","uid":"b1","createdAt":"2027-01-01T00:00:00.000Z","startTime":"2027-01-15T08:00:00.000Z","endTime":"2027-01-15T08:30:00.000Z"}', type: MEETING_STARTED, time: "2027-01-15T08:00:00Z"}
  - {event: '{"triggerEvent":"MEETING_ENDED","uid":"b1","createdAt":"2027-01-01T00:00:00.000Z","startTime":"2027-01-15T08:00:00.000Z","endTime":"2027-01-15T08:30:00.000Z"}', type: MEETING_ENDED, time: "2027-01-15T08:30:00Z"}
calendly:
  - {event: '{"event":"invitee.created","created_at":"2027-01-15T08:00:00.000000Z","payload":{"uri":"i/1"}}', type: invitee.created, alike: {i/1: i/2}}
chargebee:
  - {event: '{"id":"ev_1","event_type":"subscription_created","occurred_at":1800000000,"webhook_status":"scheduled"}', type: subscription_created, alike: {ev_1: ev_2}, retry: {scheduled: re_scheduled}}
checkout-com:
  - {event: '{"id":"evt_1","type":"payment_captured","timestamp":"2027-01-15T08:00:00Z","data":{"id":"pay_1"}}', type: payment_captured, alike: {evt_1: evt_2}, time: "2027-01-15T08:00:00Z"}
checkyout:
  - {event: '{"event_id":"e-1","event":"checkout","device_id":"d-1","timestamp":"2027-01-15T08:00:00.000Z"}', type: checkout, alike: {e-1: e-2}}
chekt: *envelope
circleci:
  - {event: '{"id":"c-1","type":"workflow-completed","happened_at":"2027-01-15T08:00:00Z"}', type: workflow-completed, alike: {c-1: c-2}}
clerk: &standard
  - {event: '{"type":"user.updated","data":{"id":"user_1"}}', headers: {webhook-id: msg_1}, type: user.updated, alike: {msg_1: msg_2}}
cloudevents:
  - {event: '{"n":1}', headers: {ce-specversion: "1.0", ce-id: e-1, ce-source: /shop/a, ce-type: order.placed}, type: order.placed, alike: {e-1: e-2, /shop/a: /shop/b}}
  - {event: '[{"specversion":"1.0","id":"e-3","source":"/shop/a","type":"order.paid"}]', headers: {content-type: application/cloudevents-batch+json}, type: order.paid, alike: {/shop/a: /shop/b}}
coinbase-commerce:
  - {event: '{"id":"d-1","attempt_number":1,"event":{"id":"e-1","type":"charge:confirmed"}}', type: "charge:confirmed", alike: {e-1: e-2}, retry: {'"d-1","attempt_number":1': '"d-2","attempt_number":2'}}
contentful:
  - {event: '{"sys":{"id":"a","type":"Entry"}}', headers: {X-Contentful-Topic: ContentManagement.Entry.publish, X-Contentful-Idempotency-Key: k-1}, type: ContentManagement.Entry.publish, alike: {k-1: k-2}}
discord:
  - {event: '{"type":1,"event":{"type":"ENTITLEMENT_CREATE","timestamp":"2027-01-15T08:00:00.000001"}}', type: ENTITLEMENT_CREATE, alike: {".000001": ".000002"}}
  - {event: '{"id":"101","type":2,"data":{"name":"ping"}}', type: interaction.2, alike: {"101": "102"}}
docusign:
  - event: '{"event":"recipient-sent","retryCount":0,"generatedDateTime":"2027-01-15T08:00:00.0000000Z","data":{"envelopeId":"e1","recipientId":"r1"}}'
    type: recipient-sent
    alike: {r1: r2, "T08:00": "T09:00"}
    retry: {'Count":0': 'Count":1', 'tryCount":0': 'tryCount":12'}
  - {event: '{"event":"envelope-completed","retryCount":3,"data":{"envelopeId":"e1"}}', type: envelope-completed}
dropbox:
  - {event: '{"list_folder":{"accounts":["dbid:1"]}}', type: change, repeats: true}
flutterwave:
  - {event: '{"event":"charge.completed","data":{"id":1,"status":"failed"}}', type: charge.completed, alike: {failed: successful}}
  - {event: '{"id":1,"status":"successful","event.type":"CARD_TRANSACTION"}', type: CARD_TRANSACTION}
forgejo:
  - {event: '{"ref":"refs/heads/main"}', headers: {X-Forgejo-Event: push, X-Forgejo-Delivery: d-1}, type: push, alike: {d-1: d-2}}
gitea:
  - {event: '{"action":"opened","number":1}', headers: {X-Gitea-Event: pull_request, X-Gitea-Delivery: d-1}, type: pull_request.opened, alike: {d-1: d-2}}
github:
  - {event: '{"action":"opened","installation":{"id":1}}', headers: {X-GitHub-Event: issues, X-GitHub-Delivery: d-1}, type: issues.opened, alike: {d-1: d-2, '"id":1': '"id":2'}}
  - {event: '{"ref":"refs/heads/main"}', headers: {X-GitHub-Event: push, X-GitHub-Delivery: d-3}, type: push}
gitlab:
  - {event: '{"object_kind":"pipeline"}', headers: {Idempotency-Key: k-1, X-Gitlab-Webhook-UUID: w-1}, type: pipeline, alike: {k-1: k-2}, retry: {w-1: w-2}}
  - {event: '{"event_name":"project_create"}', headers: {Idempotency-Key: k-3}, type: project_create}
gocardless:
  - {event: '{"events":[{"id":"EV1","resource_type":"payments","action":"confirmed"}],"meta":{"webhook_id":"WB1"}}', type: payments.confirmed, alike: {EV1: EV2}, retry: {WB1: WB2}}
google-play:
  - {event: '{"packageName":"com.example","eventTimeMillis":"1800000000000","subscriptionNotification":{"notificationType":2}}', headers: {x-goog-pubsub-message-id: m-1}, type: SUBSCRIPTION_RENEWED, alike: {m-1: m-2}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"subscriptionNotification":{"notificationType":12}}', headers: {x-goog-pubsub-message-id: m-3}, type: SUBSCRIPTION_REVOKED}
  - {event: '{"subscriptionNotification":{"notificationType":99}}', headers: {x-goog-pubsub-message-id: m-4}, type: SUBSCRIPTION_99}
  - {event: '{"oneTimeProductNotification":{"notificationType":1}}', headers: {x-goog-pubsub-message-id: m-5}, type: ONE_TIME_PRODUCT_PURCHASED}
  - {event: '{"voidedPurchaseNotification":{"refundType":1}}', headers: {x-goog-pubsub-message-id: m-6}, type: VOIDED_PURCHASE}
  - {event: '{"testNotification":{"version":"1.0"}}', headers: {x-goog-pubsub-message-id: m-7}, type: TEST}
  - {event: '{"pendingRefundReviewNotification":{"orderId":"GPA.1"}}', headers: {x-goog-pubsub-message-id: m-8}, type: PENDING_REFUND_REVIEW, was: unknown, until: V0_2_0}
google-pubsub:
  - {event: '{"name":"a.png"}', headers: {x-goog-pubsub-message-id: m-1, eventType: OBJECT_FINALIZE}, type: OBJECT_FINALIZE, alike: {m-1: m-2, a.png: b.png}}
  - {event: '{"historyId":"7"}', headers: {x-goog-pubsub-message-id: m-3}, type: message}
grafana:
  - {event: '{"state":"alerting","status":"firing","groupKey":"g"}', type: alerting, repeats: true}
headout:
  - {event: '{"bookingId":42,"status":"COMPLETED","eventTimestamp":"2027-01-15T08:00:00"}', type: booking.completed, alike: {"42": "43", ":00:00": ":00:01"}}
hubspot:
  - event: '[{"eventId":5,"portalId":1,"subscriptionId":2,"occurredAt":1800000000000,"subscriptionType":"contact.associationChange","attemptNumber":0,"fromObjectId":3,"toObjectId":4,"associationType":"CONTACT_TO_COMPANY","associationTypeId":279,"associationRemoved":false,"isPrimaryAssociation":false}]'
    type: contact.associationChange
    alike: {'Association":false': 'Association":true', 'Removed":false': 'Removed":true', "279": "1", TO_COMPANY: TO_DEAL}
    retry: {'Number":0': 'Number":1'}
  - {event: '[{"eventId":6,"portalId":1,"objectId":3,"objectTypeId":"0-1","subscriptionType":"object.creation","attemptNumber":2}]', type: object.creation, alike: {0-1: 0-2}, retry: {'Number":2': 'Number":3'}}
  - {event: '{"objectType":"DEAL","objectId":1}', type: workflow.deal, was: unknown, until: V0_2_0, repeats: true}
  - {event: '{"vid":1,"is-contact":true,"properties":{}}', type: workflow.contact, was: unknown, until: V0_2_0, repeats: true}
  - {event: '{"callbackId":"ap-1","object":{"objectId":1,"objectType":"TICKET"}}', type: action.ticket, was: unknown, until: V0_2_0, alike: {ap-1: ap-2}}
hubspot-objects:
  - {event: '[{"eventId":6,"objectId":3,"objectTypeId":"0-1","subscriptionType":"object.creation","attemptNumber":0}]', type: object.creation.0-1, alike: {'Id":3': 'Id":4'}, retry: {'Number":0': 'Number":1'}}
  - {event: '[{"eventId":7,"fromObjectTypeId":"0-3","toObjectTypeId":"0-2","subscriptionType":"object.associationChange"}]', type: object.associationChange.0-3.0-2}
  - {event: '[{"eventId":8,"objectId":3,"subscriptionType":"contact.privacyDeletion"}]', type: contact.privacyDeletion}
  - {event: '{"objectType":"DEAL","objectId":1}', type: workflow.deal, was: unknown, until: V0_2_0, repeats: true}
  - {event: '{"vid":1,"is-contact":true,"properties":{}}', type: workflow.contact, was: unknown, until: V0_2_0, repeats: true}
  - {event: '{"callbackId":"ap-1","object":{"objectId":1,"objectType":"TICKET"}}', type: action.ticket, was: unknown, until: V0_2_0, alike: {ap-1: ap-2}}
intercom:
  - {event: '{"type":"notification_event","id":"notif_1","topic":"conversation.user.replied","delivery_attempts":1}', type: conversation.user.replied, alike: {notif_1: notif_2}, retry: {'attempts":1': 'attempts":2'}}
jira:
  - {event: '{"webhookEvent":"jira:issue_updated","timestamp":1800000000000}', headers: {X-Atlassian-Webhook-Identifier: "771", X-Atlassian-Webhook-Retry: none}, type: "jira:issue_updated", alike: {"771": "772", "1800000000000": "1800000000001"}, retry: {none: first}}
lemon-squeezy:
  - {event: '{"meta":{"event_name":"subscription_updated"},"data":{"id":"1","attributes":{"updated_at":"2027-01-15T08:00:00.000000Z"}}}', type: subscription_updated, alike: {":00.0": ":01.0"}}
line:
  - {event: '{"events":[{"webhookEventId":"L1","type":"message","deliveryContext":{"isRedelivery":false}}]}', type: message, alike: {L1: L2}, retry: {"false": "true"}}
linear:
  - {event: '{"action":"update","type":"Issue","data":{"id":"i-1"}}', headers: {Linear-Delivery: l-1}, type: Issue.update, alike: {l-1: l-2}}
mailgun:
  - {event: '{"event-data":{"id":"m-1","event":"delivered","timestamp":1521472262.908181}}', type: delivered, alike: {delivered: opened, m-1: m-2}}
  - {event: "sender=a%40example.com&recipient=in%40example.com&Message-Id=%3C1%40example.com%3E&subject=Hello&body-plain=first", type: inbound, was: unknown, alike: {in%40: other%40, first: second}}
mandrill:
  - {event: "mandrill_events=%5B%7B%22event%22%3A%22open%22%2C%22_id%22%3A%22m1%22%2C%22ts%22%3A1800000000%7D%5D", type: open, alike: {"1800000000": "1800000001"}, time: "2027-01-15T08:00:00Z"}
  - {event: "mandrill_events=%5B%7B%22type%22%3A%22blacklist%22%2C%22action%22%3A%22add%22%7D%5D", type: blacklist.add}
mercado-pago:
  - {event: '{"id":12345,"type":"payment","action":"payment.updated","data":{"id":"999"}}', type: payment.updated, alike: {"12345": "12346"}}
  - event: '{"type":"topic_merchant_order_wh","action":"update","id":"77","status":"opened","version":1}'
    type: update
    alike: {'"opened","version":1': '"closed","version":2', 'version":1': 'version":3', opened: expired, topic_merchant_order_wh: topic_claims_integration_wh}
  - event: '{"type":"topic_chargebacks_wh","actions":["changed_case_status"],"id":78,"version":1,"data":{"id":78,"date_updated":"2027-01-15"}}'
    type: topic_chargebacks_wh
    alike: {case_status: documentation_status, 01-15: 01-16}
  - {event: '{"type":"order","action":"order.processed","data":{"id":"ORD1","version":3}}', type: order.processed, alike: {ORD1: ORD2, ":3": ":4", processed: refunded}}
  - {event: '{"type":"order","action":"order.refunded","data":{"id":"ORD3"}}', type: order.refunded, repeats: true}
mercado-pago-topics:
  - {event: '{"type":"topic_merchant_order_wh","action":"update","id":"77","status":"opened","version":1}', type: topic_merchant_order_wh.update, alike: {'"opened","version":1': '"closed","version":2'}}
  - {event: '{"id":12345,"type":"payment","action":"payment.updated","data":{"id":"999"}}', type: payment.updated}
  - {event: '{"id":78,"type":"topic_chargebacks_wh","data":{"id":78}}', type: topic_chargebacks_wh}
meta:
  - {event: '{"object":"page","entry":[{"id":"1","time":1800000000,"changes":[{"field":"feed"}]}]}', type: page, alike: {"1800000000": "1800000001"}}
microsoft-graph:
  - {event: '{"value":[{"subscriptionId":"s","changeType":"updated","resource":"Users/u/Messages/m","subscriptionExpirationDateTime":"2027-01-16","resourceData":{"@odata.type":"#Microsoft.Graph.Message","@odata.etag":"v1"}}]}', type: message.updated, alike: {v1: v2}, retry: {01-16: 01-19}}
  - {event: '{"value":[{"subscriptionId":"s","changeType":"updated","resource":"drives/d/root"}]}', type: updated, repeats: true}
  - {event: '{"value":[{"subscriptionId":"s","lifecycleEvent":"missed"}]}', type: lifecycle.missed, repeats: true}
mollie:
  - {event: '{"resource":"event","id":"event_1","type":"payment-link.paid","entityId":"pl_1"}', type: payment-link.paid, alike: {event_1: event_2}}
  - {event: "id=tr_1", type: unknown, repeats: true}
mux:
  - {event: '{"id":"x-1","type":"video.asset.ready","attempts":[]}', type: video.asset.ready, alike: {x-1: x-2}, retry: {"[]": '[{"response_status_code":503}]'}}
netlify:
  - {event: '{"id":"d1","state":"ready"}', headers: {X-Netlify-Event: deploy_created}, type: deploy_created, alike: {deploy_created: deploy_locked, d1: d2}}
okta:
  - {event: '{"eventId":"delivery-1","data":{"events":[{"uuid":"u-1","eventType":"user.session.start"}]}}', type: user.session.start, alike: {u-1: u-2}, retry: {delivery-1: delivery-2}}
openai: *standard
paddle:
  - {event: '{"event_id":"evt_1","notification_id":"ntf_1","event_type":"transaction.paid"}', type: transaction.paid, alike: {evt_1: evt_2}, retry: {ntf_1: ntf_2}}
pagerduty:
  - {event: '{"event":{"id":"P1","event_type":"incident.annotated","data":{"id":"I1"}}}', type: incident.annotated, alike: {P1: P2}}
paypal:
  - {event: '{"id":"WH-1","event_type":"PAYMENT.CAPTURE.REFUNDED","resource":{"id":"r"}}', type: PAYMENT.CAPTURE.REFUNDED, alike: {WH-1: WH-2}}
paystack:
  - {event: '{"event":"charge.success","data":{"id":1,"reference":"t1"}}', type: charge.success, alike: {'"id":1': '"id":2'}}
  - {event: '{"event":"refund.pending","data":{"transaction_reference":"t1","refund_reference":null}}', type: refund.pending, repeats: true}
  - {event: '{"event":"refund.processed","data":{"transaction_reference":"t1","refund_reference":"r1"}}', type: refund.processed, alike: {r1: r2}}
  - {event: '{"event":"subscription.create","data":{"subscription_code":"SUB_1"}}', type: subscription.create}
  - {event: '{"event":"charge.dispute.remind","data":{"id":9}}', type: charge.dispute.remind, repeats: true}
  - {event: '{"event":"customeridentification.failed","data":{"customer_id":5}}', type: customeridentification.failed, repeats: true}
plaid:
  - {event: '{"webhook_type":"TRANSACTIONS","webhook_code":"SYNC_UPDATES_AVAILABLE","item_id":"i"}', type: TRANSACTIONS.SYNC_UPDATES_AVAILABLE, repeats: true}
  - {event: '{"webhook_type":"PAYMENT_INITIATION","webhook_code":"PAYMENT_STATUS_UPDATE","payment_id":"p1","timestamp":"2027-01-15T08:00:00.123Z"}', type: PAYMENT_INITIATION.PAYMENT_STATUS_UPDATE, alike: {p1: p2}}
polar: *standard
postmark:
  - {event: '{"RecordType":"Open","MessageID":"m","Recipient":"a@example.com","ReceivedAt":"2027-01-15T08:00:00Z"}', type: Open, alike: {a@: b@, ":00Z": ":01Z"}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"RecordType":"Bounce","ID":41,"MessageID":"m","DumpAvailable":false}', type: Bounce, alike: {"41": "42"}, retry: {"false": "true"}}
  - {event: '{"MessageID":"in-1","FromFull":{"Email":"a@example.com"}}', type: Inbound, alike: {in-1: in-2}}
quickbooks:
  - {event: '{"eventNotifications":[{"realmId":"11","dataChangeEvent":{"entities":[{"name":"Customer","id":"7","operation":"Update","lastUpdated":"2027-01-15T01:00:00-0700"}]}}]}', type: Customer.Update, alike: {'"11"': '"12"', ":00-07": ":01-07"}, time: "2027-01-15T08:00:00Z"}
  - {event: '[{"specversion":"1.0","id":"q-1","type":"qbo.invoice.created.v1","intuitaccountid":"11"}]', type: qbo.invoice.created.v1, alike: {q-1: q-2}}
razorpay:
  - {event: '{"event":"payment.captured","created_at":1800000000}', headers: {X-Razorpay-Event-Id: r-1}, type: payment.captured, alike: {r-1: r-2}}
recurly:
  - {event: '{"id":"r-1","object_type":"account","event_type":"updated"}', type: account.updated, alike: {r-1: r-2}}
  - {event: "<updated_account_notification><account><account_code>1</account_code></account></updated_account_notification>", headers: {Recurly-Notification-Id: n-1}, type: updated_account_notification, alike: {n-1: n-2}}
resend: *standard
revenuecat:
  - {event: '{"event":{"id":"e-1","type":"RENEWAL","event_timestamp_ms":1800000000000}}', type: RENEWAL, alike: {e-1: e-2}, time: "2027-01-15T08:00:00Z"}
sanity:
  - {event: '{"_id":"a"}', headers: {sanity-operation: update, idempotency-key: k-1}, type: update, alike: {k-1: k-2}}
sendgrid:
  - {event: '[{"sg_event_id":"s-1","sg_message_id":"m","event":"open"}]', type: open, alike: {s-1: s-2}}
sentry:
  - {event: '{"action":"resolved","data":{"issue":{"id":"1"}}}', headers: {Sentry-Hook-Resource: issue, Request-ID: r-1}, type: issue.resolved, alike: {r-1: r-2}}
  - {event: '{"action":"triggered","data":{"event":{"event_id":"e1"},"triggered_rule":"a"}}', headers: {Sentry-Hook-Resource: event_alert, Request-ID: r-3}, type: event_alert.triggered, alike: {'"a"': '"b"'}, retry: {r-3: r-4}}
shopify:
  - {event: '{"id":7}', headers: {X-Shopify-Topic: orders/updated, X-Shopify-Webhook-Id: w-1}, type: orders/updated, alike: {w-1: w-2}}
  - {event: '{"topic":"Product","action":"update"}', headers: {Shopify-Topic: Product, Shopify-Webhook-Id: w-3}, type: Product}
shopify-events:
  - {event: '{"topic":"Product","action":"update"}', headers: {Shopify-Topic: Product, Shopify-Webhook-Id: w-1}, type: Product.update, alike: {w-1: w-2}}
  - {event: '{"id":7,"action":"x"}', headers: {X-Shopify-Topic: orders/updated, X-Shopify-Webhook-Id: w-3}, type: orders/updated}
slack:
  - {event: '{"type":"event_callback","event_id":"Ev1","event":{"type":"message"}}', headers: {X-Slack-Retry-Num: none}, type: message, alike: {Ev1: Ev2}, retry: {none: first}}
  - {event: "command=%2Fdeploy&trigger_id=1.2", type: /deploy, alike: {"1.2": "1.3"}}
  - {event: '{"type":"app_rate_limited","minute_rate_limited":1800000000}', type: app_rate_limited, alike: {"000}": "060}"}}
square:
  - {event: '{"event_id":"q-1","type":"payment.updated"}', headers: {square-retry-number: none}, type: payment.updated, alike: {q-1: q-2}, retry: {none: first}}
standard-webhooks:
  - {event: '{"type":"contact.created"}', headers: {webhook-id: msg_1}, type: contact.created, alike: {msg_1: msg_2}}
  - {event: '{"event_type":"card.created"}', headers: {webhook-id: msg_3}, type: card.created, was: unknown}
  - {event: '{"event":"invoice.paid"}', headers: {webhook-id: msg_4}, type: invoice.paid, was: unknown}
stripe:
  - {event: '{"id":"evt_1","type":"charge.refunded","pending_webhooks":2}', type: charge.refunded, alike: {evt_1: evt_2}, retry: {'hooks":2': 'hooks":1'}}
  - {event: '{"id":"evt_3","object":"v2.core.event","type":"v1.billing.meter.no_meter_found","created":"2027-01-15T08:00:00.000Z"}', type: v1.billing.meter.no_meter_found, time: "2027-01-15T08:00:00Z"}
swiftguest: *envelope
telegram:
  - {event: '{"update_id":77,"edited_message":{"message_id":1}}', type: edited_message, alike: {"77": "78"}}
telnyx:
  - {event: '{"data":{"id":"t-1","event_type":"message.finalized"},"meta":{"attempt":1}}', type: message.finalized, alike: {t-1: t-2}, retry: {'attempt":1': 'attempt":2'}}
  - {event: '{"id":"e1","event":"transcript.completed","occurred_at":"2027-01-15T08:00:00Z"}', type: transcript.completed, was: unknown, until: V0_2_0, alike: {e1: e2}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"campaignId":"c-1","type":"MNO_REVIEW","status":"REJECTED"}', type: campaign.MNO_REVIEW, was: unknown, until: V0_2_0, repeats: true}
trello:
  - {event: '{"action":{"id":"a1","type":"updateCard"},"model":{"id":"board1","name":"Old"}}', type: updateCard, alike: {a1: a2, board1: list1}, retry: {Old: New}}
twilio:
  - {event: "MessageSid=SM1&MessageStatus=sent", type: message.sent, alike: {=sent: =delivered}}
  - {event: "MessageSid=SM2&SmsStatus=received&Body=Hi", type: message.received}
  - {event: "CallSid=CA1&CallStatus=ringing&SequenceNumber=1", type: call.ringing, alike: {Number=1: Number=2}}
  - {event: "CallSid=CA1&CallStatus=in-progress&Digits=1", headers: {I-Twilio-Idempotency-Token: t-1}, type: call.in-progress, alike: {t-1: t-2}}
  - {event: "CallSid=CA1&RecordingSid=RE1&RecordingStatus=completed", headers: {I-Twilio-Idempotency-Token: t-3}, type: recording.completed, was: unknown, alike: {RE1: RE2}}
  - {event: "CallSid=CA1&CallStatus=completed&TranscriptionSid=TR1&TranscriptionStatus=completed", headers: {I-Twilio-Idempotency-Token: t-4}, type: transcription.completed, was: call.completed}
  - {event: "ConferenceSid=CF1&CallSid=CA1&StatusCallbackEvent=participant-mute&SequenceNumber=3", type: conference.participant-mute, was: unknown, alike: {Number=3: Number=5}}
  - {event: "RoomSid=RM1&StatusCallbackEvent=room-ended", headers: {I-Twilio-Idempotency-Token: t-5}, type: video.room-ended, was: unknown}
  - {event: "StreamSid=MZ1&StreamEvent=stream-started", headers: {I-Twilio-Idempotency-Token: t-6}, type: stream.stream-started, was: unknown}
  - {event: "CallSid=CA1&AnsweredBy=machine_start", headers: {I-Twilio-Idempotency-Token: t-7}, type: amd.machine_start, was: unknown}
  - {event: "UsageTriggerSid=UT1&UsageCategory=sms", headers: {I-Twilio-Idempotency-Token: t-8}, type: usage.sms, was: unknown}
  - {event: "Sid=NO1&Level=ERROR&PayloadType=application%2Fjson", headers: {I-Twilio-Idempotency-Token: t-9}, type: debugger.error, was: unknown}
  - {event: "EventType=onMessageAdded&MessageSid=IM1", type: onMessageAdded}
  - {event: '[{"specversion":"1.0","id":"EZ1","type":"com.twilio.messaging.message.sent"},{"specversion":"1.0","id":"EZ2","type":"com.twilio.messaging.message.delivered"}]', headers: {I-Twilio-Idempotency-Token: t-10}, type: [com.twilio.messaging.message.sent, com.twilio.messaging.message.delivered], was: unknown, alike: {EZ: EY}}
twitch:
  - {event: '{"subscription":{"type":"channel.follow"},"event":{"user_id":"1"}}', headers: {Twitch-Eventsub-Message-Id: t-1, Twitch-Eventsub-Message-Retry: none}, type: channel.follow, alike: {t-1: t-2}, retry: {none: first}}
  - {event: '{"subscription":{"type":"drop.entitlement.grant"},"events":[{"id":"1"}]}', headers: {Twitch-Eventsub-Message-Id: t-3}, type: drop.entitlement.grant, was: revocation}
  - {event: '{"subscription":{"type":"channel.follow","status":"authorization_revoked"}}', headers: {Twitch-Eventsub-Message-Id: t-4}, type: revocation}
typeform:
  - {event: '{"event_id":"f-1","event_type":"form_response_partial","form_response":{"token":"a"}}', type: form_response_partial, alike: {f-1: f-2}}
vercel:
  - {event: '{"id":"v-1","type":"deployment.succeeded","createdAt":1800000000000}', type: deployment.succeeded, alike: {v-1: v-2}}
vonage:
  - {event: '{"message_uuid":"m","status":"submitted","timestamp":"2027-01-15T08:00:00Z"}', type: message.submitted, alike: {submitted: delivered}}
  - {event: '{"message_uuid":"m2","message_type":"text","text":"Hi"}', type: message.inbound}
  - {event: '{"uuid":"c","conversation_uuid":"CON-1","status":"answered"}', type: call.answered}
  - {event: '{"conversation_uuid":"CON-1","recording_url":"r"}', type: call.recording}
  - {event: '{"conversation_uuid":"CON-1","dtmf":{"digits":"1"}}', type: call.input}
  - {event: '{"conversation_uuid_from":"CON-1","conversation_uuid_to":"CON-2","uuid":"c"}', type: call.transfer, was: unknown, until: V0_2_0}
  - {event: '{"conversation_uuid_from":"CON-1","conversation_uuid_to":"CON-2","type":"transfer"}', type: transfer}
  - {event: '{"conversation_uuid":"CON-1","reason":"Syntax error in NCCO"}', type: call.error, was: unknown, until: V0_2_0}
  - {event: '{"conversation_uuid":"CON-1","uuid":"c","from":"1","to":"2"}', type: call.answer, was: unknown, until: V0_2_0}
  - {event: '{"conversation_uuid":"CON-1","to":"2","reason":"Connection closed.","original_request":{"type":"answer"}}', type: call.fallback, was: unknown, until: V0_2_0}
whatsapp:
  - {event: '{"object":"whatsapp_business_account","entry":[{"id":"1","changes":[{"field":"messages","value":{"statuses":[{"id":"wamid.1","status":"sent"}]}}]}]}', type: whatsapp_business_account, alike: {sent: read}}
whatsapp-updates:
  - {event: '{"entry":[{"id":"1","changes":[{"field":"messages","value":{"messages":[{"id":"wamid.1","type":"text"},{"id":"wamid.2","type":"image"}]}}]}]}', type: [message.text, message.image], alike: {wamid.: wamid.x}}
  - {event: '{"entry":[{"id":"1","changes":[{"field":"messages","value":{"statuses":[{"id":"wamid.3","status":"sent","recipient_id":"41","timestamp":"1800000000"}]}}]}]}', type: status.sent, alike: {sent: read, '"41"': '"42"'}, time: "2027-01-15T08:00:00Z"}
  - {event: '{"entry":[{"id":"1","time":1800000000,"changes":[{"field":"message_template_status_update","value":{"event":"APPROVED"}}]}]}', type: message_template_status_update, alike: {"1800000000": "1800000009"}}
  - {event: '{"entry":[{"id":"1","changes":[{"field":"messages","value":{"messages":[{"id":"wamid.4","type":"unsupported"}]}}]}]}', type: message.unsupported, alike: {unsupported: text}}
wise:
  - {event: '{"event_type":"transfers#state-change","data":{"resource":{"id":1},"current_state":"processing","occurred_at":"2027-01-15T08:00:00Z"},"sent_at":"2027-01-15T08:00:01Z"}', type: "transfers#state-change", alike: {processing: funds_converted}, retry: {"08:00:01": "08:05:01"}, time: "2027-01-15T08:00:00Z"}
woocommerce:
  - {event: '{"id":7}', headers: {X-WC-Webhook-Topic: order.updated, X-WC-Webhook-Delivery-ID: c-1}, type: order.updated, alike: {c-1: c-2, ":7": ":8", updated: created}}
workos:
  - {event: '{"id":"event_1","event":"dsync.user.updated"}', type: dsync.user.updated, alike: {event_1: event_2}}
xero:
  - {event: '{"events":[{"resourceId":"r1","tenantId":"t","eventCategory":"INVOICE","eventType":"UPDATE","eventDateUtc":"2027-01-15T08:00:00.001"}],"entropy":"AAA"}', type: invoice.update, alike: {".001": ".002"}, retry: {AAA: BBB}}
zendesk:
  - {event: '{"id":"z-1","type":"zen:event-type:user.created","zendesk_event_version":"2022-06-20"}', type: "zen:event-type:user.created", alike: {z-1: z-2}}
  - {event: '{"id":"ticket-1"}', headers: {X-Zendesk-Webhook-Invocation-Id: i-1}, type: trigger, alike: {i-1: i-2}}
zoom:
  - {event: '{"event":"meeting.participant_joined","event_ts":1800000000000,"payload":{"object":{"participant":{"user_id":"1"}}}}', type: meeting.participant_joined, alike: {'"1"': '"2"'}}
