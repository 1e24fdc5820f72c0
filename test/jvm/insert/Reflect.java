import java.lang.annotation.Annotation;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;

/** Prints, in a stable order, each annotation that reflection sees in the classes of a folder. */
class Reflect {
    static final Set<String> lines = new TreeSet<>();

    public static void main(String[] args) throws Exception {
        Path root = Path.of(args[0]);
        try (var paths = Files.walk(root)) {
            for (Path path : paths.filter(it -> it.toString().endsWith(".class")).toList()) {
                String name = root.relativize(path).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
                type(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
            }
        }
        lines.forEach(System.out::println);
    }

    static void type(Class<?> type) {
        String where = type.getName();
        generic(where, type);
        use(where + " extends", type.getAnnotatedSuperclass());
        uses(where + " implements", type.getAnnotatedInterfaces());
        for (Field field : type.getDeclaredFields()) {
            own(field.toString(), field);
            use(field + " type", field.getAnnotatedType());
        }
        for (RecordComponent part : type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
            own(where + " " + part, part);
            use(where + " " + part + " type", part.getAnnotatedType());
        }
        for (Executable method : type.getDeclaredMethods()) executable(method);
        for (Executable constructor : type.getDeclaredConstructors()) executable(constructor);
    }

    static void executable(Executable it) {
        generic(it.toString(), it);
        use(it + " result", it.getAnnotatedReturnType());
        use(it + " receiver", it.getAnnotatedReceiverType());
        uses(it + " parameter type", it.getAnnotatedParameterTypes());
        uses(it + " throws", it.getAnnotatedExceptionTypes());
        Annotation[][] parameters = it.getParameterAnnotations();
        for (int i = 0; i < parameters.length; i++) add(it + " parameter " + i, parameters[i]);
    }

    static void generic(String where, GenericDeclaration owner) {
        own(where, owner);
        for (TypeVariable<?> variable : owner.getTypeParameters()) {
            own(where + " " + variable, variable);
            uses(where + " " + variable + " bound", variable.getAnnotatedBounds());
        }
    }

    static void uses(String where, AnnotatedType[] types) {
        for (int i = 0; i < types.length; i++) use(where + " " + i, types[i]);
    }

    static void use(String where, AnnotatedType type) {
        if (type == null) return;
        own(where, type);
        use(where + " outer", type.getAnnotatedOwnerType());
        if (type instanceof AnnotatedArrayType array) use(where + " element", array.getAnnotatedGenericComponentType());
        if (type instanceof AnnotatedParameterizedType it) uses(where + " argument", it.getAnnotatedActualTypeArguments());
        if (type instanceof AnnotatedWildcardType wildcard) {
            uses(where + " upper", wildcard.getAnnotatedUpperBounds());
            uses(where + " lower", wildcard.getAnnotatedLowerBounds());
        }
    }

    static void own(String where, AnnotatedElement element) {
        add(where, element.getDeclaredAnnotations());
    }

    static void add(String where, Annotation[] annotations) {
        for (Annotation annotation : annotations) {
            if (annotation.annotationType().getPackageName().equals("sample")) lines.add(where + ": " + annotation);
        }
    }
}
