package auricle.cell.expr;

import auricle.cell.codegen.FmaContraction;
import auricle.cell.codegen.StrengthReduction;

/** What a node of an expression graph does with its arguments a, b, c and d. */
public enum Op {
    CONSTANT,
    VOLTAGE,
    PARAMETER,
    /** A number that each cell keeps: a state, or the history of a time scheme. */
    ROW,
    /** In ms. Only a model's own stimulus keeps it: elsewhere the parser puts a state in its stead. */
    TIME,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** a b + c, which only {@link FmaContraction} makes. */
    MULTIPLY_ADD,
    ABS,
    SQRT,
    EXP,
    LOG,
    SIN,
    COS,
    ATAN,
    FLOOR,
    /** A tabulated function of a, by its number. Only {@link StrengthReduction} makes it. */
    CURVE,
    /** a^b while b holds a parameter, whose value decides how {@link ExprGraph#power} writes it. */
    POWER,
    /** c if a is below b, else d. */
    IF_LESS,
    IF_AT_MOST,
    IF_EQUAL;

    public boolean isChoice() {
        return this == IF_LESS || this == IF_AT_MOST || this == IF_EQUAL;
    }

    /** Whether it is a function of the library, and no single instruction. */
    public boolean isCall() {
        return this == EXP
                || this == LOG
                || this == SIN
                || this == COS
                || this == ATAN
                || this == FLOOR
                || this == CURVE;
    }

    /** Arguments that the operation lacks are ignored. */
    public double apply(double a, double b, double c, double d) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case MULTIPLY_ADD -> Math.fma(a, b, c);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case ATAN -> StrictMath.atan(a);
            case FLOOR -> Math.floor(a);
            case POWER -> StrictMath.pow(a, b);
            case IF_LESS -> a < b ? c : d;
            case IF_AT_MOST -> a <= b ? c : d;
            case IF_EQUAL -> a == b ? c : d;
            case CURVE -> throw new IllegalStateException("a curve needs its table");
            case CONSTANT, VOLTAGE, PARAMETER, ROW, TIME -> throw new IllegalStateException(this + " is a leaf");
        };
    }
}
