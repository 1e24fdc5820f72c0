package sample;

import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.util.*;

@D(1) @Invisible(2)
abstract class Signatures<@T(3) K extends @T(4) Object & @T(5) Comparable<@T(6) K>, V extends @T(7) Runnable>
        extends @T(8) ArrayList<@T(9) K> implements @T(10) Serializable, Comparable<@T(11) String> {
    @D(12) @T(13) int plain;
    @T(14) String @T(15) [] @T(16) [] grid;
    @Both(17) String[] twice;
    String @Both(18) [] onArray;
    List<@Both(19) String> inside;
    Map.@T(20) Entry<@T(21) ? extends @T(22) K, ? super int @T(23) []> entry;
    java.util.@T(24) List<String> qualified;
    @Both(25) java.lang.String onDeclarationOnly() { return ""; }
    @T(26) Signatures<K, V>.@T(27) Inner<@T(28) String> nested;
    @T(29) Inner<String> unqualified;
    int cStyle @T(30) [];

    @Values(texts = {"a\n\"b\"", "é"}, letter = '\'', big = 1L << 40, ratio = -0.5, type = int[].class,
            kind = ElementType.FIELD, nested = @D(31))
    @T(32) Signatures(@D(33) @T(34) String @T(35) ... rest) throws @T(36) IOException {}

    @R(37) @R(38) abstract void repeated(List<@R(39) @R(40) String> list);
    @R(41) @R(42) abstract String repeatedTwice();
    abstract <@T(43) E extends @T(44) Number> @T(45) E overload(@T(46) Signatures<K, V> this, @D(47) E e);
    abstract void overload(@D(48) K key);
    abstract void overload(@D(49) V[] values, @Both(50) long count);

    @D(51) public int compareTo(@D(52) String bridged) { return 0; }

    class Inner<X> {
        Inner(@T(53) Signatures<K, V> Signatures.this, @D(54) @T(55) String first, @Both(56) int second) {}
        void own(Signatures<K, V>.@T(57) Inner<@T(58) X> this) {}
    }

    enum Level {
        @D(59) LOW(1),
        @D(60) @T(61) HIGH(2) { @D(62) void act(@T(63) int times) {} };

        Level(@D(64) @T(65) int rank) {}
        void act(int times) {}
    }

    record Point(@D(66) int x, @T(67) List<@T(68) String> names, @Both(69) String... rest) {}

    record Compact(@D(70) @T(71) String name) {
        @D(72) Compact {}
    }

    record Written(@D(73) @T(74) String name) {
        Written(@D(75) @T(76) String name) { this.name = name; }
        @D(77) public @T(78) String name() { return name; }
    }

    record Alike(@D(79) String name) {
        Alike(@D(79) String name) { this.name = name; }
        @D(79) public String name() { return name; }
    }

    @interface Note { @D(80) @T(81) String value(); }

    Object locals(String captured) {
        class Local { Local(@D(82) @T(83) int size) { captured.length(); } }
        class Generic<@T(84) G> { @D(85) G held; }
        return new Object() { @D(86) Object inner = new Object() { @D(87) int deep; }; };
    }

    static void staticLocals(int captured) {
        class Local { Local(@D(88) String own, @Both(89) int size) { System.out.println(captured); } }
    }
}
