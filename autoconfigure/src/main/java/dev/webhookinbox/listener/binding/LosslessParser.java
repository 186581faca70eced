package dev.webhookinbox.listener.binding;

import java.math.BigDecimal;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/** Where no type is declared, a decimal with more digits than a {@code Double} holds becomes a {@code BigDecimal}. */
final class LosslessParser extends JsonParserDelegate {

    LosslessParser(JsonParser parser) {
        super(parser);
    }

    @Override
    public NumberTypeFP getNumberTypeFP() {
        return wouldLoseDigits() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
    }

    @Override
    public Number getNumberValue() {
        return wouldLoseDigits() ? getDecimalValue() : super.getNumberValue();
    }

    /** Reads the text, because a parser that has once made a decimal reports it as one. */
    private boolean wouldLoseDigits() {
        if (!hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
            return false;
        }
        try {
            BigDecimal number = new BigDecimal(getString());
            double nearest = number.doubleValue();
            return !Numbers.keepsEveryDigit(number, nearest);
        } catch (NumberFormatException exponentTooLarge) {
            return true;
        }
    }
}
