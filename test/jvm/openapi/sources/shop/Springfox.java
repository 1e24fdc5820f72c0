package shop;

import io.swagger.annotations.Api;
import io.swagger.annotations.ApiModelProperty;
import io.swagger.annotations.ApiParam;
import java.util.List;
import javax.ws.rs.*;
import springfox.documentation.annotations.ApiIgnore;

/** What Springfox read, but not swagger-core 1.x. */
@Path("/springfox")
@Api(tags = {"springfox"}, description = "Only for Springfox")
public class Springfox {
    @GET
    public Basket basket(@ApiIgnore @ApiParam("The session") @QueryParam("session") String session) {
        return null;
    }

    @DELETE
    @ApiIgnore
    public void ignored() {}

    public static class Basket {
        @ApiModelProperty(notes = "Its owner")
        public String owner;

        @ApiModelProperty(value = "The sizes in it", allowableValues = "S, M", required = true)
        public List<String> sizes;
    }
}
