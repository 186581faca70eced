package dev.webhookinbox.it.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.webhookinbox.it.support.Scratch;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.time.Clock;
import java.time.Duration;
import java.util.Date;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/**
 * A Java agent that sets one process's wall clock off by {@code -Dclock.skew}, a duration. The JVM's two native clocks cannot
 * be replaced, so it adds the difference wherever one of them is called.
 */
public final class SkewedClock implements ClassFileTransformer {

    static final String PROPERTY = "clock.skew";

    private final Map<String, Long> offsets;

    private SkewedClock(Duration skew) {
        this.offsets = Map.of("currentTimeMillis", skew.toMillis(), "getNanoTimeAdjustment", skew.toNanos());
    }

    /** The JVM's option. The agent's classes come from the class path. */
    static String option() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", SkewedClock.class.getName());
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        Path jar = Scratch.directory().resolve("skewed-clock.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return "-javaagent:" + jar;
    }

    public static void premain(@Nullable String unused, Instrumentation jvm) throws UnmodifiableClassException {
        String skew = System.getProperty(PROPERTY);
        if (skew != null) {
            jvm.addTransformer(new SkewedClock(Duration.parse(skew)), true);
            jvm.retransformClasses(Clock.class, Clock.systemUTC().getClass(), Date.class);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            String name,
            @Nullable Class<?> loaded,
            ProtectionDomain domain,
            byte[] code) {
        String text = new String(code, ISO_8859_1);
        if (offsets.keySet().stream().noneMatch(text::contains)) {
            return null;
        }
        ClassWriter changed = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(code)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, changed) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String method, String type, String signature, String[] thrown) {
                                return new Shift(super.visitMethod(access, method, type, signature, thrown));
                            }
                        },
                        0);
        return changed.toByteArray();
    }

    private final class Shift extends MethodVisitor {

        Shift(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
            super.visitMethodInsn(opcode, owner, method, type, isInterface);
            if (offsets.containsKey(method)
                    && (owner.equals("java/lang/System") || owner.equals("jdk/internal/misc/VM"))) {
                super.visitLdcInsn(offsets.get(method));
                super.visitInsn(Opcodes.LADD);
            }
        }
    }
}
