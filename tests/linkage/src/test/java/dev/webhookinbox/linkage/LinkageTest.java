package dev.webhookinbox.linkage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.ThrowingFunction;

/** The core and the test kit are compiled once, and must link on each generation of Spring Boot. */
class LinkageTest {

    private final Linker linker = new Linker();

    @Test
    void everyClassMethodAndFieldThatTheSharedJarsUseIsThere() throws IOException {
        List<ClassFile> ours = Stream.of(new PathMatchingResourcePatternResolver()
                        .getResources("classpath*:dev/webhookinbox/**/*.class"))
                .map(ThrowingFunction.of(resource -> new ClassFile(resource.getInputStream())))
                .filter(file -> !file.name.startsWith("dev/webhookinbox/linkage/"))
                .toList();

        assertThat(ours)
                .extracting(file -> file.name)
                .contains("dev/webhookinbox/WebhookListener", "dev/webhookinbox/test/WebhookTester");
        assertThat(ours.stream().flatMap(file -> linker.faultsIn(file).stream()))
                .isEmpty();
    }

    @Test
    void aMissingClassAChangedReturnTypeAndANewAbstractMethodAreFound() {
        ClassWriter broken = new ClassWriter(0);
        broken.visit(Opcodes.V17, 0, "Broken", null, "java/lang/Object", new String[] {"java/lang/Runnable"});
        MethodVisitor code = broken.visitMethod(0, "call", "()V", null, null);
        code.visitTypeInsn(Opcodes.NEW, "org/springframework/Absent");
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/String", "length", "()J", false);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/String", "length", "()I", false);

        assertThat(linker.faultsIn(new ClassFile(new ByteArrayInputStream(broken.toByteArray()))))
                .containsExactly(
                        "Broken does not implement run()V",
                        "Broken lacks java/lang/String.length()J",
                        "Broken lacks org/springframework/Absent");
    }
}
