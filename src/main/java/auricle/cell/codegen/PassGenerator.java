package auricle.cell.codegen;

import static java.lang.constant.ConstantDescs.BSM_CLASS_DATA_AT;
import static java.lang.constant.ConstantDescs.CD_Object;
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
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Emits a {@link Pass} as a hidden class with Vector API calls, on floats or doubles. A value is the index of a local variable.
 */
final class PassGenerator {
    private static final String API = "jdk.incubator.vector.";
    private static final ClassDesc VECTOR = ClassDesc.of(API + "Vector");
    private static final ClassDesc INTS = ClassDesc.of(API + "IntVector");
    private static final ClassDesc MASK = ClassDesc.of(API + "VectorMask");
    private static final ClassDesc SPECIES = ClassDesc.of(API + "VectorSpecies");
    private static final ClassDesc COMPARISON = ClassDesc.of(API + "VectorOperators$Comparison");
    private static final ClassDesc PASS = ClassDesc.of(Pass.class.getName());
    private static final ClassDesc TABLE = ClassDesc.of(LookupTable.class.getName());
    private static final ClassDesc BATCH = ClassDesc.of(Batch.class.getName());
    private static final MethodTypeDesc RUN = MethodTypeDesc.of(CD_void, BATCH);
    private static final MethodTypeDesc ARRAY_OF_VECTOR = MethodTypeDesc.of(CD_Object, CD_int);

    /** HotSpot inlines no method of this size (FreqInlineSize), so a pass never shares its caller's node budget. */
    private static final int NEVER_INLINED_BYTES = 326;

    private final CodeBuilder code;
    private final List<Object> constants;
    private final FloatFormat type;
    private final TypeKind kind;
    private final ClassDesc vectorClass;
    private final ClassDesc arrayClass;

    /** These local variables hold the two arrays with their type, and the repetition. */
    private final int rows;

    private final int work;
    private final int repetition;

    /** The slots by which each repetition moves its loads and stores. */
    private int slotsPerRepetition;

    private PassGenerator(CodeBuilder code, List<Object> constants, FloatFormat type) {
        this.code = code;
        this.constants = constants;
        this.type = type;
        kind = type == FloatFormat.FLOAT ? TypeKind.FLOAT : TypeKind.DOUBLE;
        vectorClass = ClassDesc.of(API + (type == FloatFormat.FLOAT ? "FloatVector" : "DoubleVector"));
        arrayClass = kind.upperBound().arrayType();
        work = code.allocateLocal(TypeKind.REFERENCE);
        rows = code.allocateLocal(TypeKind.REFERENCE);
        repetition = code.allocateLocal(TypeKind.INT);
    }

    /** Compiles a loop over a batch. The body emits the code for one vector of cells. */
    static Pass compile(FloatFormat type, Consumer<PassGenerator> body) {
        return define(type, generator -> generator.emitLoop(body));
    }

    /** Compiles a pass that runs the passes in turn. Each has its own call site, which stays monomorphic. */
    static Pass sequence(FloatFormat type, List<Pass> passes) {
        return define(type, generator -> passes.forEach(generator::run));
    }

    private static Pass define(FloatFormat numbers, Consumer<PassGenerator> body) {
        List<Object> constants = new ArrayList<>();
        byte[] bytes = ClassFile.of()
                .build(
                        ClassDesc.of(PassGenerator.class.getPackageName(), "VectorPass"),
                        type -> type.withInterfaceSymbols(PASS)
                                .withMethodBody(INIT_NAME, MTD_void, ClassFile.ACC_PUBLIC, PassGenerator::constructor)
                                .withMethodBody(
                                        "run",
                                        RUN,
                                        ClassFile.ACC_PUBLIC,
                                        code -> new PassGenerator(code, constants, numbers).method(body)));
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

    /** Emits an inner loop, each round of which moves the slots of its vector loads and stores by so many. */
    void repeat(int times, int slots, Runnable body) {
        slotsPerRepetition = slots;
        loop(repetition, () -> code.loadConstant(times), body);
        slotsPerRepetition = 0;
    }

    int constant(double value) {
        pushSpecies();
        code.loadConstant(
                type == FloatFormat.FLOAT
                        ? (ConstantDesc) Float.valueOf((float) value)
                        : (ConstantDesc) Double.valueOf(value));
        return broadcast();
    }

    int load(Address address) {
        pushSpecies();
        push(address);
        return fromArray();
    }

    void store(int value, Address address) {
        code.aload(value);
        push(address);
        call("intoArray", CD_void, arrayClass, CD_int);
    }

    /** Broadcasts the lane of a slot that has the number of the repetition. */
    int broadcastLane(int slot) {
        pushSpecies();
        pushLane(slot);
        return broadcast();
    }

    /** Finds the coefficients of the table's interval whose index is in the low bits of that lane of a slot. */
    int interval(LookupTable table, int indexSlot) {
        int index = code.allocateLocal(TypeKind.INT);
        int coefficients = code.allocateLocal(TypeKind.REFERENCE);
        Label found = code.newLabel();
        pushLane(indexSlot);
        if (type == FloatFormat.FLOAT) {
            code.invokestatic(
                    ConstantDescs.CD_Float, "floatToRawIntBits", MethodTypeDesc.of(CD_int, kind.upperBound()));
        } else {
            code.invokestatic(
                            ConstantDescs.CD_Double,
                            "doubleToRawLongBits",
                            MethodTypeDesc.of(ConstantDescs.CD_long, kind.upperBound()))
                    .l2i();
        }
        code.loadConstant(table.fitted().length - 1).iand().istore(index);
        push(arrayClass.arrayType(), table.fitted());
        code.iload(index).aaload().dup().astore(coefficients).ifnonnull(found);
        push(TABLE, table);
        code.iload(index);
        pushLane(Kernel.VOLTAGE_SLOT);
        code.conversion(kind, TypeKind.DOUBLE)
                .invokevirtual(
                        TABLE, "coefficients", MethodTypeDesc.of(CD_Object, CD_int, TypeKind.DOUBLE.upperBound()))
                .checkcast(arrayClass)
                .astore(coefficients)
                .labelBinding(found);
        return coefficients;
    }

    /** Loads a vector from the coefficients of an {@link #interval}. */
    int loadCoefficients(int coefficients, int offset) {
        pushSpecies();
        code.aload(coefficients).loadConstant(offset);
        return fromArray();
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
            call("blend", vectorClass, VECTOR, MASK);
            return storeLocal();
        }
        for (int arg : args) {
            code.aload(arg);
        }
        switch (op) {
            case ADD -> call("add", vectorClass, VECTOR);
            case SUBTRACT -> call("sub", vectorClass, VECTOR);
            case MULTIPLY -> call("mul", vectorClass, VECTOR);
            case DIVIDE -> call("div", vectorClass, VECTOR);
            case MULTIPLY_ADD -> call("fma", vectorClass, VECTOR, VECTOR);
            case ABS -> call("abs", vectorClass);
            case SQRT -> call("sqrt", vectorClass);
            default -> throw new IllegalArgumentException(op + " is not one instruction");
        }
        return storeLocal();
    }

    /** Views a vector as 32-bit words. Below AVX-512, the JIT compiles no permutation of 64-bit lanes. */
    int asWords(int value) {
        code.aload(value);
        call("reinterpretAsInts", INTS);
        return storeLocal();
    }

    int fromWords(int words) {
        String method = type == FloatFormat.FLOAT ? "reinterpretAsFloats" : "reinterpretAsDoubles";
        code.aload(words).invokevirtual(INTS, method, MethodTypeDesc.of(vectorClass));
        return storeLocal();
    }

    /** Word i of the result is word number indices[i] of a followed by b. */
    int selectWords(IntVector indices, int a, int b) {
        push(INTS, indices);
        code.aload(a).aload(b).invokevirtual(INTS, "selectFrom", MethodTypeDesc.of(INTS, VECTOR, VECTOR));
        return storeLocal();
    }

    private static void constructor(CodeBuilder code) {
        code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_();
    }

    private void method(Consumer<PassGenerator> body) {
        for (int i = 0; i < NEVER_INLINED_BYTES; i++) {
            code.nop();
        }
        body.accept(this);
        code.return_();
    }

    private void run(Pass pass) {
        push(PASS, pass);
        code.aload(1).invokeinterface(PASS, "run", RUN);
    }

    private void emitLoop(Consumer<PassGenerator> body) {
        int vector = code.allocateLocal(TypeKind.INT);
        int size = code.allocateLocal(TypeKind.INT);
        code.aload(1).invokevirtual(BATCH, "size", MethodTypeDesc.of(CD_int)).istore(size);
        loop(vector, () -> code.iload(size), () -> {
            code.aload(1)
                    .iload(vector)
                    .invokevirtual(BATCH, "rows", ARRAY_OF_VECTOR)
                    .checkcast(arrayClass)
                    .astore(rows);
            code.aload(1)
                    .iload(vector)
                    .invokevirtual(BATCH, "work", ARRAY_OF_VECTOR)
                    .checkcast(arrayClass)
                    .astore(work);
            body.accept(this);
        });
    }

    /** The test stands at the top, because C2 parses a loop's first block twice. */
    private void loop(int counter, Runnable pushLimit, Runnable body) {
        Label end = code.newLabel();
        code.iconst_0().istore(counter);
        Label top = code.newBoundLabel();
        code.iload(counter);
        pushLimit.run();
        code.if_icmpge(end);
        body.run();
        code.iinc(counter, 1).goto_(top).labelBinding(end);
    }

    private void push(Address address) {
        code.aload(address.isRow() ? rows : work).loadConstant(address.offset(type));
        if (slotsPerRepetition != 0) {
            code.iload(repetition)
                    .loadConstant(slotsPerRepetition * type.lanes())
                    .imul()
                    .iadd();
        }
    }

    private void pushLane(int slot) {
        code.aload(work)
                .iload(repetition)
                .loadConstant(Address.slot(slot).offset(type))
                .iadd()
                .arrayLoad(kind);
    }

    private void pushSpecies() {
        push(SPECIES, type == FloatFormat.FLOAT ? FloatVector.SPECIES_PREFERRED : DoubleVector.SPECIES_PREFERRED);
    }

    private void push(ClassDesc constantClass, Object constant) {
        if (!constants.contains(constant)) {
            constants.add(constant);
        }
        code.ldc(DynamicConstantDesc.ofNamed(
                BSM_CLASS_DATA_AT, DEFAULT_NAME, constantClass, constants.indexOf(constant)));
    }

    private void call(String method, ClassDesc result, ClassDesc... parameters) {
        code.invokevirtual(vectorClass, method, MethodTypeDesc.of(result, parameters));
    }

    private int broadcast() {
        code.invokestatic(vectorClass, "broadcast", MethodTypeDesc.of(vectorClass, SPECIES, kind.upperBound()));
        return storeLocal();
    }

    private int fromArray() {
        code.invokestatic(vectorClass, "fromArray", MethodTypeDesc.of(vectorClass, SPECIES, arrayClass, CD_int));
        return storeLocal();
    }

    private int storeLocal() {
        int local = code.allocateLocal(TypeKind.REFERENCE);
        code.astore(local);
        return local;
    }
}
