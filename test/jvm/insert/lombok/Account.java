package sample;

import java.lang.annotation.*;
import java.util.List;
import lombok.*;

@Data
@Builder
@AllArgsConstructor
class Account {
    @Target(ElementType.TYPE_USE)
    @interface T {}

    @NonNull private String owner;
    @Deprecated private int legacy;
    @Singular private List<@T String> tags;

    @Deprecated
    void close(@NonNull String reason) {}
}
