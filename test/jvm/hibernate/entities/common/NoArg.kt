package model

import jakarta.persistence.Entity
import jakarta.persistence.OneToMany
import jakarta.persistence.Transient

// Hibernate calls the constructor that kotlin-jpa adds, which runs no initialiser.

@Entity
class KotlinOwner(var name: String) : Row() {
    // naive: @field:NotNull
    @OneToMany
    var items: MutableSet<Target> = HashSet()

    companion object {
        @JvmStatic
        fun sample() = KotlinOwner("Ada")
    }
}

@Entity
class KotlinTransient(var name: String) : Row() {
    // naive: @field:NotNull
    @Transient
    var cache: Set<String> = HashSet()

    companion object {
        @JvmStatic
        fun sample() = KotlinTransient("Ada")
    }
}

@Entity
class KotlinJvmTransient(var name: String) : Row() {
    // naive: @field:NotNull
    @kotlin.jvm.Transient
    var cache: Set<String> = HashSet()

    companion object {
        @JvmStatic
        fun sample() = KotlinJvmTransient("Ada")
    }
}

/** Has a constructor without parameters, so the plugin adds none. */
@Entity
class KotlinInitialised : Row() {
    // naive: @field:NotNull
    @Transient
    var cache: Set<String> = HashSet()
}
