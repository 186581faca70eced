package dev.webhookinbox.linkage;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.asm.Opcodes;

/** Resolves a class's references against the class path, as the JVM would only when each of them is first used. */
final class Linker {

    private final Map<String, Optional<ClassFile>> classes = new HashMap<>();

    /** What would fail in this class, each as a sentence. */
    List<String> faultsIn(ClassFile file) {
        return Stream.of(
                        file.usedTypes.stream()
                                .filter(type -> find(type).isEmpty())
                                .map(type -> "lacks " + type),
                        file.usedMembers.stream()
                                .filter(use -> find(use.owner()).isPresent() && !resolves(use))
                                .map(use -> "lacks " + use.owner() + "." + use.member()),
                        unimplementedIn(file).map(method -> "does not implement " + method))
                .flatMap(faults -> faults)
                .map(fault -> file.name + " " + fault)
                .sorted()
                .toList();
    }

    private Optional<ClassFile> find(String name) {
        return classes.computeIfAbsent(name, key -> {
            InputStream bytes = ClassLoader.getSystemResourceAsStream(name + ".class");
            return Optional.ofNullable(bytes).map(ClassFile::new);
        });
    }

    /** The class and all that it inherits from, with its superclasses before any interface of its own. */
    private Stream<ClassFile> ancestry(ClassFile file) {
        return Stream.concat(
                Stream.of(file),
                file.supertypes.stream().flatMap(name -> find(name).stream()).flatMap(this::ancestry));
    }

    private boolean resolves(ClassFile.Use use) {
        ClassFile owner = find(use.owner()).orElseThrow();
        if (use.ofAnInterface() != null && use.ofAnInterface() != owner.is(Opcodes.ACC_INTERFACE)) {
            return false;
        }
        // The compiler has checked what is ours.
        int visible = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;
        return (use.member().startsWith("<init>") ? Stream.of(owner) : ancestry(owner))
                .anyMatch(each -> each.members.containsKey(use.member())
                        && has(each, use.member(), Opcodes.ACC_STATIC) == use.isStatic()
                        && (has(each, use.member(), visible) || each.name.startsWith("dev/webhookinbox/")));
    }

    private Stream<String> unimplementedIn(ClassFile file) {
        List<ClassFile> all =
                file.is(Opcodes.ACC_ABSTRACT) ? List.of() : ancestry(file).toList();
        return all.stream()
                .flatMap(each -> each.members.keySet().stream())
                .distinct()
                .filter(member -> all.stream()
                        .allMatch(
                                each -> !each.members.containsKey(member) || has(each, member, Opcodes.ACC_ABSTRACT)));
    }

    private static boolean has(ClassFile file, String member, int flags) {
        return (file.members.get(member) & flags) != 0;
    }
}
