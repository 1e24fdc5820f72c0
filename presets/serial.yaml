description: Adds @Serial to the fields and methods that Java's serialization uses, from Java 14 on
# Kotlin is left alone, since none of its tools reads the annotation.
rules:
  - name: serial-version
    reason: serialization reads this field
    match:
      language: java
      javaVersion: ">=14"
      kind: field
      name: serialVersionUID
      modifiers: [static, final]
      type: long
      # Serialization ignores all such members of an enum or an interface.
      in: &serializable
        subtypeOf: [java.io.Serializable, "!java.lang.Enum"]
        modifiers: "!interface"
    add: java.io.Serial

  - name: serial-substitute
    reason: serialization calls this method
    match:
      language: java
      javaVersion: ">=14"
      kind: method
      name: [writeReplace, readResolve]
      modifiers: ["!static", "!abstract"]
      parameterTypes: []
      type: java.lang.Object
      in: *serializable
    add: java.io.Serial

  - name: serial-fields
    reason: serialization reads this field
    match:
      language: java
      javaVersion: ">=14"
      kind: field
      name: serialPersistentFields
      modifiers: [private, static, final]
      type: java.io.ObjectStreamField[]
      # A record and an Externalizable class are written in other ways, without these members.
      in: &writtenByFields
        subtypeOf: [java.io.Serializable, "!java.lang.Enum", "!java.io.Externalizable"]
        modifiers: ["!interface", "!record"]
    add: java.io.Serial

  - name: serial-write
    reason: serialization calls this method
    match:
      language: java
      javaVersion: ">=14"
      kind: method
      name: writeObject
      modifiers: [private, "!static"]
      parameterTypes: [java.io.ObjectOutputStream]
      type: void
      in: *writtenByFields
    add: java.io.Serial

  - name: serial-read
    reason: serialization calls this method
    match:
      language: java
      javaVersion: ">=14"
      kind: method
      name: readObject
      modifiers: [private, "!static"]
      parameterTypes: [java.io.ObjectInputStream]
      type: void
      in: *writtenByFields
    add: java.io.Serial

  - name: serial-no-data
    reason: serialization calls this method
    match:
      language: java
      javaVersion: ">=14"
      kind: method
      name: readObjectNoData
      modifiers: [private, "!static"]
      parameterTypes: []
      type: void
      in: *writtenByFields
    add: java.io.Serial
