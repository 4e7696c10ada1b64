package auricle.cell.expr;

/** What a node of an expression graph does with its arguments a, b, c and d. */
public enum Op {
    CONSTANT,
    VOLTAGE,
    PARAMETER,
    /** A value stored for each cell: a state, or the history of a multistep scheme. */
    ROW,
    /** The time in ms. Only a model's own stimulus keeps it; elsewhere the parser replaces it with a clock state. */
    TIME,
    /** The steps by which a cell advances under multirate stepping, which may be none. */
    STEPS,
    /** A value that a kernel is given for each step, and that is the same for all cells. */
    INPUT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** The fused multiply-add a b + c. Only the code generator makes it. */
    MULTIPLY_ADD,
    ABS,
    SQRT,
    EXP,
    /** The function exp(a) - 1, without cancellation. Only a step in single precision has it. */
    EXPM1,
    LOG,
    SIN,
    COS,
    ATAN,
    FLOOR,
    /** A function of a, read from the lookup table of the node's index. Only the code generator makes it. */
    LOOKUP,
    /** The power a^b while b holds a parameter, whose value decides how {@link ExprGraph#power} expands it. */
    POWER,
    /** A select, which gives c if a is less than b and d otherwise. */
    IF_LESS,
    IF_AT_MOST,
    IF_EQUAL;

    public boolean isSelect() {
        return this == IF_LESS || this == IF_AT_MOST || this == IF_EQUAL;
    }

    /** Tells whether the operation is a function call rather than a single instruction. */
    public boolean isCall() {
        return this == EXP
                || this == EXPM1
                || this == LOG
                || this == SIN
                || this == COS
                || this == ATAN
                || this == FLOOR
                || this == LOOKUP;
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
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case ATAN -> StrictMath.atan(a);
            case FLOOR -> Math.floor(a);
            case POWER -> StrictMath.pow(a, b);
            case IF_LESS -> a < b ? c : d;
            case IF_AT_MOST -> a <= b ? c : d;
            case IF_EQUAL -> a == b ? c : d;
            case LOOKUP -> throw new IllegalStateException("a lookup needs its table");
            case CONSTANT, VOLTAGE, PARAMETER, ROW, TIME, STEPS, INPUT ->
                throw new IllegalStateException(this + " is a leaf");
        };
    }
}
