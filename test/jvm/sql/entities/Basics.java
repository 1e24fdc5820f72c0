package model;

import jakarta.persistence.*;
import jakarta.validation.Valid;
import java.io.Serializable;
import java.util.*;

@MappedSuperclass
abstract class Row {
    @Id Long id;
}

@MappedSuperclass
abstract class Named<T> extends Row {
    String displayName; // new: NotBlank
    @ManyToOne T madeBy; // new: NotNull
}

@Entity
class PlainItem extends Named<Maker> {
    static final String CODE = "item" + "Code";

    @Column(name = CODE) String code; // new: Size(min = 1, max = 4)
    String nickName; // new: Pattern(regexp = "(?s).*\\S.*")
    String line2Text; // new: NotEmpty
    String homeURL; // new: NotNull
    byte[] thumbNail; // new: Size(max = 4)
    @Column(columnDefinition = "text") String longText; // new: NotBlank
    @ManyToOne @JoinColumn(name = "soldBy") Maker seller; // new: NotNull
}

@Entity(name = "RenamedItem")
@AttributeOverride(name = "displayName", column = @Column(name = "shownAs"))
@AssociationOverride(name = "madeBy", joinColumns = @JoinColumn(name = "makerRef"))
class OtherItem extends Named<Maker> {}

@Entity
@Table(name = "`Order`")
class Quoted extends Row {
    @Column(name = "\"Group By\"") String grouping; // new: NotBlank
    @Column(name = "`it's; -- here`") String odd; // new: NotNull
    @Column(name = "`camelCase`") String camel; // new: NotNull
    @ManyToOne QuotedKey keyed; // new: NotNull
}

@Entity
class QuotedKey {
    @Id @Column(name = "`Key`") Long id;
}

@Entity
class Maker {
    @Id @Column(name = "makerNo") Long id;
}

@Entity
@Table(schema = "backOffice")
class ByGetter {
    private Long id;
    private String title;

    @Id Long getId() { return id; }
    void setId(Long id) { this.id = id; }

    @Column(name = "mainTitle") String getTitle() { return title; } // new: NotBlank
    void setTitle(String title) { this.title = title; }
}

@Entity
@SecondaryTable(name = "wideExtra", pkJoinColumns = @PrimaryKeyJoinColumn(name = "wideId"))
@SecondaryTable(name = "extras")
class WideRow extends Row {
    @Column(table = "wideExtra") String extraText; // new: NotBlank
    @ManyToOne @JoinColumn(table = "extras") Maker moreMaker; // new: NotNull
}

@Embeddable
class PairKey implements Serializable {
    Long leftPart;
    Long rightPart;
}

@Entity
class Pair {
    @EmbeddedId PairKey id;
}

@Entity
class PairUser extends Row {
    @ManyToOne Pair implicitPair; // new: NotNull

    @ManyToOne
    @JoinColumns({
        @JoinColumn(name = "l", referencedColumnName = "leftPart"),
        @JoinColumn(name = "r", referencedColumnName = "rightPart")
    })
    Pair statedPair; // new: NotNull
}
