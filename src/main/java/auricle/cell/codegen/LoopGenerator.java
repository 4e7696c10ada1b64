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

/**
 * Emits a {@link Pass} as a hidden class with one loop of Vector API calls. A value is the index of a local variable.
 */
final class LoopGenerator {
    /** A row of the tile, or a slot of the work array. */
    record Address(boolean inTile, int row) {
        static Address slot(int slot) {
            return new Address(false, slot);
        }

        int offset() {
            return row * (inTile ? Kernel.STRIDE : Kernel.BLOCK);
        }

        /** Returns the array index at which a pass with this lower bound starts. */
        int start(int from) {
            return offset() + (inTile ? from : from % Kernel.BLOCK);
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

    /** HotSpot inlines no method of this size (FreqInlineSize), so a pass never shares its caller's node budget. */
    private static final int NEVER_INLINED_BYTES = 326;

    private static final int TILE = 1;
    private static final int WORK = 2;
    private static final int CELL = 3;
    private static final int TO = 4;

    private final CodeBuilder code;
    /** This local variable holds the index within a slot. */
    private int slotIndex = CELL;

    private final List<Object> constants;

    private LoopGenerator(CodeBuilder code, List<Object> constants) {
        this.code = code;
        this.constants = constants;
    }

    /** Compiles a loop. The body emits the code for one vector of cells. */
    static Pass compile(Consumer<LoopGenerator> body) {
        return define(loop -> loop.emitLoop(body));
    }

    /** Compiles a pass for only the vector at its lower bound. */
    static Pass once(Consumer<LoopGenerator> body) {
        return define(body);
    }

    /** Compiles a pass that runs the passes in turn. Each has its own call site, which stays monomorphic. */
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
        return broadcast();
    }

    int lanes(double[] values) {
        push(DOUBLES, DoubleVector.fromArray(VectorMath.SPECIES, values, 0));
        return storeLocal();
    }

    int load(Address address) {
        return load(address.inTile(), address.offset());
    }

    int load(boolean inTile, int offset) {
        push(SPECIES, VectorMath.SPECIES);
        push(inTile, offset);
        return fromArray();
    }

    void store(int value, Address address) {
        store(value, address.inTile(), address.offset());
    }

    void store(int value, boolean inTile, int offset) {
        code.aload(value);
        push(inTile, offset);
        call("intoArray", CD_void, ARRAY, CD_int);
    }

    int apply(Op op, int... args) {
        if (op.isSelect()) {
            code.aload(args[3]).aload(args[2]).aload(args[0]);
            push(
                    COMPARISON,
                    op == Op.IF_LESS
                            ? VectorOperators.LT
                            : op == Op.IF_EQUAL ? VectorOperators.EQ : VectorOperators.LE);
            code.aload(args[1]);
            call("compare", MASK, COMPARISON, VECTOR);
            call("blend", DOUBLES, VECTOR, MASK);
            return storeLocal();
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
        return storeLocal();
    }

    /** Lane i of the result is lane number indices[i] of a followed by b. */
    int selectFrom(int indices, int a, int b) {
        code.aload(indices).aload(a).aload(b);
        call("selectFrom", DOUBLES, VECTOR, VECTOR);
        return storeLocal();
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
        code.aload(TILE).aload(WORK).iload(CELL).iload(TO).invokeinterface(PASS, "run", RUN);
    }

    private void emitLoop(Consumer<LoopGenerator> body) {
        slotIndex = code.allocateLocal(TypeKind.INT);
        int shift = code.allocateLocal(TypeKind.INT);
        code.iload(CELL).loadConstant(-Kernel.BLOCK).iand().istore(shift);
        Label top = code.newBoundLabel();
        code.iload(CELL).iload(shift).isub().istore(slotIndex);
        body.accept(this);
        code.iinc(CELL, VectorMath.LANES).iload(CELL).iload(TO).if_icmplt(top);
    }

    private void push(boolean inTile, int offset) {
        code.aload(inTile ? TILE : WORK)
                .iload(inTile ? CELL : slotIndex)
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

    private int broadcast() {
        code.invokestatic(DOUBLES, "broadcast", MethodTypeDesc.of(DOUBLES, SPECIES, CD_double));
        return storeLocal();
    }

    private int fromArray() {
        code.invokestatic(DOUBLES, "fromArray", MethodTypeDesc.of(DOUBLES, SPECIES, ARRAY, CD_int));
        return storeLocal();
    }

    private int storeLocal() {
        int local = code.allocateLocal(TypeKind.REFERENCE);
        code.astore(local);
        return local;
    }
}
