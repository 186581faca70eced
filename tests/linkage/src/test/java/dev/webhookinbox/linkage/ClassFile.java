package dev.webhookinbox.linkage;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** What a class file declares, and what its code refers to. */
final class ClassFile extends ClassVisitor {

    String name = "";
    int access;

    /** Its superclass first, and then its interfaces. */
    final List<String> supertypes = new ArrayList<>();

    /** The access flags of its fields and methods, by their name and descriptor. */
    final Map<String, Integer> members = new HashMap<>();

    final Set<String> usedTypes = new HashSet<>();
    final Set<Use> usedMembers = new HashSet<>();

    ClassFile(InputStream bytes) {
        super(SpringAsmInfo.ASM_VERSION);
        try (bytes) {
            new ClassReader(bytes).accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean is(int flag) {
        return (access & flag) != 0;
    }

    @Override
    public void visit(
            int version,
            int flags,
            String own,
            @Nullable String generics,
            @Nullable String parent,
            String[] interfaces) {
        name = own;
        access = flags;
        if (parent != null) {
            supertypes.add(parent);
        }
        supertypes.addAll(List.of(interfaces));
        usedTypes.addAll(supertypes);
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int flags, String field, String descriptor, @Nullable String generics, @Nullable Object value) {
        members.put(field + descriptor, flags);
        use(Type.getType(descriptor));
        return null;
    }

    @Override
    public MethodVisitor visitMethod(
            int flags, String method, String descriptor, @Nullable String generics, String @Nullable [] exceptions) {
        members.put(method + descriptor, flags);
        use(Type.getType(descriptor));
        return new Code();
    }

    private void use(Type type) {
        switch (type.getSort()) {
            case Type.OBJECT -> usedTypes.add(type.getInternalName());
            case Type.ARRAY -> use(type.getElementType());
            case Type.METHOD -> {
                List.of(type.getArgumentTypes()).forEach(this::use);
                use(type.getReturnType());
            }
            default -> {}
        }
    }

    private void use(String owner, String member, boolean isStatic, @Nullable Boolean ofAnInterface) {
        use(Type.getObjectType(owner));
        if (!owner.startsWith("[")) {
            usedMembers.add(new Use(owner, member, isStatic, ofAnInterface));
        }
    }

    /** A field or method as the JVM looks it up. For a field, it does not matter whether the owner is an interface. */
    record Use(
            String owner,
            String member,
            boolean isStatic,
            @Nullable Boolean ofAnInterface) {}

    private final class Code extends MethodVisitor {

        Code() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            use(Type.getObjectType(type));
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
            if (type != null) {
                usedTypes.add(type);
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
            use(owner, field + descriptor, opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC, null);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean ofAnInterface) {
            use(owner, method + descriptor, opcode == Opcodes.INVOKESTATIC, ofAnInterface);
        }

        @Override
        public void visitLdcInsn(Object constant) {
            if (constant instanceof Type type) {
                use(type);
            } else if (constant instanceof Handle handle && handle.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                use(
                        handle.getOwner(),
                        handle.getName() + handle.getDesc(),
                        handle.getTag() == Opcodes.H_INVOKESTATIC,
                        handle.isInterface());
            }
        }

        /** A lambda names the method that it implements, which its interface must have. */
        @Override
        public void visitInvokeDynamicInsn(String method, String descriptor, Handle bootstrap, Object... arguments) {
            List.of(arguments).forEach(this::visitLdcInsn);
            if (bootstrap.getOwner().endsWith("/LambdaMetafactory")) {
                use(Type.getReturnType(descriptor).getInternalName(), method + arguments[0], false, true);
            }
        }
    }
}
