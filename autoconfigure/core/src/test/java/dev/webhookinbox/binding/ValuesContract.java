package dev.webhookinbox.binding;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How numbers, enums and field names are bound, on each generation of Jackson. */
public abstract class ValuesContract {

    private static final Binding BINDING = Binding.byDefault();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            19.99            | java.lang.Integer
            19.99            | java.lang.Long
            0.5              | java.lang.Short
            200              | java.lang.Byte
            "200"            | java.lang.Byte
            19.99            | java.math.BigInteger
            19.99            | java.util.OptionalInt
            19.99            | java.util.concurrent.atomic.AtomicLong
            [1, 19.99]       | int[]
            [1, 200]         | byte[]
            [16777217]       | float[]
            9007199254740993 | java.lang.Double
            1e400            | java.lang.Double
            "1e-400"         | java.lang.Double
            16777217         | java.lang.Float
            2                | java.lang.Boolean
            """)
    void aNumberThatDoesNotFitIsRejectedWithTheCause(String json, Class<?> type) {
        assertThat(BINDING.refusal(json, type)).contains("exactly");
    }

    @Test
    void aNumberThatFitsBinds() {
        assertThat(BINDING.bind("20.0", Integer.class)).isEqualTo(20);
        assertThat(BINDING.bind("9007199254740993.0", Long.class)).isEqualTo(9007199254740993L);
        assertThat(BINDING.bind("[1, 2e1]", int[].class)).containsExactly(1, 20);
        assertThat(BINDING.bind("\"AQI=\"", byte[].class)).containsExactly(1, 2);
        assertThat(BINDING.bind("37.7749295", Float.class)).isEqualTo(37.77493f);
        assertThat(BINDING.bind("1", Boolean.class)).isTrue();
    }

    @Test
    void anUntypedNumberKeepsEveryDigit() {
        String json = "{\"usual\":19.99,\"long\":1.000000000000000001}";

        assertThat(BINDING.bind(json, Object.class))
                .isEqualTo(Map.of("usual", 19.99, "long", new BigDecimal("1.000000000000000001")));
    }

    @Test
    void aNumberIsCheckedAlsoWhereItComesBeforeItsSubtype() {
        assertThat(BINDING.refusal("{\"cents\":19.99,\"kind\":\"card\"}", Payment.class))
                .contains("exactly");
    }

    @Test
    void anAbsentPrimitiveHasItsDefaultAndANullOneIsRejected() {
        assertThat(BINDING.bind("{\"count\":1}", Flags.class)).isEqualTo(new Flags(false, 1));
        assertThat(BINDING.bind("{\"paid\":true}", Flags.class)).isEqualTo(new Flags(true, 0));
        assertThat(BINDING.refusal("{\"paid\":true,\"count\":null}", Flags.class))
                .contains("null");
        assertThat(BINDING.refusal("{}", Required.class)).contains("cents");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAST_DUE", "past_due", "past-due", "pastDue", "PastDue"})
    void anEnumIsBoundFromEachSpelling(String spelling) {
        assertThat(BINDING.bind(
                        "{\"one\":\"@\",\"set\":[\"@\"],\"keys\":{\"@\":1}}".replace("@", spelling), Statuses.class))
                .isEqualTo(new Statuses(Status.PAST_DUE, Set.of(Status.PAST_DUE), Map.of(Status.PAST_DUE, 1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"paused\"", "1", "\"1\""})
    void anUnknownValueIsRejectedUnlessTheEnumHasADefault(String json) {
        assertThat(BINDING.refusal(json, Status.class)).contains("PAST_DUE");
        assertThat(BINDING.bind(json, Open.class)).isEqualTo(Open.UNKNOWN);
    }

    @Test
    void anEnumsOwnAnnotationsWinAndTwoMatchesAreNone() {
        assertThat(BINDING.bind("\"second\"", Renamed.class)).isEqualTo(Renamed.FIRST);
        assertThat(BINDING.refusal("\"first\"", Renamed.class)).contains("second");
        assertThat(BINDING.bind("7", Renamed.class)).isEqualTo(Renamed.SECOND);
        assertThat(BINDING.bind("10", Coded.class)).isEqualTo(Coded.PAID);
        assertThat(BINDING.refusal("\"paid\"", Coded.class)).contains("paid");
        assertThat(BINDING.bind("\"anything\"", Created.class)).isEqualTo(Created.ONLY);
        assertThat(BINDING.bind("{\"status\":1}", ByPosition.class).status()).isEqualTo(Status.PAST_DUE);
        assertThat(BINDING.refusal("\"re-sent\"", Twins.class)).contains("RESENT", "RE_SENT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"deviceId", "device_id", "DeviceId", "device-id"})
    void aFieldIsFilledFromEachSpellingAndAnUnknownOneIsIgnored(String name) {
        Binding strict = Binding.with(List.of(), "spring.jackson.deserialization.fail-on-unknown-properties=true");
        String json = "{\"" + name + "\":\"d1\",\"unknown\":1}";

        assertThat(strict.bind(json, Device.class)).isEqualTo(new Device("d1"));
        assertThat(strict.bind(json, DeviceBean.class).deviceId).isEqualTo("d1");
    }

    @Test
    void aFieldsOwnNameWinsOverItsOtherSpellings() {
        assertThat(BINDING.bind("{\"deviceId\":\"own\",\"device_id\":\"other\"}", Device.class))
                .isEqualTo(new Device("own"));
        assertThat(BINDING.bind("{\"device_id\":\"other\",\"deviceId\":\"own\"}", Device.class))
                .isEqualTo(new Device("own"));
        assertThat(BINDING.bind("{\"kind\":\"card\",\"cents\":5,\"Cents\":6}", Payment.class))
                .isEqualTo(new Card(5));
        assertThat(BINDING.bind("{\"id\":\"own\",\"user_id\":\"other\"}", User.class))
                .isEqualTo(new User("own"));
        assertThat(BINDING.bind("{\"user_id\":\"other\"}", User.class)).isEqualTo(new User(null));
        assertThat(BINDING.bind("{\"order_id\":\"theirs\"}", Order.class)).isEqualTo(new Order("theirs", null));
    }

    @Test
    void twoOtherSpellingsMustAgree() {
        assertThat(BINDING.bind("{\"device_id\":\"a\",\"DeviceId\":\"a\"}", Device.class))
                .isEqualTo(new Device("a"));
        assertThat(BINDING.refusal("{\"device_id\":\"a\",\"DeviceId\":\"b\"}", Device.class))
                .contains("device_id", "DeviceId");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",'unknown_one':1,'unknownOne':2"})
    void unwrappedFieldsAndASubtypeThatIsNamedOutsideBind(String rivals) {
        Parcel parcel = BINDING.bind(("{'id':1,'to_city':'Bern'" + rivals + "}").replace('\'', '"'), Parcel.class);
        Till till = BINDING.bind(("{'payment':{'cents':4},'via':'card'" + rivals + "}").replace('\'', '"'), Till.class);

        assertThat(List.of(parcel.id, parcel.to.city, till.payment)).containsExactly(1L, "Bern", new Card(4));
    }

    @Test
    void theFieldsAroundAnUnwrappedOneKeepTheirOwnSpellings() {
        Shipment shipment = BINDING.bind("{\"city\":\"Bern\",\"order_id\":1,\"shop_id\":2}", Shipment.class);

        assertThat(List.of(shipment.address.city, shipment.orderId, shipment.shopId))
                .containsExactly("Bern", 1L, 2L);
    }

    /** PHP writes an empty object as {@code []}, and XML and forms write it as empty text. */
    @ParameterizedTest
    @ValueSource(strings = {"[]", "[ ]", "\"\""})
    void anEmptyObjectInAnotherSpellingIsAnEmptyMapOrAnAbsentValue(String empty) {
        String json = "{'metadata':@,'byStatus':@,'device':@,'optional':@,'nested':{'a':@},'list':[],'any':[]}";

        assertThat(BINDING.bind(json.replace('\'', '"').replace("@", empty), Empties.class))
                .isEqualTo(new Empties(
                        Map.of(),
                        new EnumMap<>(Status.class),
                        null,
                        Optional.empty(),
                        Map.of("a", Map.of()),
                        List.of(),
                        List.of()));
        assertThat((Object) BINDING.bind(empty, Map.class)).isEqualTo(Map.of());
    }

    @Test
    void aValueThatIsRequiredIsBoundFromAnEmptyArrayAsFromAnEmptyObject() {
        assertThat(BINDING.bind("[]", Device.class)).isEqualTo(new Device(null));
        assertThat(BINDING.refusal("[]", Required.class)).contains("cents");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"metadata\":[\"a\"]}", "{\"device\":[{\"deviceId\":\"a\"}]}", "{\"device\":\"a\"}"})
    void aListOrTextThatHoldsSomethingIsNoObject(String json) {
        assertThat(BINDING.refusal(json, Empties.class)).contains("does not fit");
    }

    record Empties(
            Map<String, String> metadata,
            EnumMap<Status, Integer> byStatus,
            Device device,
            Optional<Device> optional,
            Map<String, Map<String, Integer>> nested,
            List<Device> list,
            Object any) {}

    public static class DeviceBean {

        private String deviceId;

        public void setDeviceId(String deviceId) {
            this.deviceId = deviceId;
        }
    }

    static class Address {
        public String city;
    }

    static class Parcel {
        public long id;

        @JsonUnwrapped(prefix = "to_")
        public Address to;
    }

    static class Shipment {
        @JsonUnwrapped
        public Address address;

        public long orderId;
        public long shopId;
    }

    static class Till {
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "via")
        public Payment payment;
    }

    record Flags(boolean paid, int count) {}

    record Required(@JsonProperty(required = true) int cents) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    interface Payment {}

    record Card(int cents) implements Payment {}

    record Device(String deviceId) {}

    record User(@JsonProperty("id") String userId) {}

    record Order(@JsonProperty("order_id") String theirs, String orderId) {}

    record Statuses(Status one, Set<Status> set, Map<Status, Integer> keys) {}

    record ByPosition(
            @JsonFormat(shape = JsonFormat.Shape.NUMBER) Status status) {}

    enum Status {
        ACTIVE,
        PAST_DUE
    }

    enum Open {
        ACTIVE,
        PAST_DUE,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    enum Twins {
        RESENT,
        RE_SENT
    }

    enum Renamed {
        @JsonProperty("second")
        FIRST,
        @JsonProperty("7")
        SECOND
    }

    enum Coded {
        PAID;

        @JsonValue
        int code() {
            return 10;
        }
    }

    enum Created {
        ONLY;

        @JsonCreator
        static Created of(String text) {
            return ONLY;
        }
    }
}
