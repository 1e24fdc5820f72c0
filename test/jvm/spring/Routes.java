import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import org.springframework.cloud.openfeign.support.SpringMvcContract;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** For each class folder, prints the routes that Spring MVC registers and the requests that Feign would send. */
class Routes {
    public static void main(String[] folders) throws Exception {
        for (String folder : folders) {
            var loader = new URLClassLoader(new URL[] {new File(folder).toURI().toURL()});
            var context = new AnnotationConfigApplicationContext();
            context.setClassLoader(loader);
            context.scan("routes");
            context.registerBean(RequestMappingHandlerMapping.class);
            context.refresh();
            context.getBean(RequestMappingHandlerMapping.class).getHandlerMethods().forEach((route, method) ->
                System.out.println(folder + "\t" + method + " " + route + " named " + route.getName()));
            var client = loader.loadClass("routes.StockClient");
            for (var method : new SpringMvcContract().parseAndValidateMetadata(client)) {
                var request = method.template();
                System.out.println(folder + "\t" + String.join(
                    " ", method.configKey(), request.method(), request.url(), request.headers().toString()));
            }
        }
    }
}
