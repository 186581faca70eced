package dev.webhookinbox.boot3.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.webhookinbox.binding.ExplicitSettings;
import dev.webhookinbox.binding.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Refuses a number that Jackson would change to make it fit, and gives an absent primitive its default. */
final class Jackson2Numbers extends DelegatingDeserializer {

    private static final long serialVersionUID = 1L;

    /** A number's type, or an array of a primitive one. */
    private final Class<?> type;

    private final transient ExplicitSettings explicit;

    Jackson2Numbers(JsonDeserializer<?> jackson, Class<?> type, ExplicitSettings explicit) {
        super(jackson);
        this.type = type;
        this.explicit = explicit;
    }

    /** With a format of the user's own, such as a radix, the text is no longer a decimal number. */
    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> jackson) {
        return jackson.getClass() == _delegatee.getClass() ? new Jackson2Numbers(jackson, type, explicit) : jackson;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (!type.isArray()) {
            return super.deserialize(checked(parser, context, type), context);
        }
        if (!parser.isExpectedStartArrayToken()) {
            // One text is base64 for bytes, and a lone element for the others.
            return super.deserialize(
                    type == byte[].class ? parser : checked(parser, context, type.getComponentType()), context);
        }
        TokenBuffer elements = context.bufferForInputBuffering(parser);
        elements.writeStartArray();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.copyCurrentStructure(checked(parser, context, type.getComponentType()));
        }
        elements.writeEndArray();
        return super.deserialize(elements.asParserOnFirstToken(), context);
    }

    @Override
    public @Nullable Object deserializeWithType(
            JsonParser parser, DeserializationContext context, TypeDeserializer types) throws IOException {
        return super.deserializeWithType(type.isArray() ? parser : checked(parser, context, type), context, types);
    }

    /** Jackson takes a whole number that is written with a fraction through a double, so it gets the integer. */
    private JsonParser checked(JsonParser parser, DeserializationContext context, Class<?> target) throws IOException {
        BigDecimal number = check(parser, context, target);
        if (number == null
                || !parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                || !Numbers.isForWholeNumbers(target)
                || !context.isEnabled(DeserializationFeature.ACCEPT_FLOAT_AS_INT)) {
            return parser;
        }
        parser.streamReadConstraints().validateBigIntegerScale(number.scale());
        TokenBuffer integer = context.bufferForInputBuffering(parser);
        integer.writeNumber(number.toBigInteger());
        return integer.asParserOnFirstToken();
    }

    /** Returns the number at the parser, if there is one. */
    private @Nullable BigDecimal check(JsonParser parser, DeserializationContext context, Class<?> target)
            throws IOException {
        BigDecimal number = parser.currentToken().isNumeric()
                ? parser.getDecimalValue()
                : parser.hasToken(JsonToken.VALUE_STRING) ? Numbers.inText(parser.getText()) : null;
        if (number != null && explicit.refuses(number, target)) {
            context.reportInputMismatch(this, "%s cannot hold %s exactly", target.getSimpleName(), parser.getText());
        }
        return number;
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) throws JsonMappingException {
        return type.isPrimitive() && !explicit.requiresPrimitives()
                ? ClassUtil.defaultValue(type)
                : super.getAbsentValue(context);
    }
}
