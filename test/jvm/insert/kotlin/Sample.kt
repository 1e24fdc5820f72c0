@file:F(1)

package sample

@D(2) fun top(@D(3) text: String, vararg rest: Int): Int = rest.size + text.length
@D(4) fun @receiver:D(5) String.extension(@D(6) times: Int): String = repeat(times)
@D(7) suspend fun waits(@D(8) millis: Long): List<@T(9) String> = listOf("$millis")
@D(10) @JvmName("renamed") fun named(@D(11) list: List<Int>) {}
@field:D(12) @get:D(13) var counter: Int = 0
@get:D(14) val String.initial: Char get() = this[0]
@property:D(15) val Int.twice: Int get() = this * 2
@property:D(16) val Long.twice: Long get() = this * 2
@D(17) const val LIMIT = 3

@D(18)
class Sites @D(19) constructor(
    @param:D(20) @field:D(21) @get:D(22) @set:D(23) @setparam:D(24) @property:D(25) var all: String,
    @param:D(26) val onlyParameter: Int,
    @field:D(27) val onlyField: Int,
    @D(28) plain: Long,
) {
    @delegate:D(29) val lazily: String by lazy { "$plain" }
    @field:D(30) @JvmField var open: Int = 0
    @get:D(31) @set:D(32) var isReady: Boolean = false
    @field:D(33) lateinit var late: String
    var written: Int = 0
        @D(34) get
        @D(35) set(@D(36) value) { field = value }

    @D(37) constructor(@D(38) text: String) : this(text, 0, 0, 0)

    @D(39) @JvmOverloads fun overloads(@D(40) first: String, @D(41) second: Int = 0, @D(42) third: Long = 0) {}
    @D(43) internal fun hidden(@D(44) id: Id) {}
    @R(45) @R(46) fun repeated() {}
    @Values(texts = ["a$", "b"], type = String::class, level = Level.LOW, nested = D(47)) fun values() {}
    fun <@T(48) E : @T(49) Number> generic(map: Map<@T(50) String, List<@T(51) E>>): @T(52) String = "$map"
    fun overload(@D(53) one: Int) {}
    fun overload(@D(54) one: String) {}
    fun higher(@D(55) block: (Int) -> Unit, array: Array<@T(56) String>) {}
    suspend fun @T(57) String.both(@D(58) other: @T(59) Int) {}

    inner class Inner(@D(60) size: Int)

    @D(61)
    companion object {
        @D(62) @JvmStatic fun create(@D(63) text: String): Sites = Sites(text)
        @D(64) fun plain() {}
        @field:D(65) @get:D(66) val shared: Int = 0
    }
}

class Overloaded @D(67) @JvmOverloads constructor(@D(68) first: String, @D(69) second: Int = 0)

class Defaults @D(70) constructor(@D(71) size: Int = 0)

data class Person(@param:D(72) @field:D(73) @get:D(74) val name: String, val tags: List<@T(75) String>)

enum class Level(@D(76) rank: Int) {
    @D(77) LOW(1),
    HIGH(2) { @D(78) override fun act() {} };

    open fun act() {}
}

@D(79) object Single {
    @D(80) @JvmStatic fun run(@D(81) times: Int) {}
}

interface Shape {
    @property:D(82) @get:D(83) val area: Double
    @D(84) fun draw(@D(85) scale: Int) {}
}

class Square : @T(86) Shape, Comparable<@T(87) Square> {
    override val area: Double = 1.0
    @D(88) override fun compareTo(@D(89) other: Square): Int = 0
}

class Framed(inner: Shape) : Shape by inner

@JvmInline value class Id(@get:D(90) val raw: String) {
    @D(91) fun show(@D(92) width: Int): String = raw.take(width)
}
