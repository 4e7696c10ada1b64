package auricle.input;

/** The kinds of quantity that users give, each with its unit in the coherent set mm, ms, mV, uA, uF, mS. */
public enum Dimension {
    NUMBER("a plain number", "", "0.5"),
    LENGTH("a length", "mm", "200 um"),
    TIME("a time", "ms", "0.05 ms"),
    VOLTAGE("a voltage", "mV", "-30 mV"),
    AREA("an area", "mm^2", "1 mm^2"),
    PER_LENGTH("an inverse length", "/mm", "1400 /cm"),
    SPEED("a speed", "mm/ms", "0.6 m/s"),
    RESISTANCE("a resistance", "kOhm", "2000 kOhm"),
    CONDUCTIVITY("a conductivity", "mS/mm", "0.17 S/m"),
    CAPACITANCE_PER_AREA("a capacitance per area", "uF/mm^2", "1 uF/cm^2"),
    CURRENT("a current", "uA", "100 uA"),
    CURRENT_PER_VOLUME("a current per volume", "uA/mm^3", "50000 uA/cm^3"),
    CURRENT_PER_AREA("a current per area", "uA/mm^2", "35 uA/cm^2"),
    CURRENT_PER_CAPACITANCE("a current per capacitance", "uA/uF", "35 pA/pF");

    private final String description;
    private final String unit;
    private final String example;

    Dimension(String description, String unit, String example) {
        this.description = description;
        this.unit = unit;
        this.example = example;
    }

    /** Tests whether a number without a unit is taken to be in the coherent one. */
    boolean allowsBareNumber() {
        return this == NUMBER || this == LENGTH || this == TIME || this == VOLTAGE;
    }

    boolean isMeasuredIn(Unit other) {
        return Unit.parse(unit).filter(other::hasDimensionOf).isPresent();
    }

    String description() {
        return description;
    }

    String example() {
        return this == NUMBER ? example : '"' + example + '"';
    }
}
