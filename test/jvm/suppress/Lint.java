package demo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;

public class Lint {
    List field;
    int year = new Date().getYear();

    static class Saved implements Serializable {
        Object state;
    }

    static class Same {
        @Override
        public boolean equals(Object other) {
            return other == this;
        }
    }

    List result() {
        return new ArrayList<String>();
    }

    void parameter(List raw) {}

    void cast(Object any) {
        List<String> names = (List<String>) any;
    }

    <T> void spread(T... all) {}

    void each(List<List<String>> all) {
        for (List one : all) {}
    }

    void lambda(List<List<String>> all) {
        java.util.function.Consumer<List<String>> use = one -> {
            String text = (String) one.get(0);
        };
    }

    void pattern(Object any) {
        if (any instanceof List list) list.clear();
    }

    void fall(int n) {
        switch (n) {
            case 0:
                n++;
            case 1:
                n--;
        }
    }

    void fallInLambda() {
        java.util.function.IntConsumer use = n -> {
            switch (n) {
                case 0:
                    n++;
                case 1:
                    n--;
            }
        };
    }

    void divide() {
        int broken = 1 / 0;
    }

    void resource() throws Exception {
        try (java.io.StringReader unused = new java.io.StringReader("")) {}
    }

    void statics(Thread thread) {
        boolean was = thread.interrupted();
    }

    void empty(boolean flag) {
        if (flag);
    }

    void block() {
        String text = """
            trailing 
            """;
    }

    int last() {
        try {
            return 1;
        } finally {
            return 2;
        }
    }

    void compare(String a, String b) {
        boolean same = a == b;
    }

    byte[] bytes(String text) {
        return text.getBytes();
    }

    private void unusedMethod(int unusedParameter) {}

    /** {@link} @param nothing */
    void documented() {}

    /** @deprecated Use another. */
    void old() {}

    void stray() {
        /** Dangling. */
        int n = 0;
    }

    void caught() {
        try {
            old();
        } catch (RuntimeException e) {
        }
    }

    /** One too many. */
    /** The real one. */
    void twice() {}

    void typedLambda() {
        java.util.function.Consumer<List> use = (List raw) -> raw.clear();
    }

    void cases(Object any) {
        switch (any) {
            case List list -> list.clear();
            default -> {}
        }
    }

    @SafeVarargs
    static <T> Object[] leak(T... all) {
        Object[] leaked = all;
        return leaked;
    }

    void lossy(int n) {
        int sum = n += 1.5;
    }

    void finallyInLambda() {
        Runnable task = () -> {
            try {
                old();
            } finally {
                return;
            }
        };
    }

    void emptyInLambda(boolean flag) {
        Runnable task = () -> {
            if (flag);
        };
    }

    public static class Escapes {
        public Escapes() {
            String text = describe();
        }

        private String describe() {
            return toString();
        }
    }

    record Raw(List items) {}
}
