package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.ExplicitSettings;
import dev.webhookinbox.binding.Numbers;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.ClassUtil;
import tools.jackson.databind.util.TokenBuffer;

/** Refuses a number that Jackson would change to make it fit, and gives an absent primitive its default. */
final class Jackson3Numbers extends DelegatingDeserializer {

    /** A number's type, or an array of a primitive one. */
    private final Class<?> type;

    private final ExplicitSettings explicit;

    Jackson3Numbers(ValueDeserializer<?> jackson, Class<?> type, ExplicitSettings explicit) {
        super(jackson);
        this.type = type;
        this.explicit = explicit;
    }

    /** With a format of the user's own, such as a radix, the text is no longer a decimal number. */
    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return jackson.getClass() == _delegatee.getClass() ? new Jackson3Numbers(jackson, type, explicit) : jackson;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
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
        return super.deserialize(elements.asParserOnFirstToken(context), context);
    }

    @Override
    public @Nullable Object deserializeWithType(
            JsonParser parser, DeserializationContext context, TypeDeserializer types) {
        return super.deserializeWithType(type.isArray() ? parser : checked(parser, context, type), context, types);
    }

    /** Jackson takes a whole number that is written with a fraction through a double, so it gets the integer. */
    private JsonParser checked(JsonParser parser, DeserializationContext context, Class<?> target) {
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
        return integer.asParserOnFirstToken(context);
    }

    /** Returns the number at the parser, if there is one. */
    private @Nullable BigDecimal check(JsonParser parser, DeserializationContext context, Class<?> target) {
        BigDecimal number = parser.currentToken().isNumeric()
                ? parser.getDecimalValue()
                : parser.hasToken(JsonToken.VALUE_STRING) ? Numbers.inText(parser.getString()) : null;
        if (number != null && explicit.refuses(number, target)) {
            context.reportInputMismatch(this, "%s cannot hold %s exactly", target.getSimpleName(), parser.getString());
        }
        return number;
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
        return type.isPrimitive() && !explicit.requiresPrimitives()
                ? ClassUtil.defaultValue(type)
                : super.getAbsentValue(context);
    }
}
