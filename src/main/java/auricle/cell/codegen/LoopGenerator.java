package auricle.cell.codegen;

import static java.lang.constant.ConstantDescs.BSM_CLASS_DATA_AT;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.DEFAULT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import auricle.cell.expr.Op;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** Writes a {@link Pass} as a hidden class: one loop of Vector API calls. Values are numbers of local variables. */
public final class LoopGenerator {
    /** A row of the shelf, or a slot of the work array. */
    public record Address(boolean inShelf, int row) {
        public static Address slot(int slot) {
            return new Address(false, slot);
        }

        int offset() {
            return row * (inShelf ? Kernel.STRIDE : Kernel.BLOCK);
        }

        /** Where a pass with this lower bound starts. */
        int start(int from) {
            return offset() + (inShelf ? from : from % Kernel.BLOCK);
        }
    }

    private static final String API = "jdk.incubator.vector.";
    private static final ClassDesc DOUBLES = ClassDesc.of(API + "DoubleVector");
    private static final ClassDesc VECTOR = ClassDesc.of(API + "Vector");
    private static final ClassDesc MASK = ClassDesc.of(API + "VectorMask");
    private static final ClassDesc SPECIES = ClassDesc.of(API + "VectorSpecies");
    private static final ClassDesc COMPARISON = ClassDesc.of(API + "VectorOperators$Comparison");
    private static final ClassDesc ARRAY = CD_double.arrayType();
    private static final ClassDesc PASS = ClassDesc.of(Pass.class.getName());
    private static final MethodTypeDesc RUN = MethodTypeDesc.of(CD_void, ARRAY, ARRAY, CD_int, CD_int);

    /** HotSpot inlines no longer method (FreqInlineSize), so a pass never shares its caller's budget of nodes. */
    private static final int NEVER_INLINED_BYTES = 326;

    private static final int SHELF = 1;
    private static final int WORK = 2;
    private static final int CELL = 3;
    private static final int TO = 4;

    private final CodeBuilder code;
    /** The local variable that holds the place in a slot. */
    private int place = CELL;

    private final List<Object> constants;

    private LoopGenerator(CodeBuilder code, List<Object> constants) {
        this.code = code;
        this.constants = constants;
    }

    /** The body writes what is done to one vector of cells. */
    static Pass compile(Consumer<LoopGenerator> body) {
        return define(loop -> loop.repeat(body));
    }

    /** A pass for the one vector at its lower bound. */
    static Pass once(Consumer<LoopGenerator> body) {
        return define(body);
    }

    /** Runs the passes in turn. Each has a call of its own, which the JIT binds to it. */
    static Pass sequence(List<Pass> passes) {
        return define(loop -> passes.forEach(loop::run));
    }

    private static Pass define(Consumer<LoopGenerator> body) {
        List<Object> constants = new ArrayList<>();
        byte[] bytes = ClassFile.of()
                .build(
                        ClassDesc.of(LoopGenerator.class.getPackageName(), "VectorPass"),
                        type -> type.withInterfaceSymbols(PASS)
                                .withMethodBody(INIT_NAME, MTD_void, ClassFile.ACC_PUBLIC, LoopGenerator::constructor)
                                .withMethodBody(
                                        "run",
                                        RUN,
                                        ClassFile.ACC_PUBLIC,
                                        code -> new LoopGenerator(code, constants).method(body)));
        try {
            return (Pass) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(bytes, List.copyOf(constants), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated pass could not be loaded", e);
        }
    }

    int constant(double value) {
        push(SPECIES, VectorMath.SPECIES);
        code.loadConstant(value);
        return spread();
    }

    int lanes(double[] values) {
        push(DOUBLES, DoubleVector.fromArray(VectorMath.SPECIES, values, 0));
        return keep();
    }

    int load(Address address) {
        return load(address.inShelf(), address.offset());
    }

    int load(boolean inShelf, int offset) {
        push(SPECIES, VectorMath.SPECIES);
        push(inShelf, offset);
        return fromArray();
    }

    void store(int value, Address address) {
        store(value, address.inShelf(), address.offset());
    }

    void store(int value, boolean inShelf, int offset) {
        code.aload(value);
        push(inShelf, offset);
        call("intoArray", CD_void, ARRAY, CD_int);
    }

    int apply(Op op, int... args) {
        if (op.isChoice()) {
            code.aload(args[3]).aload(args[2]).aload(args[0]);
            push(
                    COMPARISON,
                    op == Op.IF_LESS
                            ? VectorOperators.LT
                            : op == Op.IF_EQUAL ? VectorOperators.EQ : VectorOperators.LE);
            code.aload(args[1]);
            call("compare", MASK, COMPARISON, VECTOR);
            call("blend", DOUBLES, VECTOR, MASK);
            return keep();
        }
        for (int arg : args) {
            code.aload(arg);
        }
        switch (op) {
            case ADD -> call("add", DOUBLES, VECTOR);
            case SUBTRACT -> call("sub", DOUBLES, VECTOR);
            case MULTIPLY -> call("mul", DOUBLES, VECTOR);
            case DIVIDE -> call("div", DOUBLES, VECTOR);
            case MULTIPLY_ADD -> call("fma", DOUBLES, VECTOR, VECTOR);
            case ABS -> call("abs", DOUBLES);
            case SQRT -> call("sqrt", DOUBLES);
            default -> throw new IllegalArgumentException(op + " is not one instruction");
        }
        return keep();
    }

    /** Lane i of the result is lane number indices[i] of a followed by b. */
    int select(int indices, int a, int b) {
        code.aload(indices).aload(a).aload(b);
        call("selectFrom", DOUBLES, VECTOR, VECTOR);
        return keep();
    }

    private static void constructor(CodeBuilder code) {
        code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_();
    }

    private void method(Consumer<LoopGenerator> body) {
        for (int i = 0; i < NEVER_INLINED_BYTES; i++) {
            code.nop();
        }
        body.accept(this);
        code.return_();
    }

    private void run(Pass pass) {
        push(PASS, pass);
        code.aload(SHELF).aload(WORK).iload(CELL).iload(TO).invokeinterface(PASS, "run", RUN);
    }

    private void repeat(Consumer<LoopGenerator> body) {
        place = code.allocateLocal(TypeKind.INT);
        int shift = code.allocateLocal(TypeKind.INT);
        code.iload(CELL).loadConstant(-Kernel.BLOCK).iand().istore(shift);
        Label top = code.newBoundLabel();
        code.iload(CELL).iload(shift).isub().istore(place);
        body.accept(this);
        code.iinc(CELL, VectorMath.LANES).iload(CELL).iload(TO).if_icmplt(top);
    }

    private void push(boolean inShelf, int offset) {
        code.aload(inShelf ? SHELF : WORK)
                .iload(inShelf ? CELL : place)
                .loadConstant(offset)
                .iadd();
    }

    private void push(ClassDesc type, Object constant) {
        if (!constants.contains(constant)) {
            constants.add(constant);
        }
        code.ldc(DynamicConstantDesc.ofNamed(BSM_CLASS_DATA_AT, DEFAULT_NAME, type, constants.indexOf(constant)));
    }

    private void call(String method, ClassDesc result, ClassDesc... parameters) {
        code.invokevirtual(DOUBLES, method, MethodTypeDesc.of(result, parameters));
    }

    private int spread() {
        code.invokestatic(DOUBLES, "broadcast", MethodTypeDesc.of(DOUBLES, SPECIES, CD_double));
        return keep();
    }

    private int fromArray() {
        code.invokestatic(DOUBLES, "fromArray", MethodTypeDesc.of(DOUBLES, SPECIES, ARRAY, CD_int));
        return keep();
    }

    private int keep() {
        int local = code.allocateLocal(TypeKind.REFERENCE);
        code.astore(local);
        return local;
    }
}
