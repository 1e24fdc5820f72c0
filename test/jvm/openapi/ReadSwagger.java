import io.swagger.jaxrs.Reader;
import io.swagger.models.Swagger;
import io.swagger.util.Json;
import java.util.HashSet;
import java.util.Set;

/** Prints what swagger-core 1.x reads from the named classes. */
public class ReadSwagger {
    public static void main(String[] names) throws Exception {
        Set<Class<?>> classes = new HashSet<>();
        for (String name : names) classes.add(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
        System.out.println(Json.pretty(new Reader(new Swagger()).read(classes)));
    }
}
