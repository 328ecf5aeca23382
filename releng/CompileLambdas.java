import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each lambda in Lungbench's own bundles a class file, so that the built products start faster.
 *
 * <p>The JVM makes the class of a lambda when it is first used. It archives such a class only for its own class
 * loaders, and not for a bundle's, so every command would make some hundreds of them anew. The classes written here do
 * what those of {@link java.lang.invoke.LambdaMetafactory#metafactory} do, and are archived like any other.
 */
public final class CompileLambdas {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String FACTORY = "$of";
    private static final String INSTANCE = "$instance";

    private final ClassNode lambda = new ClassNode();
    private final InvokeDynamicInsnNode site;
    private final Type self;
    private final Type[] captured;

    private CompileLambdas(String name, InvokeDynamicInsnNode site) {
        this.site = site;
        self = Type.getObjectType(name);
        captured = Type.getArgumentTypes(site.desc);
    }

    /** Takes the folder of the built products. */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            for (Path jar : files.filter(file -> file.getParent().endsWith("plugins")
                            && file.getFileName().toString().matches("org\\.lungbench\\..*\\.jar"))
                    .toList()) {
                try (FileSystem zip = FileSystems.newFileSystem(jar)) {
                    compile(zip.getPath("/"));
                }
            }
        }
    }

    private static void compile(Path root) throws IOException {
        Map<String, ClassNode> classes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                classes.put(type.name, type);
            }
        }
        List<ClassNode> all = new ArrayList<>(classes.values());
        for (ClassNode host : classes.values()) {
            // As a member of the nest, a lambda may call the private method that holds its body.
            ClassNode nest = classes.get(Objects.requireNonNullElse(host.nestHostClass, host.name));
            int count = 0;
            for (MethodNode method : host.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (instruction instanceof InvokeDynamicInsnNode site
                            && site.bsm.getName().equals("metafactory")) {
                        String name = host.name + "$$" + ++count;
                        all.add(new CompileLambdas(name, site).write(host.version, nest.name));
                        nest.visitNestMember(name);
                        method.instructions.set(
                                site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc));
                    }
                }
            }
        }
        // A fixed time keeps the jar the same in every build.
        FileTime time = Files.getLastModifiedTime(root.resolve("META-INF/MANIFEST.MF"));
        for (ClassNode type : all) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            Files.setLastModifiedTime(Files.write(root.resolve(type.name + ".class"), writer.toByteArray()), time);
        }
    }

    private ClassNode write(int version, String nest) {
        String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
        int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
        lambda.visit(version, access, self.getInternalName(), null, OBJECT.getInternalName(), interfaces);
        lambda.visitNestHost(nest);
        writeFactory(writeConstructor());
        writeCall();
        return lambda;
    }

    private GeneratorAdapter method(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, lambda);
    }

    private Method writeConstructor() {
        Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
        GeneratorAdapter code = method(Opcodes.ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
        for (int k = 0; k < captured.length; k++) {
            lambda.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "$" + k, captured[k].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(k);
            code.putField(self, "$" + k, captured[k]);
        }
        code.returnValue();
        return constructor;
    }

    /** A lambda that captures nothing has one instance. */
    private void writeFactory(Method constructor) {
        GeneratorAdapter factory = method(Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
        GeneratorAdapter maker =
                captured.length > 0 ? factory : method(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"));
        maker.newInstance(self);
        maker.dup();
        maker.loadArgs();
        maker.invokeConstructor(self, constructor);
        if (maker != factory) {
            int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
            lambda.visitField(access, INSTANCE, self.getDescriptor(), null, null);
            maker.putStatic(self, INSTANCE, self);
            maker.returnValue();
            factory.getStatic(self, INSTANCE, self);
        }
        factory.returnValue();
    }

    /** Implements the method of the interface by a call of the body, or of the method that is referred to. */
    private void writeCall() {
        Type erased = (Type) site.bsmArgs[0];
        Handle body = (Handle) site.bsmArgs[1];
        Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
        Type owner = Type.getObjectType(body.getOwner());
        List<Type> taken = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        Type given = Type.getReturnType(body.getDesc());
        GeneratorAdapter code = method(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        int call = Opcodes.INVOKESTATIC;
        if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            code.newInstance(owner);
            code.dup();
            given = owner;
            call = Opcodes.INVOKESPECIAL;
        } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
            if (body.getTag() == Opcodes.H_INVOKESPECIAL
                    && !self.getInternalName().startsWith(body.getOwner() + "$$")) {
                throw new IllegalStateException("only its own class can call " + body);
            }
            taken.add(0, owner);
            call = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        }
        for (int k = 0; k < captured.length; k++) {
            code.loadThis();
            code.getField(self, "$" + k, captured[k]);
        }
        for (int k = 0; k < declared.length; k++) {
            code.loadArg(k);
            convert(code, erased.getArgumentTypes()[k], declared[k]);
            if (isPrimitive(declared[k]) || isPrimitive(taken.get(captured.length + k))) {
                convert(code, declared[k], taken.get(captured.length + k));
            }
        }
        code.visitMethodInsn(call, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
        // A method without a result may leave a value on its stack.
        if (erased.getReturnType().getSort() != Type.VOID) {
            convert(code, given, erased.getReturnType());
        }
        code.returnValue();
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (isPrimitive(to)) {
            // Of the wrappers that widen to a number, only Character is no Number.
            Type unboxed = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
            code.unbox(unboxed);
            code.cast(unboxed, to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }
}
