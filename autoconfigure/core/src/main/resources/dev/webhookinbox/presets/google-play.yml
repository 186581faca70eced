preset: google-pubsub
event:
  # Play sends numbers for the names in its reference.
  type: >-
    SUBSCRIPTION_RECOVERED{match:/subscriptionNotification/notificationType=1}
    | SUBSCRIPTION_RENEWED{match:/subscriptionNotification/notificationType=2}
    | SUBSCRIPTION_CANCELED{match:/subscriptionNotification/notificationType=3}
    | SUBSCRIPTION_PURCHASED{match:/subscriptionNotification/notificationType=4}
    | SUBSCRIPTION_ON_HOLD{match:/subscriptionNotification/notificationType=5}
    | SUBSCRIPTION_IN_GRACE_PERIOD{match:/subscriptionNotification/notificationType=6}
    | SUBSCRIPTION_RESTARTED{match:/subscriptionNotification/notificationType=7}
    | SUBSCRIPTION_PRICE_CHANGE_CONFIRMED{match:/subscriptionNotification/notificationType=8}
    | SUBSCRIPTION_DEFERRED{match:/subscriptionNotification/notificationType=9}
    | SUBSCRIPTION_PAUSED{match:/subscriptionNotification/notificationType=10}
    | SUBSCRIPTION_PAUSE_SCHEDULE_CHANGED{match:/subscriptionNotification/notificationType=11}
    | SUBSCRIPTION_REVOKED{match:/subscriptionNotification/notificationType=12}
    | SUBSCRIPTION_EXPIRED{match:/subscriptionNotification/notificationType=13}
    | SUBSCRIPTION_ITEMS_CHANGED{match:/subscriptionNotification/notificationType=17}
    | SUBSCRIPTION_CANCELLATION_SCHEDULED{match:/subscriptionNotification/notificationType=18}
    | SUBSCRIPTION_PRICE_CHANGE_UPDATED{match:/subscriptionNotification/notificationType=19}
    | SUBSCRIPTION_PENDING_PURCHASE_CANCELED{match:/subscriptionNotification/notificationType=20}
    | SUBSCRIPTION_PRICE_STEP_UP_CONSENT_UPDATED{match:/subscriptionNotification/notificationType=22}
    | SUBSCRIPTION_{/subscriptionNotification/notificationType}
    | ONE_TIME_PRODUCT_PURCHASED{match:/oneTimeProductNotification/notificationType=1}
    | ONE_TIME_PRODUCT_CANCELED{match:/oneTimeProductNotification/notificationType=2}
    | ONE_TIME_PRODUCT_{/oneTimeProductNotification/notificationType}
    | VOIDED_PURCHASE{has:/voidedPurchaseNotification}
    | PENDING_REFUND_REVIEW{has:/pendingRefundReviewNotification}
    | TEST{has:/testNotification}
  time: "{/eventTimeMillis} | {header:X-Goog-Pubsub-Publish-Time}"
