package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.hibernate.annotations.Type;

@Entity
public class JavaGetters {
    public Long id;
    public Tag tag = new Tag("getter");
    public boolean done = true;

    @Id
    public Long getId() { return id; }

    public void setId(Long id) { this.id = id; }

    public Tag getTag() { return tag; }

    public void setTag(Tag tag) { this.tag = tag; }

    @Type(type = "true_false")
    public boolean isDone() { return done; }

    public void setDone(boolean done) { this.done = done; }
}
