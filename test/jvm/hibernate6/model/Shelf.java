package model;

import java.util.Set;
import javax.persistence.*;
import org.hibernate.annotations.Where;
import org.hibernate.annotations.WhereJoinTable;

@Entity
public class Shelf {
    @Id
    public Long id;

    @OneToMany
    @JoinColumn(name = "shelf")
    @Where(clause = "id <> 2")
    public Set<Book> books;

    @ManyToMany
    @JoinTable(name = "loan", joinColumns = @JoinColumn(name = "shelf"), inverseJoinColumns = @JoinColumn(name = "book"))
    @WhereJoinTable(clause = "book <> 1")
    public Set<Book> loans;
}
