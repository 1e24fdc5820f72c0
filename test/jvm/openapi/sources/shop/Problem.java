package shop;

import io.swagger.annotations.*;

@ApiModel(discriminator = "kind", subTypes = Problem.Shortage.class)
public class Problem {
    @ApiModelProperty
    public String kind;

    @ApiModel(parent = Problem.class, description = "Too few")
    public static class Shortage extends Problem {
        public int missing;
    }
}
