package sample;

import java.io.*;
import java.util.*;
import java.util.function.*;

class Code {
    static Object shared = new @T(1) ArrayList<@T(2) String>();
    Object own = new @T(3) StringBuilder();
    Supplier<Object> lazy = () -> new @T(4) Object();

    Code() {}
    <X> Code(X any) {}
    Code(int size) { <@T(5) String>this("" + size); }

    void locals(List<String> names) throws IOException {
        @T(6) String first = "";
        for (@T(7) String name : names) { @T(8) int same = name.length(); first += same; }
        for (@T(9) int same = 0; same < 2; same++) first += same;
        try (@T(10) Reader reader = new @T(11) StringReader(first)) {
            reader.read();
        } catch (@T(12) IllegalStateException | @T(13) EOFException e) {
            throw e;
        } catch (@T(14) RuntimeException e) {
            first = null;
        }
    }

    Object casts(Object any, long wide) {
        String text = (@T(15) String) any;
        String again = (String) (@T(16) CharSequence) any;
        int narrow = (@T(17) int) wide;
        Object same = (@T(18) Object) text;
        Object both = (@T(19) Runnable & @T(20) Serializable) any;
        if (any instanceof @T(21) String || any instanceof @T(22) List<@T(23) ?>) return again + narrow;
        if (any instanceof @T(24) Integer number) return number;
        return (@T(25) String @T(26) []) any;
    }

    Object creations(int size) {
        Object[] all = {new Object(), new @T(27) Object(), new @T(28) int @T(29) [size] @T(30) []};
        Object nested = new @T(31) StringBuilder(new @T(32) StringBuilder("a"));
        Object listed = new @T(33) String @T(34) [] {"a", new String()};
        Object generic = new <@T(35) String>Code("a");
        Object anonymous = new @T(36) Comparable<@T(37) String>() { public int compareTo(String o) { return 0; } };
        return Arrays.asList(all, nested, listed, generic, anonymous);
    }

    Object calls(List<String> names) {
        Object empty = Collections.<@T(38) String>emptyList();
        Object chain = Optional.empty().<@T(39) Object>map(null).map(null);
        String cast = Objects.<@T(50) String>requireNonNull(names.isEmpty() ? "" : "a" + System.nanoTime());
        return Arrays.<@T(40) Object>asList(empty, chain, Collections.<@T(41) String>singleton(names.get(0)));
    }

    Object functions() {
        Function<String, Integer> length = @T(42) String::length;
        Supplier<List<String>> fresh = @T(43) ArrayList<@T(44) String>::new;
        Supplier<List<String>> empty = Collections::<@T(45) String>emptyList;
        Function<String, Object> lambda = (@T(46) String text) -> { @T(47) Object held = text; return held; };
        BiFunction<String, String, Object> other = (String a, @T(48) String b) -> new @T(49) Object[] {a, b, length};
        return Arrays.asList(fresh, empty, lambda, other);
    }
}
