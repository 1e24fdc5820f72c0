import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.PackageNameFilter.excludePackageNames;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.mockito.Mockito;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;

/** Runs the tests in each class folder. For each whose context starts, prints the mocks in it and in the test's fields. */
public class Mocks implements BeforeTestExecutionCallback {
    static String folder;

    public static void main(String[] folders) throws Exception {
        for (String name : folders) {
            folder = name;
            Thread.currentThread().setContextClassLoader(new URLClassLoader(new URL[] {Path.of(name).toUri().toURL()}));
            LauncherFactory.create().execute(LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClasspathRoots(Set.of(Path.of(name))))
                .filters(excludePackageNames("routes"))
                .configurationParameter("junit.jupiter.extensions.autodetection.enabled", "true")
                .build());
        }
    }

    @Override
    public void beforeTestExecution(ExtensionContext test) {
        var context = SpringExtension.getApplicationContext(test);
        String prefix = folder + "\t" + test.getRequiredTestClass().getName() + " ";
        System.out.println(prefix + "starts");
        for (String name : context.getBeanDefinitionNames()) {
            Object bean = context.getBean(name);
            if (!Mockito.mockingDetails(bean).isMock()) continue;
            System.out.println(prefix + "has " + name + ": " + describe(bean));
            ReflectionUtils.doWithFields(test.getRequiredTestClass(), field -> {
                field.setAccessible(true);
                if (field.get(test.getRequiredTestInstance()) == bean)
                    System.out.println(prefix + "holds " + name + " in " + field.getName());
            });
        }
    }

    static String describe(Object mock) {
        var settings = Mockito.mockingDetails(mock).getMockCreationSettings();
        // Both libraries keep the time of the reset in a listener.
        var resets = settings.getInvocationListeners().stream().map(it -> ReflectionTestUtils.getField(it, "reset"));
        return settings.getTypeToMock().getSimpleName() + " " + settings.getDefaultAnswer()
            + " reset " + resets.toList() + " " + settings.getExtraInterfaces() + " " + settings.getSerializableMode();
    }
}
