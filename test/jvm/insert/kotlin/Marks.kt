package sample

annotation class D(val value: Int)

@Target(AnnotationTarget.TYPE, AnnotationTarget.TYPE_PARAMETER)
annotation class T(val value: Int)

@Target(AnnotationTarget.FILE)
annotation class F(val value: Int)

@Repeatable
annotation class R(val value: Int)

annotation class Values(val texts: Array<String>, val type: kotlin.reflect.KClass<*>, val level: Level, val nested: D)
