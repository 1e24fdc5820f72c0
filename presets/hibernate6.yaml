description: Hibernate 5's @Type strings, @TypeDef and @Where to what Hibernate 6 has instead

# By the names of a type in Hibernate 5, and then by the attribute's Java type: what stores the same values in the same
# column. [] stands for Hibernate 6's default, and {} for a type without a counterpart. A name that a @TypeDef defines
# is looked up by its typeClass, and a class that is not listed is taken for a UserType.
hibernateTypes:
  # Booleans
  yes_no, org.hibernate.type.YesNoType:
    boolean, java.lang.Boolean: jakarta.persistence.Convert(converter = org.hibernate.type.YesNoConverter.class)
  true_false, org.hibernate.type.TrueFalseType:
    boolean, java.lang.Boolean: jakarta.persistence.Convert(converter = org.hibernate.type.TrueFalseConverter.class)
  numeric_boolean, org.hibernate.type.NumericBooleanType:
    boolean, java.lang.Boolean: jakarta.persistence.Convert(converter = org.hibernate.type.NumericBooleanConverter.class)
  boolean, java.lang.Boolean, org.hibernate.type.BooleanType:
    boolean, java.lang.Boolean: []

  # Text. Hibernate 6 limits LONGVARCHAR to 32,600 characters, and LONG32VARCHAR is what Hibernate 5 meant by it.
  text, org.hibernate.type.TextType:
    java.lang.String: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.LONG32VARCHAR)
  materialized_clob, org.hibernate.type.MaterializedClobType:
    java.lang.String: jakarta.persistence.Lob
  clob, java.sql.Clob, org.hibernate.type.ClobType:
    java.sql.Clob: []
  nstring, org.hibernate.type.StringNVarcharType:
    java.lang.String: org.hibernate.annotations.Nationalized
  string, java.lang.String, org.hibernate.type.StringType:
    java.lang.String: []
  character, char, java.lang.Character, org.hibernate.type.CharacterType:
    char, java.lang.Character: []
  characters, org.hibernate.type.CharArrayType:
    "char[]": []

  # Bytes
  image, org.hibernate.type.ImageType:
    "byte[]": org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.LONG32VARBINARY)
  materialized_blob, org.hibernate.type.MaterializedBlobType:
    "byte[]": jakarta.persistence.Lob
  blob, java.sql.Blob, org.hibernate.type.BlobType:
    java.sql.Blob: []
  binary, org.hibernate.type.BinaryType:
    "byte[]": []

  # UUIDs
  uuid-char, org.hibernate.type.UUIDCharType:
    java.util.UUID: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.VARCHAR)
  uuid-binary, org.hibernate.type.UUIDBinaryType:
    java.util.UUID: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.BINARY)
  pg-uuid, org.hibernate.type.PostgresUUIDType:
    java.util.UUID: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.UUID)

  # Numbers
  byte, java.lang.Byte, org.hibernate.type.ByteType:
    byte, java.lang.Byte: []
  short, java.lang.Short, org.hibernate.type.ShortType:
    short, java.lang.Short: []
  integer, int, java.lang.Integer, org.hibernate.type.IntegerType:
    int, java.lang.Integer: []
  long, java.lang.Long, org.hibernate.type.LongType:
    long, java.lang.Long: []
  float, java.lang.Float, org.hibernate.type.FloatType:
    float, java.lang.Float: []
  double, java.lang.Double, org.hibernate.type.DoubleType:
    double, java.lang.Double: []
  big_decimal, java.math.BigDecimal, org.hibernate.type.BigDecimalType:
    java.math.BigDecimal: []
  big_integer, java.math.BigInteger, org.hibernate.type.BigIntegerType:
    java.math.BigInteger: []

  # Dates and times
  date, java.sql.Date, org.hibernate.type.DateType:
    java.util.Date: jakarta.persistence.Temporal(jakarta.persistence.TemporalType.DATE)
    java.sql.Date: []
  time, java.sql.Time, org.hibernate.type.TimeType:
    java.util.Date: jakarta.persistence.Temporal(jakarta.persistence.TemporalType.TIME)
    java.sql.Time: []
  timestamp, java.sql.Timestamp, java.util.Date, org.hibernate.type.TimestampType:
    java.util.Date: jakarta.persistence.Temporal(jakarta.persistence.TemporalType.TIMESTAMP)
    java.sql.Timestamp: []
  calendar, java.util.Calendar, org.hibernate.type.CalendarType:
    java.util.Calendar: jakarta.persistence.Temporal(jakarta.persistence.TemporalType.TIMESTAMP)
  calendar_date, org.hibernate.type.CalendarDateType:
    java.util.Calendar: jakarta.persistence.Temporal(jakarta.persistence.TemporalType.DATE)
  LocalDate, java.time.LocalDate, org.hibernate.type.LocalDateType:
    java.time.LocalDate: []
  LocalTime, java.time.LocalTime, org.hibernate.type.LocalTimeType:
    java.time.LocalTime: []
  LocalDateTime, java.time.LocalDateTime, org.hibernate.type.LocalDateTimeType:
    java.time.LocalDateTime: []
  # By default, Hibernate 6 gives these four another kind of column.
  Instant, java.time.Instant, org.hibernate.type.InstantType:
    java.time.Instant: &timestamp org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.TIMESTAMP)
  OffsetDateTime, java.time.OffsetDateTime, org.hibernate.type.OffsetDateTimeType:
    java.time.OffsetDateTime: *timestamp
  ZonedDateTime, java.time.ZonedDateTime, org.hibernate.type.ZonedDateTimeType:
    java.time.ZonedDateTime: *timestamp
  Duration, java.time.Duration, org.hibernate.type.DurationType:
    java.time.Duration: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.BIGINT)

  # Other values
  locale, java.util.Locale, org.hibernate.type.LocaleType:
    java.util.Locale: []
  currency, java.util.Currency, org.hibernate.type.CurrencyType:
    java.util.Currency: []
  timezone, java.util.TimeZone, org.hibernate.type.TimeZoneType:
    java.util.TimeZone: []
  url, java.net.URL, org.hibernate.type.UrlType:
    java.net.URL: []

  # Hibernate Types is now Hypersistence Utils.
  com.vladmihalcea.hibernate.**: io.hypersistence.utils.hibernate.**
  ? com.vladmihalcea.hibernate.type.basic.PostgreSQLEnumType,
    io.hypersistence.utils.hibernate.type.basic.PostgreSQLEnumType
  : enum: org.hibernate.annotations.JdbcTypeCode(org.hibernate.type.SqlTypes.NAMED_ENUM)
  ? com.vladmihalcea.hibernate.type.money.MonetaryAmountType,
    io.hypersistence.utils.hibernate.type.money.MonetaryAmountType
  : {}
  # Jadira has no release for Hibernate 6.
  org.jadira.usertype.**: {}

rules:
  - name: where
    reason: Hibernate 6.3 deprecates @Where and @WhereJoinTable, and Hibernate 7 has neither
    replace:
      - from: org.hibernate.annotations.Where
        with: org.hibernate.annotations.SQLRestriction($clause)
      - from: org.hibernate.annotations.WhereJoinTable
        with: org.hibernate.annotations.SQLJoinTableRestriction($clause)

leftovers:
  of:
    - org.hibernate.annotations.Type(type)
    - org.hibernate.annotations.TypeDef
    - org.hibernate.annotations.TypeDefs
    - org.hibernate.annotations.Where
    - org.hibernate.annotations.WhereJoinTable
    - org.hibernate.annotations.AnyMetaDef
    - com.vladmihalcea.hibernate.**
  advice: >-
    Move to org.hibernate.orm:hibernate-core 6.3 or later (Spring Boot 3.2), and from javax.persistence to
    jakarta.persistence. Port each UserType of your own: it is now a UserType<T>, getSqlType() takes the place of
    sqlTypes(), and nullSafeGet() gets a column's position. Replace com.vladmihalcea:hibernate-types-* and
    hypersistence-utils-hibernate-5* with io.hypersistence:hypersistence-utils-hibernate-63. Hibernate 6 also has new
    defaults for sequences, Instant, Duration and UUID, so start once with hibernate.hbm2ddl.auto=validate.
