webhooks.providers.booqr.secret: ${BOOQR_SECRET}
management.endpoints.web.exposure.include: health, webhooks
