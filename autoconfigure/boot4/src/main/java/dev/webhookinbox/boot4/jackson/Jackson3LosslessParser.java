package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.Numbers;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/** Where no type is declared, a decimal with more digits than a {@code Double} holds becomes a {@code BigDecimal}. */
final class Jackson3LosslessParser extends JsonParserDelegate {

    Jackson3LosslessParser(JsonParser parser) {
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
        return hasToken(JsonToken.VALUE_NUMBER_FLOAT) && Numbers.isBeyondADouble(getString());
    }
}
