import io.swagger.v3.core.util.Json;
import io.swagger.v3.jaxrs2.Reader;
import io.swagger.v3.oas.models.OpenAPI;
import java.util.HashSet;
import java.util.Set;

/** Prints what swagger-core 2.x reads from the named classes. */
public class ReadOpenApi {
    public static void main(String[] names) throws Exception {
        Set<Class<?>> classes = new HashSet<>();
        for (String name : names) classes.add(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
        System.out.println(Json.pretty(new Reader(new OpenAPI()).read(classes)));
    }
}
