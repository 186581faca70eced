package dev.webhookinbox;

import org.jspecify.annotations.Nullable;

/**
 * A file in a {@code multipart/form-data} body, such as the attachment of an inbound mail.
 *
 * @param name the name of its form field
 * @param filename the sender's name for it. Anyone who can send that mail chooses it, so never use it as a path.
 * @param contentType its media type, if the sender gives one
 * @param content its bytes
 */
@SuppressWarnings("ArrayRecordComponent") // A file is bytes; equality of files has no use.
public record WebhookFile(
        String name, String filename, @Nullable String contentType, byte[] content) {}
