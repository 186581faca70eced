webhooks:
  providers:
    booqr:
      secret: ${BOOQR_SECRET:booqr-demo-secret}
      ordering: { key: "{/data/booking/id}" }
    checkyout:
      secret: ${CHECKYOUT_SECRET:checkyout-demo-secret}
    chekt:
      secret: ${CHEKT_SECRET:chekt-demo-secret}
    headout:
      secret: ${HEADOUT_TOKEN:headout-demo-token}
      ordering: { key: "{/bookingId}" }
    swiftguest:
      secret: ${SWIFTGUEST_SECRET:swiftguest-demo-secret}
      ordering: { key: "{/data/object/id}" }
  # Short, so that a failing event is dead within seconds.
  retry: { max-attempts: 3, initial-delay: 2s }
  # The PostgreSQL driver is there for the profile below.
  store: { allow-embedded: true }

# Sends this application its own traffic.
demo: true

# The dashboard has no login here, so the server listens on loopback only.
server.address: 127.0.0.1
management:
  endpoints.web.exposure.include: health, metrics, webhooks
  endpoint:
    webhooks.access: unrestricted
    health.show-details: always

spring:
  application.name: rental-operations
  sql.init.mode: always
---
spring:
  config.activate.on-profile: postgres
  datasource:
    url: ${DATABASE_URL:jdbc:postgresql://localhost:5432/rentals}
    username: ${DATABASE_USER:postgres}
    password: ${DATABASE_PASSWORD:}
