import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.module.ModuleFinder;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Executable;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Says where the generated annotations show in one compiled source: "field x", "method m parameter", "class X".
 * After "type" come the steps into it: "[" an element, "0" a type argument, "*" a bound, "." the outer type.
 */
record Sightings(String name) {
    /** As the JDK prints an annotation, be it inside a container or not. */
    private static final Pattern PRINTED = Pattern.compile("@d\\.(A\\d+)(?![\\w.$])(?:\\((?:value=)?(\\d+)\\))?");
    private static final Pattern DESCRIPTOR = Pattern.compile("Ld/(A\\d+);");

    void inText(String where, String printed) {
        PRINTED.matcher(printed).results().forEach(it ->
            Examine.answer(name, "seen", where, it.group(1), it.group(2) == null ? "0" : it.group(2)));
    }

    void inCompiled(Path classes, ClassLoader loader) throws Exception {
        Path folder = classes.resolve(name);
        if (!Files.exists(folder)) return;
        try (var files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String simple = file.getFileName().toString().replace(".class", "");
                if (simple.equals("module-info")) inModule(folder, loader);
                else inClass(Class.forName(name + "." + simple, false, loader));
                inCode(file);
            }
        } catch (java.lang.annotation.AnnotationFormatError error) {
            Examine.answer(name, "rejected", "reflection fails: " + error.getMessage());
        }
    }

    private void inModule(Path folder, ClassLoader loader) {
        var boot = ModuleLayer.boot();
        var modules = boot.configuration().resolve(ModuleFinder.of(folder), ModuleFinder.of(), Set.of(name));
        on("module", boot.defineModulesWithOneLoader(modules, loader).findModule(name).orElseThrow());
    }

    private void inClass(Class<?> type) {
        String where = "class " + type.getSimpleName();
        if (type.getName().endsWith("package-info")) on("package", type.getPackage());
        else on(where, type);
        inTypeParameters(where, type);
        inType("supertype", type.getAnnotatedSuperclass());
        for (var it : type.getAnnotatedInterfaces()) inType("supertype", it);
        for (var it : type.getDeclaredFields()) on("field " + it.getName(), it, it.getAnnotatedType());
        for (var it : type.getDeclaredMethods()) inExecutable("method " + it.getName(), it);
        for (var it : type.getDeclaredConstructors()) inExecutable("constructor", it);
        if (type.isRecord())
            for (var it : type.getRecordComponents()) on("component " + it.getName(), it, it.getAnnotatedType());
        for (var it : type.getDeclaredAnnotations()) {
            if (!it.annotationType().getName().equals("kotlin.Metadata")) continue;
            DESCRIPTOR.matcher(it.toString()).results().forEach(found ->
                Examine.answer(name, "seen", "metadata", found.group(1)));
        }
    }

    private void inExecutable(String where, Executable executable) {
        on(where, executable, executable.getAnnotatedReturnType());
        inTypeParameters(where, executable);
        if (executable instanceof Method) inType("receiver", executable.getAnnotatedReceiverType());
        for (var it : executable.getAnnotatedExceptionTypes()) inType("throws", it);
        for (var it : executable.getParameters()) on(where + " parameter", it, it.getAnnotatedType());
    }

    private void inTypeParameters(String where, GenericDeclaration declaration) {
        for (var parameter : declaration.getTypeParameters()) {
            on(where + " <" + parameter.getName() + ">", parameter);
            for (var bound : parameter.getAnnotatedBounds()) inType("bound", bound);
        }
    }

    private void inType(String where, AnnotatedType type) {
        if (type == null) return;
        on(where, type);
        inType(where + " .", type.getAnnotatedOwnerType());
        if (type instanceof AnnotatedArrayType array) inType(where + " [", array.getAnnotatedGenericComponentType());
        if (type instanceof AnnotatedParameterizedType generic) {
            var arguments = generic.getAnnotatedActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) inType(where + " " + i, arguments[i]);
        }
        if (type instanceof AnnotatedWildcardType wildcard) {
            var lower = wildcard.getAnnotatedLowerBounds();
            for (var it : lower.length > 0 ? lower : wildcard.getAnnotatedUpperBounds()) inType(where + " *", it);
        }
    }

    /** Reflection does not reach the type annotations of a method's code, but the class file has them. */
    private void inCode(Path file) throws Exception {
        for (var method : ClassFile.of().parse(file).methods()) {
            var found = method.code().flatMap(it -> it.findAttribute(Attributes.runtimeVisibleTypeAnnotations()));
            if (found.isEmpty()) continue;
            for (var it : found.get().annotations()) {
                DESCRIPTOR.matcher(it.annotation().toString()).results().forEach(type ->
                    Examine.answer(name, "seen", "code" + " step".repeat(it.targetPath().size()), type.group(1)));
            }
        }
    }

    private void on(String where, AnnotatedElement element, AnnotatedType type) {
        on(where, element);
        inType(where + " type", type);
    }

    private void on(String where, AnnotatedElement element) {
        inText(where, Arrays.toString(element.getDeclaredAnnotations()));
    }
}
