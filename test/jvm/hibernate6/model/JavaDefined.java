package model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.persistence.*;
import org.hibernate.annotations.MapKeyType;
import org.hibernate.annotations.Parameter;
import org.hibernate.annotations.Type;

@Entity
public class JavaDefined extends Base {
    private static final String JSON = "jsonb";

    @Type(type = JSON)
    @Column(columnDefinition = "jsonb")
    public Map<String, Integer> json = new HashMap<>(Map.of("a", 1));

    @Type(type = "com.vladmihalcea.hibernate.type.array.IntArrayType")
    @Column(columnDefinition = "_int4")
    public int[] numbers = {1, 2};

    @Type(type = "pgsql_enum")
    @Enumerated(EnumType.STRING)
    @Column(columnDefinition = "mood")
    public Mood mood = Mood.GLAD;

    @Column(columnDefinition = "_mood")
    public Mood[] moods = {Mood.GLAD, Mood.CALM};

    @Type(type = "uuid")
    public UUID uuid = new UUID(1, 2);

    @Lob
    @Type(type = "org.hibernate.type.TextType")
    public String lobAsText = "no large object";

    @Type(type = "tag")
    public Tag named = new Tag("named");

    @Type(type = "tag", parameters = @Parameter(name = "prefix", value = "@"))
    public Tag overridden = new Tag("overridden");

    @Type(type = "model.TagType")
    public Tag byClass = new Tag("byClass");

    public Tag byDefault = new Tag("byDefault");

    @Transient
    public Tag unstored = new Tag("unstored");

    @ElementCollection
    public Set<Tag> tags = new HashSet<>(Set.of(new Tag("element")));

    @ElementCollection
    @Type(type = "yes_no")
    public Set<Boolean> answers = new HashSet<>(Set.of(true));

    @ElementCollection
    @Type(type = "yes_no")
    public Map<String, Boolean> answersByName = new HashMap<>(Map.of("a", true));

    @ElementCollection
    @MapKeyType(@Type(type = "uuid-char"))
    public Map<UUID, Tag> byUuid = new HashMap<>(Map.of(new UUID(3, 4), new Tag("value")));

    @ElementCollection
    @MapKeyType(@Type(type = "tag", parameters = @Parameter(name = "suffix", value = "?")))
    public Map<Tag, String> byTag = new HashMap<>(Map.of(new Tag("key"), "a"));

    @ElementCollection
    public Map<Tag, String> byDefaultTag = new HashMap<>(Map.of(new Tag("key"), "b"));
}
