import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;

/** Prints the members of the named classes that serialization uses, and those that are marked. Each version is 7. */
class SerialMembers {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Class<?> type = Class.forName(name);
            for (var members : List.of(type.getDeclaredFields(), type.getDeclaredMethods()))
                for (var member : members)
                    if (member.getAnnotations().length > 0) System.out.println("marked " + name + " " + member.getName());
            ObjectStreamClass description = ObjectStreamClass.lookup(type);
            // No object has an interface as its class.
            if (description == null || type.isInterface()) continue;
            if (description.getSerialVersionUID() == 7) System.out.println("used " + name + " serialVersionUID");
            if (description.getField("listed") != null) System.out.println("used " + name + " serialPersistentFields");
            for (String hook : List.of("writeObject", "readObject", "readObjectNoData", "writeReplace", "readResolve")) {
                Field found = ObjectStreamClass.class.getDeclaredField(hook + "Method");
                found.setAccessible(true);
                if (found.get(description) instanceof Member method && method.getDeclaringClass() == type)
                    System.out.println("used " + name + " " + hook);
            }
        }
    }
}
