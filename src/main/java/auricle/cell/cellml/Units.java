package auricle.cell.cellml;

import auricle.input.XmlElement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** A value x in these units is {@code factor * x + offset} in the base units, whose powers are the dimension. */
record Units(Map<String, Double> dimension, double factor, double offset) {
    static final Units ONE = new Units(Map.of(), 1, 0);
    static final Units SECOND = base("second");
    static final Units METRE = base("metre");
    static final Units AMPERE = base("ampere");
    private static final Units NEWTON = base("kilogram").times(METRE).per(SECOND.power(2));
    private static final Units WATT = NEWTON.times(METRE).per(SECOND);
    static final Units VOLT = WATT.per(AMPERE);
    static final Units FARAD = AMPERE.times(SECOND).per(VOLT);

    static Units base(String name) {
        return new Units(Map.of(name, 1.0), 1, 0);
    }

    static Optional<Units> standard(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "ampere", "candela", "kelvin", "kilogram", "mole", "second" -> base(name);
                    case "dimensionless", "radian", "steradian" -> ONE;
                    case "metre", "meter" -> METRE;
                    case "litre", "liter" -> METRE.power(3).scaled(1e-3);
                    case "gram" -> base("kilogram").scaled(1e-3);
                    case "celsius" -> new Units(base("kelvin").dimension, 1, 273.15);
                    case "hertz", "becquerel" -> ONE.per(SECOND);
                    case "coulomb" -> AMPERE.times(SECOND);
                    case "farad" -> FARAD;
                    case "gray", "sievert" -> METRE.per(SECOND).power(2);
                    case "henry" -> VOLT.times(SECOND).per(AMPERE);
                    case "joule" -> NEWTON.times(METRE);
                    case "katal" -> base("mole").per(SECOND);
                    case "lumen" -> base("candela");
                    case "lux" -> base("candela").per(METRE.power(2));
                    case "newton" -> NEWTON;
                    case "ohm" -> VOLT.per(AMPERE);
                    case "pascal" -> NEWTON.per(METRE.power(2));
                    case "siemens" -> AMPERE.per(VOLT);
                    case "tesla" -> VOLT.times(SECOND).per(METRE.power(2));
                    case "volt" -> VOLT;
                    case "watt" -> WATT;
                    case "weber" -> VOLT.times(SECOND);
                    default -> null;
                });
    }

    /** The product of the {@code <unit>} children, each multiplier (prefix units)^exponent. */
    static Units define(XmlElement definition, BiFunction<String, XmlElement, Units> lookUp) {
        List<XmlElement> parts = definition.children("unit");
        Units product = parts.isEmpty() ? base(definition.required("name")) : ONE;
        for (XmlElement part : parts) {
            Units old = lookUp.apply(part.required("units"), part);
            double exponent = number(part, "exponent", 1);
            product = product.times(old.scaled(Math.pow(10, prefix(part))).power(exponent))
                    .scaled(number(part, "multiplier", 1));
            if (parts.size() == 1 && exponent == 1) {
                product = new Units(
                        product.dimension, product.factor, old.offset - product.factor * number(part, "offset", 0));
            }
        }
        if (product.factor == 0 || !Double.isFinite(product.factor)) {
            throw definition.fault(
                    "these units have the size " + product.factor, "Check their prefixes and multipliers.");
        }
        return product;
    }

    private static double prefix(XmlElement unit) {
        String prefix = unit.optional("prefix").orElse("0").replace("deka", "deca");
        int up = List.of("deca", "hecto", "kilo", "mega", "giga", "tera", "peta", "exa", "zetta", "yotta")
                .indexOf(prefix);
        int down = List.of("deci", "centi", "milli", "micro", "nano", "pico", "femto", "atto", "zepto", "yocto")
                .indexOf(prefix);
        int rank = Math.max(up, down);
        return rank < 0 ? MathMl.number(prefix, unit) : (up < 0 ? -1 : 1) * (rank < 2 ? rank + 1 : 3 * (rank - 1));
    }

    private static double number(XmlElement unit, String attribute, double byDefault) {
        return unit.optional(attribute).map(text -> MathMl.number(text, unit)).orElse(byDefault);
    }

    Units scaled(double by) {
        return new Units(dimension, factor * by, 0);
    }

    Units times(Units other) {
        Map<String, Double> powers = new HashMap<>(dimension);
        other.dimension.forEach((base, power) -> powers.merge(base, power, Double::sum));
        powers.values().removeIf(power -> Math.abs(power) < 1e-9);
        return new Units(powers, factor * other.factor, 0);
    }

    Units per(Units other) {
        return times(other.power(-1));
    }

    Units power(double exponent) {
        Map<String, Double> powers = new HashMap<>(dimension);
        powers.replaceAll((_, power) -> power * exponent);
        return new Units(powers, Math.pow(factor, exponent), 0);
    }

    boolean hasDimensionOf(Units other) {
        return per(other).dimension.isEmpty();
    }
}
